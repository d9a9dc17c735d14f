"""How the installation is doing: its health, and a line of log for each request."""

import logging
from http import HTTPStatus
from time import perf_counter

from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse

from hydraulics.version import __version__
from projects.middleware import Handler
from projects.models import Installation, WorkerPulse
from projects.operations.disk import has_room, is_disk_full, reason_for

logger = logging.getLogger("soleira.requests")


def has_worker() -> bool:
    return WorkerPulse.objects.alive().exists()


def lacks_room() -> bool:
    """Whether the disk is full here, or a worker has just found its own or the database's so."""
    return not has_room() or WorkerPulse.objects.alive().filter(lacks_room=True).exists()


def health(get_response: Handler) -> Handler:
    """Answers before hosts and HTTPS are enforced, since a probe comes by the bare address."""

    def middleware(request: HttpRequest) -> HttpResponse:
        return _health() if request.path.rstrip("/") == "/health" else get_response(request)

    return middleware


def _health() -> JsonResponse:
    """Pages are served without a worker and read on a full disk, so neither is a failure."""
    try:
        Installation.objects.exists()
        worker, disk = "ok" if has_worker() else "none", "full" if lacks_room() else "ok"
    except Error as error:
        logger.error("The database does not answer: %s", reason_for(error))
        answer = {"status": "no database"} | ({"disk": "full"} if is_disk_full(error) else {})
        return JsonResponse(answer, status=HTTPStatus.SERVICE_UNAVAILABLE)
    return JsonResponse({"status": "ok", "version": __version__, "worker": worker, "disk": disk})


def request_log(get_response: Handler) -> Handler:
    """By route and ids, and never by address: some addresses hold an invitation's secret."""

    def middleware(request: HttpRequest) -> HttpResponse:
        start = perf_counter()
        response = get_response(request)
        match = request.resolver_match
        ids = [(k, v) for k, v in match.kwargs.items() if isinstance(v, int)] if match else []
        if logger.isEnabledFor(logging.INFO):
            logger.info(
                "%s %s %d %.0f ms user=%s%s",
                request.method,
                match.view_name if match else "-",
                response.status_code,
                1000 * (perf_counter() - start),
                getattr(getattr(request, "_cached_user", None), "pk", None) or "-",
                "".join(f" {name}={value}" for name, value in ids),
            )
        return response

    return middleware
