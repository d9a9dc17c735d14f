"""Point flows, which are typed for the first and last stages and run straight between the two."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from hydraulics.core.fields import Model
from hydraulics.core.text import Text, _
from projects.forms.schema import plain, specs_of

Years = Sequence[float]
# Far finer than any flow is printed, and short enough to read in a form.
DECIMALS = 6


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


@dataclass(frozen=True)
class Ends:
    initial: float
    final: float

    def at(self, year: float, years: Years) -> float:
        """On the line through the first and last of `years`, which goes on past both."""
        if years[0] == years[-1]:
            return max(self.initial, self.final)
        share = (year - years[0]) / (years[-1] - years[0])
        return plain(round(float(self.initial + (self.final - self.initial) * share), DECIMALS))


@dataclass(frozen=True)
class PointFlow:
    """A stored row, and the keys of its initial and final values."""

    name: Text | str
    row: dict[str, Any]
    model: type[Model]

    @property
    def ends(self) -> Ends | None:
        """None while either is missing or is no number."""
        specs = specs_of(self.model)
        values = [self.row.get(key, specs[key].default) for key in self.model.stage_ends]
        return Ends(*values) if all(map(is_number, values)) else None

    def set_ends(self, ends: Ends) -> None:
        self.row.update(zip(self.model.stage_ends, (ends.initial, ends.final), strict=True))


def point_flows_in(model: type[Model], data: dict[str, Any]) -> Iterator[PointFlow]:
    for key, spec in specs_of(model).items():
        if spec.model and spec.model.stage_ends:
            for number, row in enumerate(data.get(key, ()), start=1):
                name = row.get("id") or row.get("name") or _("row {number}", number=number)
                yield PointFlow(name, row, spec.model)


def carried(flows: Sequence[Ends], old: Years, new: Years) -> list[Ends]:
    """One unit's flows, as they are typed for the `new` years to lie on the same lines.

    A line that would go below zero ends at zero instead, and so is not the same.
    """
    if old[0] == old[-1]:
        # A lone stage takes the greater of the two totals.
        is_rising = sum(ends.final - ends.initial for ends in flows) >= 0
        return [Ends(*[ends.final if is_rising else ends.initial] * 2) for ends in flows]
    return [Ends(max(0, ends.at(new[0], old)), max(0, ends.at(new[-1], old))) for ends in flows]
