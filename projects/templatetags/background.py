"""Why work that is done in the background does not move."""

from django import template

from projects.operations.monitoring import has_worker, lacks_room

register = template.Library()
register.simple_tag(has_worker)
register.simple_tag(lacks_room)
