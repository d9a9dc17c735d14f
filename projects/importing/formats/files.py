"""Files in memory, and those inside an archive."""

import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import PurePosixPath
from typing import NamedTuple

from hydraulics.core.text import _
from hydraulics.project.project_file import MAX_FILE_BYTES, MAX_FILE_MB
from projects.importing.reading import Reading, refuse, refuse_as_damaged

MAX_UNPACKED_MB = 300
MAX_MEMBERS = 1000
_ZIP_ERRORS = (
    *(zipfile.BadZipFile, zlib.error),
    *(EOFError, OSError, OverflowError, RuntimeError, ValueError),
)
# It pads every cell to its column's width.
_BULKY = ".dbf"
# Python unpacks the others without a bound, whatever size the archive states.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DIRECTORY_ENTRY = b"PK\x01\x02"
_TOO_MANY = _("An archive takes at most {limit} files.", limit=MAX_MEMBERS)


class File(NamedTuple):
    name: str
    content: bytes

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @property
    def stem(self) -> str:
        return self.name[: len(self.name) - len(self.suffix)]


def is_zip(file: File) -> bool:
    return file.content.startswith(b"PK\x03\x04")


@contextmanager
def opened(file: File, reading: Reading) -> Iterator[zipfile.ZipFile]:
    """The archive, once its stated sizes are within the limit that all of an import's share."""
    # Opening it lists every member. This count may take in those of archives inside it too.
    if file.content.count(_DIRECTORY_ENTRY) > 20 * MAX_MEMBERS:
        refuse(_TOO_MANY)
    try:
        with zipfile.ZipFile(BytesIO(file.content)) as archive:
            reading.unpacked_bytes += sum(member.file_size for member in archive.infolist())
            if reading.unpacked_bytes > MAX_UNPACKED_MB * 1024 * 1024:
                refuse(_("Unpacked, it is larger than {limit} MB.", limit=MAX_UNPACKED_MB))
            if len(archive.infolist()) > MAX_MEMBERS:
                refuse(_TOO_MANY)
            if any(member.flag_bits & 1 for member in archive.infolist()):
                refuse(_("It is protected by a password. Save it without one."))
            if any(member.compress_type not in _METHODS for member in archive.infolist()):
                refuse(_("Its kind of compression is not read. Save it as an ordinary ZIP."))
            yield archive
    except _ZIP_ERRORS:
        refuse_as_damaged(file.suffix[1:].upper() or "ZIP")


def unpack(file: File, suffixes: Collection[str], reading: Reading) -> tuple[list[File], list[str]]:
    """The members of the given kinds, and the names of the others."""
    members, others = [], []
    with opened(file, reading) as archive:
        for member in archive.infolist():
            path = PurePosixPath(member.filename)
            if member.is_dir() or "__MACOSX" in path.parts or path.name.startswith("."):
                continue
            if path.suffix.lower() not in suffixes:
                others.append(member.filename)
            elif member.file_size > MAX_FILE_BYTES and path.suffix.lower() != _BULKY:
                refuse(_("“{name}” is larger than {limit} MB.", name=path.name, limit=MAX_FILE_MB))
            else:
                with archive.open(member) as stream:
                    members.append(File(member.filename, stream.read(member.file_size + 1)))
    return members, others
