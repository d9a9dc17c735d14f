"""Refuse requests that are too large or too many, before any work is spent on them."""

from dataclasses import dataclass, field
from http import HTTPStatus
from threading import Lock
from time import monotonic

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django_htmx.http import reswap

from projects.middleware import Handler
from projects.operations.heavy import NotDoneError
from reports.language.wording import say

MAX_REQUEST_MB = 100
WINDOW_S = 60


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


def _refusal(request: HttpRequest, reason: str, status: HTTPStatus) -> HttpResponse:
    response = render(request, "not_done.html", {"reason": reason}, status=status)
    if status in (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE):
        response.headers["Retry-After"] = str(WINDOW_S)
    return response
