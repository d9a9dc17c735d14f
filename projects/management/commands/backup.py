import os
from pathlib import Path
from tempfile import mkstemp
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import Error

from projects.operations.backups import BackupError, write_backup
from projects.operations.disk import reason_for
from projects.operations.migrating import refuse_later_database


class Command(BaseCommand):
    help = "Write the whole installation to one file, which `restore` reads on either database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            refuse_later_database()
            count = _write_whole(file)
        except (BackupError, CommandError, OSError, Error) as error:
            raise CommandError(f"No backup was made. {reason_for(error)}", returncode=2) from None
        self.stdout.write(f"{count} rows were written to {file}.")


def _write_whole(file: Path) -> int:
    """An earlier backup of this name stays until the new one is all on the disk."""
    descriptor, name = mkstemp(dir=file.parent)
    try:
        with os.fdopen(descriptor, "wb") as draft:
            count = write_backup(draft)
            draft.flush()
            os.fsync(descriptor)
        Path(name).replace(file)  # Windows renames no file that is open.
    finally:
        Path(name).unlink(missing_ok=True)
    return count
