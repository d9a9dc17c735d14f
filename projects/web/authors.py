"""Tell the user to whom a page was served from one who has signed in on the same browser since."""

from django.http import HttpRequest
from django.utils.crypto import salted_hmac


def author_of(request: HttpRequest) -> str:
    """A mark of the signed-in user, which no user of another installation shares."""
    user = getattr(request, "user", None)
    if user is None or not user.is_authenticated:
        return ""
    return salted_hmac("author", str(user.pk), algorithm="sha256").hexdigest()[:16]


def is_from_anothers_page(request: HttpRequest) -> bool:
    claimed = request.headers.get("X-Author") or request.POST.get("author")
    return bool(claimed) and claimed != author_of(request)
