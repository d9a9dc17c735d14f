"""Each reader, as a function from a file's name and content to what its sender is told."""

from collections.abc import Callable, Sequence
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import reverse

from benchmarks.measuring import stored
from benchmarks.towns import chain
from hydraulics import Fault, InputError, read_system
from hydraulics.network.criteria import Criteria
from projects.auditing import audit_files
from projects.budget.reading import ListReading, read_price_list
from projects.importing import Choices, File, import_network
from projects.operations.backups import BackupError, restore_backup
from reports.memorial.attached import project_file_in
from reports.pictures import BadPictureError, Raster
from reports.wording import say, say_fault

Reader = Callable[[str, bytes], str]


def _told(faults: Sequence[Fault]) -> str:
    return " ".join(map(say_fault, faults[:200]))


def project(_name: str, content: bytes) -> str:
    try:
        read_system(project_file_in(content))
    except InputError as error:
        return _told(error.faults)
    return ""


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


@transaction.atomic
def paste(_name: str, content: bytes) -> str:
    client, own = stored(chain(1))
    client.cookies["django_language"] = "en"
    url = reverse("network-content", args=[own.pk, own.units.get().pk])
    answer = client.post(url, content, "application/json")
    transaction.set_rollback(True)  # A backup is read only where there are no users.
    return f"Status {answer.status_code}. {answer.text}"


def verification(name: str, content: bytes) -> str:
    client = Client()
    client.cookies["django_language"] = "en"
    answer = client.post(reverse("verify"), {"pdf": SimpleUploadedFile(name, content)})
    return f"Status {answer.status_code}. {answer.text}"


READERS: dict[str, Reader] = {
    read.__name__: read
    for read in (project, network, audit, prices, picture, backup, paste, verification)
}
