"""Tell a full disk from other faults, whoever reports it: the system, SQLite or PostgreSQL."""

import errno
import sqlite3
from pathlib import Path
from tempfile import TemporaryFile

from django.conf import settings
from django.db import connection

from projects.processes import max_file_bytes

# For commands and the log.
DISK_FULL = "The disk is full. Free some space on it."
# No space, a quota, and a limit on a file's size.
_NO_ROOM = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
_POSTGRESQL_DISK_FULL = "53100"
_PROBE_BYTES = 2**16


def is_disk_full(error: BaseException | None) -> bool:
    """Whether that is what this error, or one that led to it, comes from."""
    if error is None:
        return False
    return _tells_of_full_disk(error) or is_disk_full(error.__cause__ or error.__context__)


def reason_for(error: BaseException) -> str:
    return DISK_FULL if is_disk_full(error) else str(error)


def has_room() -> bool:
    """Whether SQLite's files can grow or, with PostgreSQL, those in the data folder."""
    folder = settings.DATA_DIR
    if connection.vendor == "sqlite":
        database = Path(connection.settings_dict["NAME"])
        folder = database.parent
        size = max(_size_of(database), _size_of(Path(f"{database}-wal")))
        if size + _PROBE_BYTES > max_file_bytes():
            return False
    try:
        with TemporaryFile(dir=folder) as probe:
            probe.write(bytes(_PROBE_BYTES))
    except OSError as error:
        return error.errno not in _NO_ROOM
    return True


def _size_of(file: Path) -> int:
    try:
        return file.stat().st_size
    except OSError:
        return 0


def _tells_of_full_disk(error: BaseException) -> bool:
    if isinstance(error, sqlite3.Error):
        # At a quota, or while it opens its files, SQLite says only that it could not write.
        name = getattr(error, "sqlite_errorname", "")
        is_vague = name.startswith(("SQLITE_IOERR", "SQLITE_CANTOPEN"))
        return name == "SQLITE_FULL" or (is_vague and not has_room())
    if isinstance(error, FileNotFoundError) and "temporary directory" in str(error):
        return not has_room()  # Python could write in none of them.
    if isinstance(error, OSError):
        return error.errno in _NO_ROOM
    return getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
