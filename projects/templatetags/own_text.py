"""The notice of text that has lost its section, for a page with no memorial at hand."""

from contextlib import suppress
from typing import Any

from django import template

from hydraulics import InputError
from projects.background.memorials import checked_section_keys
from projects.models import Project
from projects.operations.heavy import NotDoneError
from projects.storage.own_texts import unplaced_texts
from projects.storage.project_files import project_data
from projects.views.own_text import unplaced_among

register = template.Library()


@register.inclusion_tag("projects/unplaced.html")
def unplaced_notice(project: Project) -> dict[str, Any]:
    """It makes a memorial only if there is text to place."""
    unplaced = []
    with suppress(InputError, NotDoneError):
        if unplaced_texts(project, ()):
            keys = checked_section_keys(project_data(project) | {"memorial": {}})
            unplaced = unplaced_among(keys, project)
    return {"project": project, "unplaced": unplaced}
