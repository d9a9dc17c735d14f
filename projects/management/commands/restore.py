import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import Error

from projects.operations.backups import BackupError, restore_backup
from projects.operations.disk import reason_for
from projects.operations.migrating import migrate


class Command(BaseCommand):
    help = "Fill a new database from a backup, and bring it up to date."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="the backup, or - for standard input")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            with sys.stdin.buffer if str(file) == "-" else file.open("rb") as backup:
                count = restore_backup(backup)
        except (BackupError, OSError, Error) as error:
            raise CommandError(f"Nothing was restored. {reason_for(error)}", returncode=2) from None
        migrate()
        self.stdout.write(f"{count} rows were restored.")
