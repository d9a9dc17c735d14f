"""An installation's whole database as one file, which either engine can read back.

The file is gzipped JSON, one value to a line: a header with the migrations that were applied, then
each table's name and columns followed by its rows, and last a line that marks the end. It is
restored into the tables as those migrations made them, and only then migrated, so a later release
reads an earlier one's backup. Django's own fixtures cannot do that, and drop microseconds.
"""

import base64
import gzip
import json
import zlib
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import chain, repeat
from typing import IO, Any

from django.apps.registry import Apps
from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from hydraulics.version import __version__
from projects.models import User
from projects.storage.snapshots import snapshot

FORMAT = "soleira-backup-1"
# A restored database gives the keys of removed rows again, so no undo may bring those rows back.
LEFT_OUT = {"projects.NetworkCommand"}
END = {"end": True}
# Rows are inserted together until they reach this many characters.
BATCH_SIZE = 2**20
MAX_HEADER = 2**20
# Neither engine stores a value of over 1 GB, and base 64 adds a third.
MAX_LINE = 3 * 2**29
# What Django raises at a table, a column or a value that its models do not take.
_MISFITS = (
    *(FieldDoesNotExist, ValidationError),
    *(ArithmeticError, AttributeError, LookupError, TypeError, ValueError),
)


class BackupError(Exception):
    pass


def write_backup(file: IO[bytes]) -> int:
    """Gives the number of rows. The app may go on running meanwhile."""
    count = 0
    with snapshot(), gzip.open(file, "wt", encoding="ascii", compresslevel=5) as lines:

        def write(value: object) -> None:
            lines.write(json.dumps(value, default=_as_text) + "\n")

        executor = MigrationExecutor(connection)
        applied = sorted(executor.loader.applied_migrations)
        if not applied:
            raise BackupError("The database holds no installation.")
        write({"format": FORMAT, "version": __version__, "migrations": applied})
        for model in _tables(_as_migrated(executor, applied)):
            columns = [field.attname for field in model._meta.concrete_fields]
            write({"table": model._meta.label, "columns": columns})
            holds_files = any(isinstance(f, models.BinaryField) for f in model._meta.fields)
            rows = model._base_manager.order_by("pk").values_list(*columns)
            rows = rows.none() if model._meta.label in LEFT_OUT else rows
            for row in rows.iterator(4 if holds_files else 2000):
                write(row)
                count += 1
        write(END)
    return count


def restore_backup(file: IO[bytes]) -> int:
    """Into a database without users. Gives the number of rows. The caller then migrates."""
    if User._meta.db_table in connection.introspection.table_names() and User.objects.exists():
        raise BackupError("The database already holds an installation. Restore into a new one.")
    values = _values_in(file)
    version, applied = _header(next(values, None))
    executor = MigrationExecutor(connection)
    if not set(applied) <= set(executor.loader.graph.nodes):
        raise BackupError(f"The backup is of a later Soleira, {version}. Upgrade first.")
    executor.migrate([(app, None) for app in executor.loader.migrated_apps])
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    executor.migrate(
        applied, [step for step in plan if (step[0].app_label, step[0].name) in applied]
    )
    apps = _as_migrated(executor, applied)
    with transaction.atomic():
        try:
            count = _insert(apps, values)
        except _MISFITS as error:
            raise BackupError(f"The backup does not match its migrations: {error}") from None
        with connection.cursor() as cursor:
            for statement in connection.ops.sequence_reset_sql(no_style(), _tables(apps)):
                cursor.execute(statement)
    return count


def _header(value: object) -> tuple[str, list[tuple[str, str]]]:
    """The release that made the backup, and its migrations."""
    match value:
        case {"format": name, "version": str(version), "migrations": [_, *_] as keys} if (
            name == FORMAT
        ):
            with suppress(TypeError, ValueError):
                return version, [(str(app), str(migration)) for app, migration in keys]
    raise BackupError("The file is not a backup of Soleira.")


def _as_migrated(executor: MigrationExecutor, applied: list[Any]) -> Apps:
    known = [key for key in applied if key in executor.loader.graph.nodes]
    return executor.loader.project_state(known).apps


def _tables(apps: Apps) -> list[type[models.Model]]:
    return [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, date) else str(value)


def _values_in(file: IO[bytes]) -> Iterator[Any]:
    """Up to the mark of the end, and on to the checksum, so that a damaged file raises."""
    try:
        with gzip.open(file, "rt", encoding="ascii") as lines:
            for limit in chain([MAX_HEADER], repeat(MAX_LINE)):
                if not (line := lines.readline(limit)):
                    break
                if (value := json.loads(line)) == END:
                    if lines.read(1):
                        raise ValueError("It goes on after its end")
                    return
                yield value
    except (OSError, EOFError, MemoryError, RecursionError, ValueError, zlib.error) as error:
        raise BackupError(f"The file is damaged, or is not a backup of Soleira: {error}") from None
    raise BackupError("The backup is cut short.")


def _insert(apps: Apps, values: Iterator[Any]) -> int:
    count, table = 0, None
    for value in values:
        if isinstance(value, dict):
            if table:
                table.flush()
            table = _Table(apps, value)
        elif table:
            table.add(value)
            count += 1
    if table:
        table.flush()
    return count


class _Table:
    def __init__(self, apps: Apps, heading: dict[str, Any]) -> None:
        self.model = apps.get_model(heading["table"])
        self.fields: list[Any] = list(map(self.model._meta.get_field, heading["columns"]))
        for field in self.fields:
            # These models are the migrations' own copies, so the app's go on stamping times.
            field.auto_now = field.auto_now_add = False
        self.rows: list[models.Model] = []
        self.size = 0

    def add(self, row: list[Any]) -> None:
        cells = zip(self.fields, row, strict=True)
        self.rows.append(self.model(**{f.attname: f.to_python(cell) for f, cell in cells}))
        self.size += len(str(row))
        if self.size > BATCH_SIZE:
            self.flush()

    def flush(self) -> None:
        self.model._base_manager.bulk_create(self.rows)
        self.rows, self.size = [], 0
