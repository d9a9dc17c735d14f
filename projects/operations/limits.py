"""Refuse the requests that are too large or too many, or for which the disk has no room."""

import logging
import sys
from dataclasses import dataclass, field
from http import HTTPStatus
from threading import Lock
from time import monotonic

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext
from django.views import defaults
from django_htmx.http import reswap

from projects.middleware import Handler
from projects.operations.disk import DISK_FULL, is_disk_full
from projects.operations.heavy import NotDoneError
from reports.language.wording import say

MAX_REQUEST_MB = 100
WINDOW_S = 60

logger = logging.getLogger("soleira.requests")


@dataclass
class Tally:
    """Requests in the present minute, by client. Each web process keeps its own."""

    minute: int = 0
    counts: dict[str, int] = field(default_factory=dict)
    lock: Lock = field(default_factory=Lock)

    def add(self, client: str) -> int:
        with self.lock:
            if (minute := int(monotonic() // WINDOW_S)) != self.minute:
                self.minute, self.counts = minute, {}
            self.counts[client] = self.counts.get(client, 0) + 1
            return self.counts[client]


def client_address(request: HttpRequest) -> str:
    """The proxy adds the last of the forwarded addresses. A client can forge those before it."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.BEHIND_PROXY else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR", ""))


class WithinLimits:
    def __init__(self, get_response: Handler) -> None:
        self.get_response, self.tally = get_response, Tally()

    def __call__(self, request: HttpRequest) -> HttpResponse:
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length[:18]) > MAX_REQUEST_MB * 2**20:
            reason = gettext("What was sent is larger than %(limit)d MB.") % {
                "limit": MAX_REQUEST_MB
            }
            return _refusal(request, reason, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        client, limit = client_address(request), settings.ANONYMOUS_REQUESTS_PER_MINUTE
        if request.user.is_authenticated:
            client, limit = f"user {request.user.pk}", settings.REQUESTS_PER_MINUTE
        if self.tally.add(client) > limit:
            reason = gettext("There were too many requests. Try again in a minute.")
            return _refusal(request, reason, HTTPStatus.TOO_MANY_REQUESTS)
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if is_disk_full(error):
            return _no_room(request)
        if not isinstance(error, NotDoneError):
            return None
        if request.headers.get("HX-Request"):
            # Above what the page shows, so that the files and the choices stay in it.
            notice = render(request, "not_done.html#notice", {"reason": say(error.message)})
            return reswap(notice, "afterbegin")
        status = HTTPStatus.SERVICE_UNAVAILABLE if error.is_passing else HTTPStatus.CONFLICT
        return _refusal(request, say(error.message), status)


# The name that settings know it by.
within_limits = WithinLimits


def server_error(request: HttpRequest) -> HttpResponse:
    """The page of an unforeseen error. An upload may fill the disk before any view is reached."""
    return _no_room(request) if is_disk_full(sys.exception()) else defaults.server_error(request)


def _no_room(request: HttpRequest) -> HttpResponse:
    """Made without the database, which may not even open."""
    logger.error(DISK_FULL)
    reason = gettext(
        "The server's disk is full. All that you saved before is safe. Free some space, or tell "
        "whoever runs Soleira, and then try again."
    )
    template = "not_done.html#notice" if "HX-Request" in request.headers else "not_done.html"
    page = render_to_string(template, {"reason": reason, "csrf_token": get_token(request)})
    return reswap(HttpResponse(page, status=HTTPStatus.INSUFFICIENT_STORAGE), "afterbegin")


def _refusal(request: HttpRequest, reason: str, status: HTTPStatus) -> HttpResponse:
    response = render(request, "not_done.html", {"reason": reason}, status=status)
    if status in (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE):
        response.headers["Retry-After"] = str(WINDOW_S)
    return response
