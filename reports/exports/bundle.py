"""The ZIP of a submission, which is packed before its memorial's PDF is final."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from django.utils import timezone
from django.utils.text import slugify

from hydraulics import Fault, InputError
from hydraulics.core.record import Table
from hydraulics.core.text import Listing, Text, _
from reports.exports.catalogue import Export, caution
from reports.language.wording import say

_READABLE_BY_ALL = 0o644 << 16
_LONGEST_NAME = 50


@dataclass(frozen=True)
class Contents:
    """The names of the two files that a bundle lacks, and the read-me's lines around the PDF's."""

    memorial: str
    read_me: str
    opening: list[str]
    sums: list[str]


@dataclass(frozen=True)
class Bundle:
    """`archive` is a ZIP of all but the memorial's PDF and the read-me."""

    archive: bytes
    contents: Contents

    def with_memorial(self, pdf: bytes, at: datetime) -> bytes:
        """The whole ZIP. Nothing is compressed or worded here, so its bytes are always the same."""
        contents, stream = self.contents, BytesIO(self.archive)
        lines = [*contents.opening, _sum(contents.memorial, pdf), *contents.sums, ""]
        with ZipFile(stream, "a") as archive:
            archive.writestr(_member(contents.memorial, at), pdf, ZIP_STORED)
            archive.filelist.insert(0, archive.filelist.pop())  # so that it is listed first
            read_me = "\r\n".join(lines).encode("utf-8-sig")
            archive.writestr(_member(contents.read_me, at), read_me, ZIP_STORED)
        return stream.getvalue()


class Packer:
    """Names and compresses each file as it comes, in the active language."""

    def __init__(self, title: str, coordinate_system: str | None) -> None:
        self._title, self._coordinate_system = title, coordinate_system
        self._stream, self._at, self._units = BytesIO(), timezone.localtime(), 0
        self._archive = ZipFile(self._stream, "w")
        self._remarks: list[str] = []
        self._sums: list[str] = []

    def remark(self, words: Text | Listing) -> None:
        self._remarks.append(say(words))

    def add(self, title: Text, suffix: str, content: bytes) -> None:
        self._write(_name(title, suffix), content)

    def add_workbook(self, title: Text, tables: Sequence[Table]) -> None:
        from reports.exports.spreadsheet import csv_bytes, xlsx_bytes  # slow to load

        self.add(title, ".xlsx", xlsx_bytes(tables))
        self.add(title, ".csv", csv_bytes(tables[0]))

    def add_unit(
        self, title: Text | str, files: Iterable[tuple[Export, Callable[[], bytes]]]
    ) -> None:
        """In a numbered folder. A file that cannot be made stops no other, and gets a remark."""
        self._units += 1
        folder = _name(f"{self._units:02}-{say(title)}", "/")
        for export, write in files:
            name = folder + _name(export.title, export.suffix)
            try:
                self._write(name, write())
            except InputError as error:
                for fault in error.faults:
                    self.remark(_("{file} is left out: {why}", file=name, why=_reason(fault)))
            else:
                if told := caution(export, self._coordinate_system):
                    self.remark(Listing((name, told), ": "))

    def bundle(self) -> Bundle:
        self._archive.close()
        remarks = [*self._remarks, ""] if self._remarks else []
        opening = [self._title, "", *remarks, say(_("The files, after their SHA-256 sums:"))]
        names = (_name(_("Memorial"), ".pdf"), _name(_("Read me"), ".txt"))
        return Bundle(self._stream.getvalue(), Contents(*names, opening, self._sums))

    def _write(self, name: str, content: bytes) -> None:
        self._archive.writestr(_member(name, self._at), content, ZIP_DEFLATED)
        self._sums.append(_sum(name, content))


def _reason(fault: Fault) -> Text:
    """Its row by the name that the engineer gave it, and not by its place in the project file."""
    match fault.path:
        case ("manholes", int(), *_keys):
            return _("{why} See manhole “{name}”.", why=fault.message, name=fault.row_id)
        case ("sections", int(), *_keys):
            return _("{why} See section “{name}”.", why=fault.message, name=fault.row_id)
    return fault.message


def _name(title: Text | str, ending: str) -> str:
    return slugify(say(title))[:_LONGEST_NAME].rstrip("-") + ending


def _sum(name: str, content: bytes) -> str:
    return f"{sha256(content).hexdigest()}  {name}"


def _member(name: str, at: datetime) -> ZipInfo:
    member = ZipInfo(name, at.timetuple()[:6])
    member.external_attr = _READABLE_BY_ALL
    return member
