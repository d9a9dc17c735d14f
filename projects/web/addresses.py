"""The address at which a page can be asked for again, which a POST's own address may not be."""

from urllib.parse import urlsplit

from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme

_SHOWN_AT = "soleira.shown_at"


def show_as(request: HttpRequest, address: str) -> None:
    """For a view that answers with the page of another address."""
    request.META[_SHOWN_AT] = address


def address_of(request: HttpRequest) -> str:
    """Of the page that answers this request, or of which the answer becomes a part."""
    return request.META.get(_SHOWN_AT) or _sent_from(request) or request.get_full_path()


def way_back(request: HttpRequest) -> str:
    """The page from which a POST came, or else the home page."""
    return _sent_from(request) or "/"


def _sent_from(request: HttpRequest) -> str:
    if "HX-Current-URL" in request.headers:
        return _local(request, request.headers["HX-Current-URL"])
    if request.method != "POST":
        return ""
    # One that is refused before it is routed, as for its size, is left unread.
    posted = request.POST.get("sent_from") if request.resolver_match else None
    return _local(request, posted or request.headers.get("Referer", ""))


def _local(request: HttpRequest, url: str) -> str:
    """Its path and query, if it is of this site."""
    if not url_has_allowed_host_and_scheme(url, request.headers.get("Host")):
        return ""
    address = urlsplit(url)._replace(scheme="", netloc="", fragment="").geturl()
    is_path = address.startswith("/") and url_has_allowed_host_and_scheme(address, None)
    return address if is_path else ""
