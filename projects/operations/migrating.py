"""Bring the database up to date, however many processes start at once."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from django.core.management import CommandError, call_command
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from hydraulics.version import __version__
from projects.operations.disk import reason_for

# Any number that no other program on the database locks.
_LOCK = 0x50_1E_12_A
_PATIENCE_S = 60


def migrate() -> None:
    """It closes the connection. Whatever stops it is a `CommandError` that names the cause."""
    try:
        with _turn_on_sqlite() if connection.vendor == "sqlite" else _turn_on_postgresql():
            refuse_later_database()
            call_command("migrate", verbosity=0, interactive=False)
    except (Error, sqlite3.Error) as error:
        raise CommandError(f"Cannot open the database: {reason_for(error)}") from None
    finally:
        connection.close()


def refuse_later_database() -> None:
    """This release would misread it, and leave out of a backup the tables that it does not know."""
    loader = MigrationLoader(connection)
    unknown = set(loader.applied_migrations) - set(loader.disk_migrations)
    if names := sorted(name for app, name in unknown if app == "projects"):
        raise CommandError(
            f"The database is of a later Soleira than this one, {__version__}: it has the "
            f"migration {names[-1]}. Upgrade Soleira, or restore a backup into a new database."
        )


@contextmanager
def _turn_on_postgresql() -> Iterator[None]:
    """Servers on several machines start together, so each waits. Closing frees the lock."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_LOCK])
    yield


@contextmanager
def _turn_on_sqlite() -> Iterator[None]:
    """It waits for a process that is only starting, but not for one that is making tables."""
    with ExitStack() as turn:
        # Even to open a new database is to write to it.
        with _lock("opening", _PATIENCE_S):
            executor = MigrationExecutor(connection)
            is_behind = executor.migration_plan(executor.loader.graph.leaf_nodes())
            turn.enter_context(_lock("migrating", 0 if is_behind else _PATIENCE_S))
        yield


@contextmanager
def _lock(name: str, wait_s: float) -> Iterator[None]:
    """An empty database beside the real one: a lock on any system, freed if its holder dies."""
    path = f"{connection.settings_dict['NAME']}-{name}.lock"
    with closing(sqlite3.connect(path, timeout=wait_s)) as lock:
        try:
            lock.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            raise CommandError(
                "Another Soleira is setting up this database. Use that one, or try again shortly."
            ) from None
        yield
