"""The web processes and their port. A new process imports this before Django is set up."""

import os
import socket
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.utils.module_loading import import_string
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from projects.processes import end_with


@contextmanager
def claimed_port(host: str, port: int) -> Iterator[None]:
    """Granian shares a port with whoever else allows it, so two apps would answer by turns.

    It listens only once the database is ready. So from the start this holds the UDP port of the
    same number, which one process alone can. Nothing is read from it.
    """
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    with ExitStack() as stack:
        try:
            stack.enter_context(socket.socket(family, socket.SOCK_DGRAM)).bind((host, port))
            socket.create_server((host, port), family=family).close()
        except (OSError, OverflowError) as error:
            raise CommandError(
                f"Cannot serve on {host}:{port}. If Soleira is already running there, use that "
                f"one. Otherwise try another --port. {error}"
            ) from None
        yield


def serve(host: str, port: int, processes: int) -> None:
    """Until it is told to stop. A web process that dies is replaced."""
    Granian(
        str(settings.WSGI_APPLICATION),
        address=host,
        port=port,
        interface=Interfaces.WSGI,
        workers=processes,
        blocking_threads=4,
        log_level=LogLevels.error,
        respawn_failed_workers=True,
        workers_kill_timeout=3,
    ).serve(target_loader=partial(_load_in_web_process, os.getpid()))


def _load_in_web_process(server: int, application: str) -> Callable[..., Any]:
    end_with(server)
    loaded: Callable[..., Any] = import_string(application)
    return loaded
