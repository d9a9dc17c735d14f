"""Changes to the units that a project is made of, and copies of a unit or a project."""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from itertools import count
from typing import Any

from django.db import transaction
from django.http import QueryDict
from django.utils.text import slugify
from django.utils.translation import gettext

from hydraulics.project.kinds import KINDS
from projects.models import Budget, Project, Unit, User
from projects.storage.justifications import (
    follow_renamed_subjects,
    forget_unit,
    save_justifications,
)
from projects.storage.own_texts import copy_texts, texts_of, unit_key_of
from projects.storage.project_files import project_data, store_project, store_unit, unit_data
from projects.storage.snapshots import snapshot
from projects.units import starting_data, unit_form
from reports.language.wording import say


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
    keys.update(map(unit_key_of, project.texts.values_list("key", flat=True)))
    number = next(n for n in count(1) if slugify(f"{title} {n}") not in keys)
    if like:
        data = unit_data(like) | {"name": copy_name(str(like))}
    else:
        blank = unit_form(Unit(project=project, kind=kind), starting_data(kind), ()).read(
            QueryDict()
        )
        data = blank | {"kind": kind, "name": f"{title} {number}" if number > 1 else title}
    position = max((unit.position for unit in units), default=-1) + 1
    unit = store_unit(project, data | {"id": slugify(f"{title} {number}")}, position, user)
    if like:
        _copy_belongings(like, unit, user)
    return unit


def _copy_belongings(unit: Unit, copy: Unit, user: User) -> None:
    """What the project keeps about a unit outside the unit's own inputs."""
    project = copy.project
    copy_texts(unit, copy, user)
    project.refresh_from_db()
    given = project.data.get("justifications", [])
    copies = [each | {"unit": copy.key} for each in given if each["unit"] == unit.key]
    save_justifications(project, [*given, *copies], user)
    with _changing_budget(project, user) as budget:
        if works := budget.get("works", {}).get(unit.key):
            budget["works"][copy.key] = dict(works)


def copy_project(project: Project, user: User) -> Project:
    with snapshot():
        data = project_data(project) | {"title": copy_name(str(project))}
        budget = Budget.of(project)
    with transaction.atomic():
        copy = store_project(data, project.organisation, user)
        if budget.pk:
            own = {"price_list": budget.price_list, "claims": budget.claims}
            Budget.objects.update_or_create(project=copy, defaults=own)
    return copy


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


def follow_renamed_connections(unit: Unit, data: dict[str, Any], user: User) -> None:
    """Keep justifications and comments on the house connections whose names `data` retypes."""
    old, new = ([row.get("id") for row in d.get("connections", ())] for d in (unit.data, data))
    names = {
        f"connection:{before}": f"connection:{after}"
        for before, after in zip(old, new, strict=False)
        if before and after and before not in new and after not in old
    }
    if names and len(old) == len(new):
        follow_renamed_subjects(unit.project, unit.key, names, user)


def receivers_of(unit: Unit) -> list[Unit]:
    return [other for other in unit.project.units.all() if unit.key in other.upstream]


@transaction.atomic
def delete_unit(unit: Unit, user: User) -> None:
    """With it go the engineer's texts for its chapter, and its flow into other units."""
    unit.project.touch()
    for other in receivers_of(unit):
        senders = [key for key in other.upstream if key != unit.key]
        other.save_over(other.version, user, data=other.data | {"from": senders})
    unit.project.texts.filter(pk__in=[text.pk for text in texts_of(unit)]).delete()
    forget_unit(unit.project, unit.key, user)
    with _changing_budget(unit.project, user) as budget:
        budget.get("works", {}).pop(unit.key, None)
    unit.delete()
