"""A network's rows in the database, as wholes: stored, imported and renamed."""

import json
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from typing import Any

from django.db import transaction
from django.db.models import TextField
from django.db.models.functions import Cast

from hydraulics import Fault, InputError
from hydraulics.core.text import Text, _, metres
from hydraulics.project.kinds import NETWORK_MODELS
from hydraulics.units.sewers.layout import MAX_SECTIONS
from projects.models import Comment, Manhole, NetworkRow, SearchJob, Section, Unit, User
from projects.storage.justifications import follow_renamed_subjects
from projects.storage.renumbering import sure_sections

TABLES: dict[str, type[Manhole] | type[Section]] = {"manholes": Manhole, "sections": Section}
BATCH = 2000

Row = dict[str, Any]


def rows_of(unit: Unit, table: str) -> dict[int, Row]:
    """Each row's data by its primary key, in order."""
    # Django would parse each row's JSON apart, which takes three times as long.
    rows = TABLES[table].objects.filter(unit=unit)
    texts = dict(rows.values_list("pk", Cast("data", TextField())))
    return dict(zip(texts, json.loads(f"[{','.join(texts.values())}]"), strict=True))


def store_rows(unit: Unit, table: str, rows: Sequence[Row]) -> list[int]:
    model: Any = TABLES[table]
    made: list[NetworkRow] = model.objects.bulk_create(
        (model(unit=unit, data=r) for r in rows), BATCH
    )
    return [row.pk for row in made]


def update_rows(table: str, rows: Mapping[int, Row], unit: Unit) -> None:
    # An upsert, because bulk_update's CASE takes seconds for a few thousand rows.
    model: Any = TABLES[table]
    model.objects.bulk_create(
        (model(pk=pk, unit=unit, data=data) for pk, data in rows.items()),
        BATCH,
        update_conflicts=True,
        unique_fields=["pk"],
        update_fields=["data"],
    )


def remove_rows(table: str, keys: Iterable[int]) -> None:
    keys = list(keys)
    for start in range(0, len(keys), BATCH):
        TABLES[table].objects.filter(pk__in=keys[start : start + BATCH]).delete()


@transaction.atomic
def import_rows(unit: Unit, data: Mapping[str, Any], user: User, *, replace: bool) -> None:
    """Put an imported unit's rows in place of this one's, or after them."""
    unit.project.touch()
    unit.refresh_from_db()
    if replace:
        replaced = {table: list(rows_of(unit, table).values()) for table in TABLES}
        Comment.follow_renames(unit.project, unit.key, sure_sections(replaced, data))
        for model in TABLES.values():
            model.objects.filter(unit=unit).delete()
    manholes = {row.get("id"): row for row in rows_of(unit, "manholes").values()}
    sections = list(rows_of(unit, "sections").values())
    if problems := _clashes(manholes, sections, data):
        raise InputError(Fault((), problem) for problem in problems)
    store_rows(unit, "manholes", [row for row in data["manholes"] if row["id"] not in manholes])
    store_rows(unit, "sections", data["sections"])
    # What is added to a network must not turn its design into a verification.
    if "mode" in data and (not sections or data["mode"] == "design"):
        unit.save_over(unit.version, user, data=unit.data | {"mode": data["mode"]})


def _clashes(
    manholes: Mapping[Any, Row], sections: Sequence[Row], data: Mapping[str, Any]
) -> list[Text]:
    taken = {row.get("id") for row in sections}
    problems = [
        _("The network already has a section “{id}”.", id=row["id"])
        for row in data["sections"]
        if row["id"] in taken
    ]
    problems += (
        _(
            "The network has a manhole “{id}” whose ground is not {level}.",
            id=row["id"],
            level=metres(row["ground_m"], 3),
        )
        for row in data["manholes"]
        if row["id"] in manholes and manholes[row["id"]].get("ground_m") != row["ground_m"]
    )
    if len(sections) + len(data["sections"]) > MAX_SECTIONS:
        problems.append(_("A network takes at most {limit} sections.", limit=MAX_SECTIONS))
    return problems


def follow_renames(
    unit: Unit, user: User, sections: Mapping[str, str], manholes: Mapping[str, str]
) -> None:
    """Keep the unit's own inputs pointing at the same sections and manholes."""
    follow_renamed_subjects(unit.project, unit.key, sections, user)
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


def renumber(
    unit: Unit, sections: Mapping[str, str], manholes: Mapping[str, str], user: User
) -> None:
    """Give every row its new name, by its old one, and put the rows in that order."""
    for table, names in (("sections", sections), ("manholes", manholes)):
        by_name = {row["id"]: row for row in rows_of(unit, table).values()}
        TABLES[table].objects.filter(unit=unit).delete()
        rows = [by_name[old] | {"id": new} for old, new in names.items()]
        if table == "sections":
            rows = [row | {end: manholes[row[end]] for end in ("from", "to")} for row in rows]
        store_rows(unit, table, rows)
    follow_renames(unit, user, sections, manholes)
