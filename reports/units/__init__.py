"""How each kind of unit is shown. A kind's module here has its name, and a class `Report`."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any, Generic, TypeVar

from hydraulics.core.checks import Check, Status
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Quantity, Text, _, flow_decimals
from hydraulics.core.unit import Outcome, Unit
from hydraulics.project.kinds import unit_title
from hydraulics.project.system import System
from reports.document.inputs import inputs_table
from reports.document.model import Block, Figure, Items, Section, StepBlock, TableBlock, paragraph
from reports.language.wording import STATUS_WORDS, tally


@dataclass(frozen=True)
class Works:
    """What a unit adds to the memorial's general chapters.

    `equipment` is what its operators need besides the usual protection against sewage.
    """

    drawings: Sequence[Text] = ()
    construction: Sequence[Text] = ()
    commissioning: Sequence[Text] = ()
    equipment: Sequence[Text] = ()
    holds_sewage: bool = True


def by_key(figures: Iterable[Figure]) -> dict[str, Figure]:
    return {figure.key: figure for figure in figures}


def routine_of_upkeep(tasks: Iterable[Text]) -> tuple[Block, ...]:
    return paragraph(_("The routine of upkeep is as follows:")), Items(tuple(tasks))


U = TypeVar("U", bound=Unit)
R = TypeVar("R")


class Report(ABC, Generic[U, R]):
    """One calculated unit, as the app and the memorial present it."""

    def __init__(self, system: System, unit: U, outcome: Outcome[R]) -> None:
        self.system, self.unit, self.id = system, unit, unit.id
        self.title = unit_title(unit)
        self.results, self.record, self.inflow = outcome.results, outcome.record, outcome.inflow
        self.outflow = outcome.outflow

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.record.checks

    def listed_checks(self, *, in_full: bool = False) -> Sequence[Check]:
        """The checks as a table lists them. A unit with thousands gives a line to each rule."""
        return self.checks

    @property
    def unmet(self) -> list[Check]:
        return [check for check in self.listed_checks() if check.status is not Status.PASS]

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return self.record.tables

    @property
    def status_counts(self) -> list[tuple[Status, int]]:
        """How many checks have each status that occurs, the worst first."""
        counts = Counter(check.status for check in self.checks)
        return [(status, counts[status]) for status in reversed(Status) if counts[status]]

    @abstractmethod
    def summary(self) -> Text:
        """What was designed, as a phrase for the introduction."""

    @abstractmethod
    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        """The few results that an engineer watches while typing."""

    @abstractmethod
    def figures(self) -> dict[str, Figure]:
        """Its charts by key, the most telling first."""

    @abstractmethod
    def chapter(self) -> Section: ...

    def criteria(self) -> Table | None:
        return None

    def maintenance(self) -> tuple[Block, ...]:
        return ()

    def works(self) -> Works | None:
        """None for a unit of which nothing is to be built."""
        return None

    def setting(self) -> Text | None:
        """What it tells of the study area, or of the works that are already there."""
        return None

    def key(self, part: str) -> str:
        return f"{self.id}/{part}"

    def chapter_of(self, opening: Iterable[Block], sections: Iterable[Section] = ()) -> Section:
        key = self.key("overview")
        return Section(key, self.title, tuple(opening), tuple(sections), new_page=True)

    def section(self, part: str, title: Text, *blocks: Block) -> Section:
        return Section(self.key(part), title, blocks)

    def table(self, key: str) -> TableBlock:
        return TableBlock(key, self.tables[key])

    def criteria_of(self, rows: Iterable[tuple[Cell, ...]]) -> Table:
        return inputs_table(_("Criteria: {unit}", unit=self.title), rows)

    @property
    def senders(self) -> Listing:
        """The titles of the units that it receives from."""
        upstream = (unit for unit in self.system.units if unit.id in self.unit.upstream)
        return Listing(tuple(map(unit_title, upstream)))

    def upstream_sentence(self) -> Text | None:
        if not self.unit.upstream:
            return None
        return _("They include all that leaves {units}.", units=self.senders)

    def conclusion(self) -> Section:
        """The verdict, with each check that is not met and what would mend it."""
        unmet = tuple(
            _(
                "{check} ({status}). {message}",
                check=Listing((c.rule.title, c.subject.label), ": ") if c.subject else c.rule.title,
                status=STATUS_WORDS[c.status],
                message=c.message,
            )
            for c in self.listed_checks(in_full=True)
            if c.status is not Status.PASS
        )
        blocks: list[Block] = [paragraph(tally(self.checks))]
        if unmet:
            blocks = [paragraph(tally(self.checks), _("These need attention:")), Items(unmet)]
        return self.section("conclusion", _("Conclusion"), *blocks)

    def inflow_table(self) -> Table:
        flows = self.inflow.flows
        series = {_("Mean"): flows.mean_lps, _("Peak"): flows.peak_lps, _("Maximum"): flows.max_lps}
        return self.by_stage(
            _("Inflow by stage"), series, "L/s", flow_decimals(min(flows.mean_lps))
        )

    def by_stage(
        self, title: Text, series: Mapping[Text, Sequence[float]], unit: str, decimals: int
    ) -> Table:
        columns = (Column(heading, unit, decimals) for heading in series)
        rows = zip(self.inflow.stages, *series.values(), strict=True)
        return Table(
            title,
            (Column(_("Stage")), Column(_("Year"), decimals=0), *columns),
            tuple((stage.name, Quantity(stage.year), *values) for stage, *values in rows),
        )

    def steps(self, topic: str) -> list[StepBlock]:
        return [StepBlock(step) for step in self.record.steps.get(topic, ())]


UnitReport = Report[Any, Any]


def report_on(system: System, unit: Unit, outcome: Outcome[Any]) -> UnitReport:
    report: UnitReport = import_module(f"{__name__}.{unit.kind}").Report(system, unit, outcome)
    return report
