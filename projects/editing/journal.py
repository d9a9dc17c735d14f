"""A network's journal: what each user can take back, and what a page has yet to see."""

from collections.abc import Iterator
from datetime import timedelta
from functools import cached_property
from typing import Any, NamedTuple

from django.utils import timezone

from projects.editing.changes import Change
from projects.editing.commands import Command, Envelope, Reverse
from projects.models import NetworkCommand, Unit, User
from projects.storage.renumbering import ENDS

Kind = NetworkCommand.Kind
KEPT_FOR = timedelta(days=30)
# Ctrl+Z on a page that was just opened should not take back last week's work.
REVERSIBLE_FOR = timedelta(hours=24)
MAX_STEPS_BACK = 100


def record(
    unit: Unit,
    user: User,
    envelope: Envelope,
    command: Command,
    change: Change,
    receipt: dict[str, Any],
) -> None:
    kind, origin = Kind(command.kind), None
    if isinstance(command, Reverse):
        step = unit.commands.only("unit", "number", "origin", "is_reversible").get(key=command.of)
        if step.is_reversible:
            origin = step.origin or step.number
            unit.commands.filter(pk=step.pk).update(is_reversible=False)
    unit.commands.create(
        number=NetworkCommand.last_number(unit) + 1,
        key=envelope.key,
        page=envelope.page,
        user=user,
        kind=kind,
        origin=origin,
        is_reversible=bool(change or origin),
        renames_manholes=any(change.renames("manholes")),
        joins=list(_joins(change)) if kind == Kind.EDIT else [],
        receipt=receipt,
        change=change.as_json(),
    )
    unit.commands.filter(made_at__lt=timezone.now() - KEPT_FOR).delete()


def change_to_reverse(unit: Unit, user: User, key: str) -> Change | None:
    """None unless that is one of the user's own commands, and has not been reversed before."""
    steps = unit.commands.filter(user=user).defer("receipt", "joins")
    if (step := steps.filter(key=key).first()) is None:
        return None
    change = Change.from_json(step.change)
    if not step.is_reversible:
        return None if change or step.origin else change
    # An undo may have had to leave part of some work, which its redo then does not hold.
    if step.kind == Kind.REDO and (work := steps.filter(number=step.origin or 0).first()):
        return Change.from_json(work.change).as_redone(change)
    return change


def _joins(change: Change) -> Iterator[tuple[int, int]]:
    """Each section and manhole that it led one to the other, where the manhole was there before."""
    made = {key for key, row in change.rows["manholes"].items() if row.before is None}
    for key, row in change.rows["sections"].items():
        for end in ENDS:
            manhole = (row.after or {}).get(end)
            is_new_end = manhole != (row.before or {}).get(end)
            if is_new_end and isinstance(manhole, int) and manhole not in made:
                yield key, manhole


def recent_joins(unit: Unit, user: User) -> set[tuple[int, int]]:
    """Each section that the user has lately led to a manhole that was there, with that manhole."""
    own = unit.commands.filter(user=user, made_at__gte=timezone.now() - REVERSIBLE_FOR)
    lists = own.order_by("-number").values_list("joins", flat=True)[:MAX_STEPS_BACK]
    return {(section, manhole) for joins in lists for section, manhole in joins}


def history(unit: Unit, user: User) -> dict[str, list[str]]:
    """The keys of the user's commands that can be undone, and redone. The next is the last."""
    steps = unit.commands.filter(user=user, made_at__gte=timezone.now() - REVERSIBLE_FOR)
    steps = steps.filter(is_reversible=True).order_by("-number")
    undoable = steps.exclude(kind=Kind.UNDO).values_list("key", flat=True)
    # New work ends what could be redone.
    work = steps.exclude(kind__in=(Kind.UNDO, Kind.REDO)).values_list("number", flat=True)
    undos = steps.filter(kind=Kind.UNDO, number__gt=work.first() or 0)
    redoable = undos.values_list("key", flat=True)
    return {
        "undo": list(undoable[:MAX_STEPS_BACK])[::-1],
        "redo": list(redoable[:MAX_STEPS_BACK])[::-1],
    }


def renamer_since(unit: Unit, seen: int, page: str) -> str | None:
    """Who last renamed manholes, from another page, after that version."""
    renames = unit.commands.filter(number__gt=seen, renames_manholes=True).exclude(page=page)
    last = renames.select_related("user").only("user", "unit").order_by("number").last()
    return str(last.user or "") if last else None


class Step(NamedTuple):
    """A command of the journal. It `is_own` if it came from the page that is asking."""

    author: str
    kind: str
    is_own: bool
    change: Change


class Meanwhile:
    """What has been done to a network since a page saw it. With no `seen`, nothing is known."""

    def __init__(self, unit: Unit, seen: int | None, page: str) -> None:
        self._unit, self.seen, self._page = unit, seen, page

    @property
    def is_forgotten(self) -> bool:
        """Whether the journal does not reach from that version to this one."""
        if self.seen is None:
            return False
        kept = self._unit.commands.filter(number__gt=self.seen).count()
        return self.seen + kept != NetworkCommand.last_number(self._unit)

    @cached_property
    def _steps(self) -> list[Step]:
        if self.seen is None:
            return []
        since = self._unit.commands.filter(number__gt=self.seen).defer("receipt", "joins")
        return [
            Step(
                str(each.user or ""),
                each.kind,
                bool(each.page) and each.page == self._page,
                Change.from_json(each.change),
            )
            for each in since.select_related("user").order_by("number")
        ]

    def _steps_on(self, table: str, key: int) -> Iterator[Step]:
        """Those that touched the row, the latest first."""
        return (step for step in reversed(self._steps) if key in step.change.rows[table])

    def last_on_cell(self, table: str, key: int, column: str) -> Step | None:
        steps = self._steps_on(table, key)
        return next((s for s in steps if column in s.change.rows[table][key].columns), None)

    def removal_of(self, table: str, key: int) -> Step | None:
        last = next(self._steps_on(table, key), None)
        return last if last and last.change.rows[table][key].after is None else None

    def other_editor_of(self, table: str, key: int) -> str | None:
        """Who else has changed the row, or led a section to it. Renumbering does not count."""
        steps = (s for s in self._steps_on(table, key) if not s.is_own and s.kind != Kind.RENUMBER)
        editor = next((step.author for step in steps), None)
        return self._joiners.get(key) if editor is None and table == "manholes" else editor

    @cached_property
    def _joiners(self) -> dict[int, str]:
        others = (step for step in self._steps if not step.is_own)
        return {manhole: s.author for s in others for _section, manhole in _joins(s.change)}

    @cached_property
    def manhole_names(self) -> dict[int, str | None]:
        """The name that the page knows, if any, for each manhole that has had another since.

        A page shows its own edits at once, so it knows the names that those gave.
        """
        known: dict[int, str | None] = {}
        for step in self._steps:
            for key, row in step.change.rows["manholes"].items():
                if "id" not in row.columns:
                    continue
                if step.is_own and step.kind == Kind.EDIT:
                    known.pop(key, None)
                else:
                    known.setdefault(key, (row.before or {}).get("id"))
        return known
