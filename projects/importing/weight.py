"""Tell, without reading them, whether files would keep a web process busy for a second or more."""

from collections.abc import Sequence

from hydraulics import InputError
from projects.importing.formats.files import File, is_zip, opened
from projects.importing.reading import Reading

# About 2,000 sections of a calculation sheet, in CSV.
LIGHT_BYTES = 300_000
# How many more bytes than CSV these take to say the same.
_WORDINESS = {".xml": 6, ".xls": 2, ".dbf": 3, ".dxf": 2, ".geojson": 3}
_PACKED = (".xlsx", ".xlsm", ".ods")


def are_heavy(files: Sequence[File]) -> bool:
    return sum(len(file.content) for file in files) > 6 * LIGHT_BYTES or (
        sum(map(_weight, files)) > LIGHT_BYTES
    )


def _weight(file: File) -> float:
    if not is_zip(file) and file.suffix != ".zip":
        return len(file.content) / _WORDINESS.get(file.suffix, 1)
    try:
        with opened(file, Reading()) as archive:
            sizes = [
                (File(each.filename, b"").suffix, each.file_size) for each in archive.infolist()
            ]
    except InputError:
        return 0  # It will be refused as quickly.
    # A workbook inside an archive is packed twice, so nothing shows its size.
    if any(suffix in _PACKED for suffix, _size in sizes):
        return float("inf")
    return sum(size / _WORDINESS.get(suffix, 1) for suffix, size in sizes)
