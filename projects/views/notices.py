"""What has happened to the revisions that concern a user."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from projects.models import Notice
from projects.views.access import user_of

PAGE_SIZE = 50


@require_safe
def notices(request: HttpRequest) -> HttpResponse:
    """Showing them marks them as read."""
    user = user_of(request)
    found = Notice.objects.readable_by(user).select_related("event__revision")
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    user.notices.filter(pk__in=[notice.pk for notice in page]).update(is_read=True)
    return render(request, "review/notices.html", {"page": page})
