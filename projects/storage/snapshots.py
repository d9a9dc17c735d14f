"""Read several tables as they stood at one moment, while others go on writing."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, transaction


@contextmanager
def snapshot() -> Iterator[None]:
    """Within it, every query sees what the first one saw, and the database refuses to write.

    It is also a decorator: `@snapshot()`. A row that was fetched before it is no part of it, so
    fetch that again. Inside another snapshot it changes nothing. Nor does it inside any other
    transaction, which keeps a project still by holding its row, as `Project.touch` does.
    """
    connection = connections[DEFAULT_DB_ALIAS]
    if connection.in_atomic_block:
        yield
        return
    with (_on_sqlite if connection.vendor == "sqlite" else _on_postgresql)(connection):
        yield


@contextmanager
def _on_postgresql(connection: Any) -> Iterator[None]:
    with transaction.atomic():
        connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield


@contextmanager
def _on_sqlite(connection: Any) -> Iterator[None]:
    """Every other transaction begins by taking the one write lock. A deferred one takes none."""
    with ExitStack() as stack:
        connection.cursor().execute("PRAGMA query_only = ON")
        stack.callback(lambda: connection.cursor().execute("PRAGMA query_only = OFF"))
        usual_mode, connection.transaction_mode = connection.transaction_mode, "DEFERRED"
        try:
            stack.enter_context(transaction.atomic())
        finally:
            connection.transaction_mode = usual_mode
        yield
