"""From files to tables. A format's library is imported only when a file needs it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module

from hydraulics import InputError
from hydraulics.core.text import _
from hydraulics.project.project_file import MAX_FILE_BYTES, MAX_FILE_MB
from projects.importing.formats.files import File, is_zip, unpack
from projects.importing.reading import Reading, every, placed, refuse
from projects.importing.tables import Table

__all__ = ["MAX_FILES", "SUFFIXES", "File", "check_limits", "read_tables", "reader_of"]

MAX_FILES = 50
_READERS = {
    **dict.fromkeys((".csv", ".tsv", ".txt", ".tab"), "delimited"),
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods"), "workbooks"),
    **dict.fromkeys((".geojson", ".json"), "geojson"),
    ".dxf": "dxf",
    ".inp": "swmm",
}
_SHAPEFILE = (".shp", ".dbf", ".shx", ".prj", ".cpg", ".qpj", ".sbn", ".sbx", ".qix")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
SUFFIXES = (*_READERS, ".zip", *_SHAPEFILE)


def check_limits(sizes: Sequence[int]) -> None:
    if sum(sizes) > MAX_FILE_BYTES:
        refuse(_("The files are larger than {limit} MB together.", limit=MAX_FILE_MB))
    if len(sizes) > MAX_FILES:
        refuse(_("An import takes at most {limit} files.", limit=MAX_FILES))


def read_tables(files: Sequence[File], reading: Reading) -> list[Table]:
    """A file that cannot be read leaves a fault, and the others are still read."""
    check_limits([len(file.content) for file in files])
    loose: list[File] = []
    for file in files:
        with _faults_of(file.name, reading):
            loose += _members(file, reading) if file.suffix == ".zip" else [file]
    tables: list[Table] = []
    layers: dict[str, dict[str, File]] = {}
    for file in loose:
        if file.suffix in _SHAPEFILE:
            layers.setdefault(file.stem.lower(), {})[file.suffix] = file
            continue
        with _faults_of(file.name, reading):
            tables += import_module(f"{__name__}.{reader_of(file)}").read(file, reading)
    for parts in layers.values():
        with _faults_of(parts.get(".shp", next(iter(parts.values()))).name, reading):
            tables += import_module(f"{__name__}.shapefiles").read(parts, reading)
    if unused := [part for part, used in reading.parts.items() if not used]:
        reading.note(_("Sheets and layers left out: {names}.", names=every(unused)))
    return tables


def _members(archive: File, reading: Reading) -> Iterable[File]:
    members, others = unpack(archive, {*_READERS, *_SHAPEFILE}, reading)
    if others:
        message = _("Left out, as files of other kinds: {names}.", names=every(others))
        reading.note(message, archive.name)
    if not members:
        refuse(_("The archive holds no file that can be imported."))
    return members


def reader_of(file: File) -> str:
    if not file.content.strip():
        refuse(_("The file is empty."))
    if file.suffix and file.suffix not in _READERS:
        kinds = " ".join([*_READERS, ".zip", ".shp"])
        refuse(_("This kind of file is not read. Use one of: {kinds}.", kinds=kinds))
    if is_zip(file) or file.content.startswith(_OLD_OFFICE):
        return "workbooks"
    # Many programs write plain text and name it .xls, so that a spreadsheet opens it.
    return "delimited" if file.suffix in ("", ".xls") else _READERS[file.suffix]


@contextmanager
def _faults_of(name: str, reading: Reading) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        reading.faults += (replace(f, message=placed(name, f.message)) for f in error.faults)
