"""Tell a browser which of the forms that it sent were taken, so that it can drop their drafts."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from projects.views.access import user_of
from projects.web.once import received

MAX_KEYS = 200


@require_safe
def receipts(request: HttpRequest) -> HttpResponse:
    keys = request.GET.getlist("key")[:MAX_KEYS]
    return JsonResponse({"received": received(user_of(request), keys)})
