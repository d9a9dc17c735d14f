"""Changes to what a project is made of: its stages and its units."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from itertools import count
from typing import Any

from django.db import transaction
from django.http import QueryDict
from django.utils.text import slugify
from django.utils.translation import gettext

from hydraulics.project.kinds import KINDS
from projects.forms.nested import value_at
from projects.forms.schema import per_stage_paths
from projects.models import Budget, Project, Unit, User
from projects.storage.justifications import forget_unit
from projects.storage.network_rows import rows_of, update_rows
from projects.storage.project_files import store_unit, unit_data
from projects.units import starting_data, unit_form
from reports.language.wording import say

USUAL_YEARS_BETWEEN_STAGES = 10


def new_stage(stages: list[dict[str, Any]]) -> dict[str, Any]:
    stage: dict[str, Any] = {"name": gettext("Stage %(number)d") % {"number": len(stages) + 1}}
    last_year = stages[-1].get("year") if stages else None
    if isinstance(last_year, int | float):
        stage["year"] = last_year + USUAL_YEARS_BETWEEN_STAGES
    return stage


def change_stage_lists(project: Project, user: User, change: Callable[[list[Any]], Any]) -> None:
    """Follow an added or removed stage in every unit.

    Each gets a new version, so that a page that still shows the old stages cannot be saved.
    """
    for unit in project.units.all():
        data = deepcopy(unit.data)
        for path in per_stage_paths(KINDS[unit.kind].model):
            if values := value_at(data, path):
                change(values)
        unit.save_over(unit.version, user, data=data)


def follow_removed_stage(project: Project, user: User, index: int) -> None:
    """What the stage built falls to the next one, or to the one before if it was the last."""
    change_stage_lists(project, user, lambda values: values.pop(index))
    first_moved = min(index + 2, len(project.stages))
    for unit in project.units.all():
        moved = {
            key: row | {"stage": row["stage"] - 1}
            for key, row in rows_of(unit, "sections").items()
            if isinstance(row.get("stage"), int) and row["stage"] >= first_moved
        }
        update_rows("sections", moved, unit)
    with _changing_budget(project, user) as budget:
        for row in (*budget.get("works", {}).values(), *budget.get("extras", ())):
            if isinstance(row.get("stage"), int) and row["stage"] >= first_moved:
                row["stage"] -= 1


@contextmanager
def _changing_budget(project: Project, user: User) -> Iterator[dict[str, Any]]:
    budget = Budget.of(project)
    data = deepcopy(budget.data)
    yield data
    if data != budget.data:
        budget.save_over(budget.version, user, data=data)


@transaction.atomic
def add_unit(project: Project, kind: str, user: User, like: Unit | None = None) -> Unit:
    """A new unit at the end: blank, or a copy of another."""
    project.touch()
    units = list(project.units.all())
    title, keys = say(KINDS[kind].title), {unit.key for unit in units}
    number = next(n for n in count(1) if slugify(f"{title} {n}") not in keys)
    if like:
        data = unit_data(like) | {"name": copy_name(str(like))}
    else:
        blank = unit_form(Unit(project=project, kind=kind), starting_data(kind), ()).read(
            QueryDict()
        )
        data = blank | {"kind": kind, "name": f"{title} {number}" if number > 1 else title}
    position = max((unit.position for unit in units), default=-1) + 1
    return store_unit(project, data | {"id": slugify(f"{title} {number}")}, position, user)


def copy_name(name: str) -> str:
    return gettext("%(name)s (copy)") % {"name": name[:185]}


@transaction.atomic
def move_unit_up(unit: Unit) -> None:
    unit.project.touch()
    units = list(unit.project.units.only("position", "project"))
    index = units.index(unit)
    units.insert(max(index - 1, 0), units.pop(index))
    for position, each in enumerate(units):
        each.position = position
    Unit.objects.bulk_update(units, ["position"])


def receivers_of(unit: Unit) -> list[Unit]:
    return [other for other in unit.project.units.all() if unit.key in other.upstream]


@transaction.atomic
def delete_unit(unit: Unit, user: User) -> None:
    """With it go the engineer's texts for its chapter, and its flow into other units."""
    unit.project.touch()
    for other in receivers_of(unit):
        senders = [key for key in other.upstream if key != unit.key]
        other.save_over(other.version, user, data=other.data | {"from": senders})
    texts = unit.project.texts.only("key", "project")
    its_own = [text.pk for text in texts if text.key.rpartition("/")[0] == unit.key]
    texts.filter(pk__in=its_own).delete()
    forget_unit(unit.project, unit.key, user)
    with _changing_budget(unit.project, user) as budget:
        budget.get("works", {}).pop(unit.key, None)
    unit.delete()
