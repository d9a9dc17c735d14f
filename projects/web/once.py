"""Do what a form asks once, however often a double click, a reload or a resend brings it.

Each form on each page has a `request_key` of its own. A request is a repeat if it has the key, the
address and the contents of an earlier one that succeeded. One that was refused leaves no receipt.
"""

import json
from collections.abc import Callable
from datetime import timedelta
from http import HTTPStatus
from time import monotonic, sleep

from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext
from django_htmx.http import HttpResponseClientRedirect

from projects.models import Receipt, User

KEPT_FOR = timedelta(days=30)
# By then its process has died.
ABANDONED_AFTER = timedelta(minutes=10)
LONGEST_WAIT_S = 60
POLL_S = 0.1
ROUTES_THAT_STORE_NOTHING = {"audit", "verify", "verify-code"}
_RECEIPT, _IS_REPEAT = "soleira.receipt", "soleira.is_repeat"


def is_repeat(request: HttpRequest) -> bool:
    """A view sees a repeat only if its first answer was more than a redirect."""
    return _IS_REPEAT in request.META


def leave_no_receipt(request: HttpRequest) -> None:
    """For a view that stores nothing, and answers 200 so that htmx shows its questions."""
    if receipt := request.META.pop(_RECEIPT, None):
        receipt.delete()


def secret_of(request: HttpRequest) -> str | None:
    """The same for a request and its repeats, and not to be had from what is stored."""
    return _digest("secret", _contents(request)) if request.POST.get("request_key") else None


def received(user: User, keys: list[str]) -> list[str]:
    """Those of the keys under which a request of this user succeeded."""
    by_digest = {_digest("key", key): key for key in keys}
    done = user.receipts.filter(key__in=by_digest, is_done=True)
    return [by_digest[digest] for digest in done.values_list("key", flat=True).distinct()]


class OncePerForm:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if receipt := request.META.get(_RECEIPT):
            _close(receipt, response)
        return response

    def process_view(self, request: HttpRequest, *view: object) -> HttpResponse | None:
        user, key = request.user, request.POST.get("request_key")
        if not (key and isinstance(user, User)) or _is_safe_to_repeat(request):
            return None
        fingerprint = _digest("request", _contents(request))
        deadline = monotonic() + LONGEST_WAIT_S
        while True:
            first = Receipt.objects.filter(fingerprint=fingerprint).first()
            if first is None:
                if receipt := _claim(user, key, fingerprint):
                    request.META[_RECEIPT] = receipt
                    return None
            elif first.is_done:
                return _answer_again(request, first)
            elif first.at < timezone.now() - ABANDONED_AFTER:
                first.delete()
            if monotonic() > deadline:
                reason = gettext("This was sent before, and is still being done. Look again soon.")
                context = {"reason": reason}
                return render(request, "not_done.html", context, status=HTTPStatus.CONFLICT)
            sleep(POLL_S)


def _is_safe_to_repeat(request: HttpRequest) -> bool:
    """It stores nothing, or is a save while typing, which names the version that it replaces."""
    route = request.resolver_match and request.resolver_match.url_name
    is_autosave = "HX-Request" in request.headers and "version" in request.POST
    return is_autosave or route in ROUTES_THAT_STORE_NOTHING


def _claim(user: User, key: str, fingerprint: str) -> Receipt | None:
    """Of two requests at once, only one can write it."""
    try:
        with transaction.atomic():
            user.receipts.filter(at__lt=timezone.now() - KEPT_FOR).delete()
            return user.receipts.create(key=_digest("key", key), fingerprint=fingerprint)
    except IntegrityError:
        return None


def _close(receipt: Receipt, response: HttpResponse) -> None:
    row = Receipt.objects.filter(pk=receipt.pk)
    if response.status_code >= HTTPStatus.BAD_REQUEST:
        row.delete()
        return
    location = response.get("Location") or response.get("HX-Redirect", "")
    # A browser drops the answer to the first of two clicks, and its cookies with it.
    row.update(is_done=True, location="" if response.cookies else location)


def _answer_again(request: HttpRequest, first: Receipt) -> HttpResponse | None:
    if not first.location:
        request.META[_IS_REPEAT] = True
        return None
    if "HX-Request" in request.headers:
        return HttpResponseClientRedirect(first.location)
    return HttpResponseRedirect(first.location)


def _contents(request: HttpRequest) -> str:
    """Without what differs when the same form is sent from another page or sign-in."""
    apart = ("csrfmiddlewaretoken", "sent_from", "next")
    fields = sorted(entry for entry in request.POST.lists() if entry[0] not in apart)
    files = [(file.name, file.size) for _name, each in request.FILES.lists() for file in each]
    return json.dumps([request.user.pk, request.get_full_path(), fields, files])


def _digest(purpose: str, text: str) -> str:
    return salted_hmac(f"once {purpose}", text, algorithm="sha256").hexdigest()
