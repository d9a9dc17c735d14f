"""Each reader, as a function from a file's name and content to what its sender is told."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from html import unescape
from io import BytesIO
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import reverse

from benchmarks.measuring import stored
from benchmarks.towns import chain
from hydraulics import Fault
from hydraulics.units.network.criteria import Criteria
from projects.auditing import audit_files
from projects.budget.reading import ListReading, read_price_list
from projects.importing import Choices, File, import_network
from projects.models import Project
from projects.operations.backups import BackupError, restore_backup
from reports.document.pictures import BadPictureError, Raster
from reports.language.wording import say, say_fault

Reader = Callable[[str, bytes], str]


def _told(faults: Sequence[Fault]) -> str:
    return " ".join(map(say_fault, faults[:200]))


@contextmanager
def _signed_in() -> Iterator[tuple[Client, Project]]:
    """An engineer who is gone afterwards, since a backup is read only where there are no users."""
    with transaction.atomic():
        client, own = stored(chain(1))
        client.cookies["django_language"] = "en"
        yield client, own
        transaction.set_rollback(True)


def _page(answer: Any) -> str:
    return f"Status {answer.status_code}. {unescape(answer.text)}"


def project(name: str, content: bytes) -> str:
    with _signed_in() as (client, _own):
        file = SimpleUploadedFile(name, content)
        return _page(client.post(reverse("project-upload"), {"file": file}))


def network(name: str, content: bytes) -> str:
    return _told(import_network([File(name, content)], Choices()).reading.faults)


def audit(name: str, content: bytes) -> str:
    return _told(audit_files([File(name, content)], Choices(), Criteria()).reading.faults)


def prices(name: str, content: bytes) -> str:
    read_price_list(File(name, content), reading := ListReading())
    return _told(reading.faults)


def picture(_name: str, content: bytes) -> str:
    try:
        Raster.from_upload(content)
    except BadPictureError as error:
        return say(error.message)
    return ""


def backup(_name: str, content: bytes) -> str:
    try:
        restore_backup(BytesIO(content))
    except BackupError as error:
        return str(error)
    return ""


def paste(_name: str, content: bytes) -> str:
    with _signed_in() as (client, own):
        url = reverse("network-content", args=[own.pk, own.units.get().pk])
        return _page(client.post(url, content, "application/json"))


def verification(name: str, content: bytes) -> str:
    client = Client()
    client.cookies["django_language"] = "en"
    return _page(client.post(reverse("verify"), {"pdf": SimpleUploadedFile(name, content)}))


READERS: dict[str, Reader] = {
    read.__name__: read
    for read in (project, network, audit, prices, picture, backup, paste, verification)
}
