"""What the frame of every project page shows."""

from django import template

from hydraulics.core.text import Text
from hydraulics.project.kinds import KINDS

register = template.Library()


@register.simple_tag
def unit_kinds() -> dict[str, Text]:
    return {key: kind.title for key, kind in KINDS.items()}
