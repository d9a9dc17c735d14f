"""How one section or manhole differs between two revisions.

A change of flow touches every section, so words are found only for the rows that a page shows.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.translation import gettext

from hydraulics.core.checks import Status
from hydraulics.core.fields import Model
from hydraulics.project.kinds import KINDS
from hydraulics.units.sewers.reasons import REASON_WORDS
from projects.forms.schema import specs_of
from projects.forms.sheet_column import SheetColumn
from projects.review.input_changes import Change, Data, input_changes
from projects.review.misses import Worsening
from projects.units.columns import COLUMNS
from reports.language.numbers import format_number, formatter
from reports.language.wording import NO_BREAK, NO_VALUE, say


@dataclass(frozen=True)
class Verdict:
    """A check whose status has changed, or whose `values` are worse. None is one not made."""

    label: str
    before: Status | None
    after: Status | None
    values: Sequence[Worsening] = ()

    @property
    def is_worse(self) -> bool:
        order = [None, *Status]
        return bool(self.values) or order.index(self.after) > order.index(self.before)


class Table:
    """The sections or the manholes of a unit: how their inputs and results are put in words."""

    def __init__(self, unit_id: str, unit_title: str, kind: str, name: str) -> None:
        self.unit_id, self.unit_title, self.name = unit_id, unit_title, name
        self.model: type[Model] | None = specs_of(KINDS[kind].model)[name].model
        self.row_word = gettext("Section") if name == "sections" else gettext("Manhole")
        self.columns = [(c.key, say(c.label), _wording(c)) for c in COLUMNS[kind][name].values()]


def _wording(column: SheetColumn) -> Callable[[Any], str]:
    words: dict[Any, str] = {key: say(text) for key, text in REASON_WORDS.items()}
    words |= {True: gettext("yes"), False: gettext("no"), None: NO_VALUE, **column.choices}
    number = format_number if column.is_size else formatter(column.decimals or 0)
    unit = f"{NO_BREAK}{column.unit}" if column.unit else ""

    def in_words(value: Any) -> str:
        if value is None or isinstance(value, bool | str):
            return words.get(value, str(value))
        return number(value) + unit

    return in_words


@dataclass(frozen=True)
class Version:
    """A row in one revision. Both parts are empty if it is not there."""

    inputs: Data
    results: Data


@dataclass(frozen=True)
class RowChange:
    table: Table
    name: str
    old: Version
    new: Version
    verdicts: Sequence[Verdict]
    # Blank unless it was renamed.
    former_name: str = ""

    @property
    def title(self) -> str:
        """Not “PV PV-1”."""
        word = self.table.row_word
        return self.name if self.name.startswith(word) else f"{word} {self.name}"

    @property
    def all_names(self) -> str:
        return f"{self.name} {self.former_name}"

    @property
    def is_added(self) -> bool:
        return not self.old.inputs

    @property
    def is_removed(self) -> bool:
        return not self.new.inputs

    @property
    def rank(self) -> int | None:
        """Its place in a reviewer's order of interest, or None if it has not changed."""
        if self.verdicts:
            return 0 if any(verdict.is_worse for verdict in self.verdicts) else 1
        if self.old.inputs != self.new.inputs:
            return 2
        return 3 if self.old.results != self.new.results and any(self._results()) else None

    @cached_property
    def inputs(self) -> list[Change]:
        old, new = (
            {key: value for key, value in version.inputs.items() if key != "id"} or None
            for version in (self.old, self.new)
        )
        return list(input_changes(self.table.model, old, new))

    @cached_property
    def results(self) -> list[Change]:
        return [] if self.is_added or self.is_removed else list(self._results())

    def _results(self) -> Iterator[Change]:
        """Those that differ as printed, and do not merely repeat an input."""
        for key, label, in_words in self.table.columns:
            before, after = self.old.results.get(key), self.new.results.get(key)
            if before == after or (key in self.old.inputs and key in self.new.inputs):
                continue
            if in_words(before) != in_words(after):
                yield Change(label, in_words(before), in_words(after))


def versions(table: str, inputs: Data, results: Data) -> Mapping[str, Version]:
    return {row["id"]: Version(row, results[table].get(row["id"], {})) for row in inputs[table]}
