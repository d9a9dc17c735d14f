"""The notice of text that has lost its section, for a page with no memorial at hand."""

from typing import Any

from django import template

from projects.models import Project
from projects.storage.own_texts import unplaced_texts
from projects.views.own_text import as_soleira_writes, unplaced_in

register = template.Library()


@register.inclusion_tag("projects/unplaced.html")
def unplaced_notice(project: Project) -> dict[str, Any]:
    """It makes a memorial only if there is text to place."""
    document = as_soleira_writes(project) if unplaced_texts(project, ()) else None
    return {"project": project, "unplaced": document and unplaced_in(document, project)}
