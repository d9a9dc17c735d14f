"""What a page tells of an action beside the form. It waits in the session across the redirect."""

from typing import Any

from django.http import HttpRequest

Notes = dict[str, Any]
_KEY = "notes"


def leave_notes(request: HttpRequest, notes: Notes) -> None:
    if notes:
        request.session[_KEY] = [request.path, notes]


def take_notes(request: HttpRequest) -> Notes:
    path, notes = request.session.get(_KEY, ("", {}))
    if path != request.path:
        return {}
    del request.session[_KEY]
    return dict(notes)
