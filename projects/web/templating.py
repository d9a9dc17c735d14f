"""What every template is given: the page's address, and the guard of its forms."""

import secrets

from django import template
from django.http import HttpRequest
from django.middleware.csrf import get_token
from django.utils.html import format_html_join

from projects.web.addresses import address_of
from projects.web.authors import author_of

register = template.Library()


def page_context(request: HttpRequest) -> dict[str, object]:
    return {"address": lambda: address_of(request), "author": lambda: author_of(request)}


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    """In place of Django's tag, so that no form can lack these fields, even in the admin."""
    request = getattr(context, "request", None)
    if request is None:
        return ""
    fields = {
        "csrfmiddlewaretoken": get_token(request),
        "request_key": secrets.token_hex(16),
        "sent_from": address_of(request),
        "author": author_of(request),
    }
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', fields.items())
