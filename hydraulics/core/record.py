"""The record: the steps, tables, curves and checks that a reviewer reads."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial

from hydraulics.core.checks import Check
from hydraulics.core.formula import Step
from hydraulics.core.sources import Source
from hydraulics.core.text import Listing, Quantity, Span, Text

# None is a value that does not exist, such as the depth in a sewer that runs full.
Cell = float | str | Text | Span | Quantity | Listing | Source | None


@dataclass(frozen=True, slots=True)
class Column:
    """A column of words, or of numbers when it has `decimals`."""

    heading: Text
    unit: str = ""
    decimals: int | None = None


@dataclass(frozen=True, slots=True)
class Table:
    """`bold_rows` are the indices of its totals."""

    title: Text
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: Text | None = None
    sources: tuple[Source, ...] = ()
    bold_rows: frozenset[int] = frozenset()


@dataclass(frozen=True, slots=True)
class Curve:
    """A line to plot. `key` tells what it is of, such as a band's index or a diameter."""

    key: float | str
    x: tuple[float, ...]
    y: tuple[float, ...]

    @classmethod
    def through(cls, key: float | str, points: Iterable[tuple[float, float]]) -> "Curve":
        x, y = zip(*points, strict=True)
        return cls(key, x, y)


@dataclass(frozen=True)
class Record:
    """Steps and curves are grouped by topic, in the order in which they were worked."""

    steps: Mapping[str, tuple[Step, ...]] = field(default_factory=dict)
    tables: Mapping[str, Table] = field(default_factory=dict)
    curves: Mapping[str, tuple[Curve, ...]] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()


class Workings:
    """Collects steps, so that a result and its printed step are one and the same number."""

    def __init__(self) -> None:
        self._steps: dict[str, list[Step]] = {}

    def show(self, topic: str, step: Step) -> float:
        self._steps.setdefault(topic, []).append(step)
        return step.value

    def under(self, topic: str) -> Callable[[Step], float]:
        return partial(self.show, topic)

    def by_topic(self) -> dict[str, tuple[Step, ...]]:
        return {topic: tuple(steps) for topic, steps in self._steps.items()}
