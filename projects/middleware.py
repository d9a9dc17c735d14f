from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import SESSION_KEY
from django.contrib.auth import middleware as auth
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.cache import add_never_cache_headers, patch_vary_headers
from django.utils.translation import gettext
from django.views import csrf

from projects.models import Installation, User
from projects.web.addresses import way_back
from projects.web.authors import is_from_anothers_page

Handler = Callable[[HttpRequest], HttpResponse]


def chosen_language(get_response: Handler) -> Handler:
    """Portuguese, unless the user chose otherwise: many Brazilians run a browser in English."""

    def middleware(request: HttpRequest) -> HttpResponse:
        language = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        if language not in dict(settings.LANGUAGES):
            language = settings.LANGUAGE_CODE
        with translation.override(language):
            response = get_response(request)
        response.headers.setdefault("Content-Language", language)
        patch_vary_headers(response, ["Cookie"])
        return response

    return middleware


def never_cached(get_response: Handler) -> Handler:
    """Back must not show old results as current, nor one user's page to the next."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        add_never_cache_headers(response)
        return response

    return middleware


class LoginRequiredMiddleware(auth.LoginRequiredMiddleware):
    """Every page needs a login, unless its view says not, and a form that of its own page."""

    def process_view(
        self, request: HttpRequest, view_func: Callable[..., HttpResponseBase], *arguments: Any
    ) -> HttpResponseBase | None:
        if not _needs_login(request):
            return None
        if not request.user.is_authenticated:
            return _ask_to_sign_in(request)
        if not is_from_anothers_page(request):
            return None
        if "HX-Request" in request.headers:
            return HttpResponse(status=HTTPStatus.UNAUTHORIZED)
        reason = gettext("That page was opened by another user. Open it again, as yourself.")
        return render(request, "not_done.html", {"reason": reason}, status=HTTPStatus.FORBIDDEN)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """The token is checked before the sign-in, and a browser may have dropped both cookies."""
    if _needs_login(request) and not request.user.is_authenticated:
        return _ask_to_sign_in(request)
    if "HX-Request" in request.headers:
        get_token(request)  # The next try brings it.
        return HttpResponse(status=HTTPStatus.UNAUTHORIZED)
    return csrf.csrf_failure(request, reason)


def _needs_login(request: HttpRequest) -> bool:
    view = request.resolver_match and request.resolver_match.func
    return getattr(view, "login_required", True)


def _ask_to_sign_in(request: HttpRequest) -> HttpResponse:
    user_id = request.session.get(SESSION_KEY)
    is_deactivated = user_id and User.objects.filter(pk=user_id, is_active=False).exists()
    if "HX-Request" in request.headers:
        # A redirect would be taken for a saved edit. The page keeps the edit, and says so.
        status = HTTPStatus.FORBIDDEN if is_deactivated else HTTPStatus.UNAUTHORIZED
        return HttpResponse(status=status)
    if Installation.is_new():
        return redirect("setup")
    is_post = request.method == "POST"
    if is_deactivated:
        request.session.flush()
        messages.error(request, gettext("Your account was deactivated. Ask an administrator."))
    elif is_post and request.path != reverse("logout"):
        told = gettext("You were signed out, so that was not done. Sign in, and send it again.")
        messages.error(request, told)
    return redirect_to_login(way_back(request) if is_post else request.get_full_path())
