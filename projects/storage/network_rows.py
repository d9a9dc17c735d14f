"""A network's rows in the database, read and written by the thousand."""

import json
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from typing import Any

from django.db.models import TextField
from django.db.models.functions import Cast

from hydraulics.project.kinds import NETWORK_MODELS
from projects.models import Manhole, NetworkRow, SearchJob, Section, Unit, User
from projects.storage.justifications import follow_renamed_subjects

TABLES: dict[str, type[Manhole] | type[Section]] = {"manholes": Manhole, "sections": Section}
BATCH = 2000

Row = dict[str, Any]


def rows_of(unit: Unit, table: str) -> dict[int, Row]:
    """Each row's data by its primary key, in order."""
    # Django would parse each row's JSON apart, which takes three times as long.
    rows = TABLES[table].objects.filter(unit=unit)
    texts = dict(rows.values_list("pk", Cast("data", TextField())))
    return dict(zip(texts, json.loads(f"[{','.join(texts.values())}]"), strict=True))


def positions_of(unit: Unit, table: str) -> dict[int, int | None]:
    """By primary key, for the rows that have one."""
    placed = TABLES[table].objects.filter(unit=unit, position__isnull=False)
    return dict(placed.order_by().values_list("pk", "position"))


def store_rows(
    unit: Unit, table: str, rows: Sequence[Row], positions: Sequence[int | None] = ()
) -> list[int]:
    model: Any = TABLES[table]
    placed = zip(rows, positions or [None] * len(rows), strict=True)
    made: list[NetworkRow] = model.objects.bulk_create(
        (model(unit=unit, data=data, position=position) for data, position in placed), BATCH
    )
    return [row.pk for row in made]


def update_rows(
    table: str,
    rows: Mapping[int, Row],
    unit: Unit,
    positions: Mapping[int, int | None] | None = None,
) -> None:
    """A row that was removed is put back. Without `positions`, the rows stay where they are."""
    # An upsert, because bulk_update's CASE takes seconds for a few thousand rows.
    model: Any = TABLES[table]
    model.objects.bulk_create(
        (
            model(pk=pk, unit=unit, data=data, position=positions[pk] if positions else None)
            for pk, data in rows.items()
        ),
        BATCH,
        update_conflicts=True,
        unique_fields=["pk"],
        update_fields=["data", "position"] if positions else ["data"],
    )


def remove_rows(table: str, keys: Iterable[int]) -> None:
    for batch in _in_batches(keys):
        TABLES[table].objects.filter(pk__in=batch).delete()


def are_keys_free(table: str, keys: Iterable[int]) -> bool:
    rows = TABLES[table].objects
    return not any(rows.filter(pk__in=batch).exists() for batch in _in_batches(keys))


def _in_batches(keys: Iterable[int]) -> list[list[int]]:
    keys = list(keys)
    return [keys[start : start + BATCH] for start in range(0, len(keys), BATCH)]


def follow_renames(
    unit: Unit, user: User, sections: Mapping[str, str], manholes: Mapping[str, str]
) -> None:
    """Keep the unit's own inputs pointing at the same sections and manholes."""
    follow_renamed_subjects(unit.project, unit.key, sections, user, manholes)
    SearchJob.follow_renames(unit, sections)
    data = deepcopy(unit.data)
    places = [(data, "enters_at", manholes), (data, "worked_section", sections)]
    on_sections = NETWORK_MODELS[unit.kind].on_sections
    places += ((thing, "section", sections) for thing in data.get(on_sections, ()))
    for holder, key, names in places:
        if holder.get(key) in names:
            holder[key] = names[holder[key]]
    if data != unit.data:
        unit.save_over(unit.version, user, data=data)
