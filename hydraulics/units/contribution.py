"""Whom a treatment unit serves, and their daily sewage: typed, or taken from upstream."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal, TypeVar

from pydantic import Field

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.expression import Symbol
from hydraulics.core.faults import Fault, InputError
from hydraulics.core.fields import LOWER, About, Number
from hydraulics.core.flows import Inflow, Stage
from hydraulics.core.formula import formula
from hydraulics.core.record import Record, Workings
from hydraulics.core.sources import CONTINUITY, ILLUSTRATIVE
from hydraulics.core.text import Quantity, Text, _
from hydraulics.core.unit import Outcome, Unit

SECONDS_PER_DAY = 86_400
MAX_PEOPLE = 1_000_000
# Enough for a typed value that was rounded.
AGREEMENT_PERCENT = 2

People = Annotated[float, Symbol("N", "", _("people served"))]
PerCapita = Annotated[float, Symbol("q", "L/d", _("sewage per person"))]
DailyFlow = Annotated[float, Symbol("Q_d", "L/d", _("daily flow"))]
Received = Annotated[float, Symbol("Q_r", "L/d", _("daily flow received"))]
MeanFlow = Annotated[float, Symbol("Q_med", "L/s", _("mean flow"))]

PEOPLE_AGREEMENT = Rule(
    "people_agreement", _("People typed against upstream"), "≤", "%", 1, ILLUSTRATIVE, Status.WARN
)
FLOW_AGREEMENT = Rule(
    "flow_agreement", _("Flow typed against upstream"), "≤", "%", 1, ILLUSTRATIVE, Status.WARN
)

R = TypeVar("R")


class TreatmentUnit(Unit):
    """Typed people are the same as those upstream, never more on top of them."""

    needs_inflow: ClassVar[bool] = False

    people: Annotated[
        Annotated[Number, Field(ge=1, le=MAX_PEOPLE)] | None,
        About(_("People served"), _("Blank: those counted upstream.")),
    ] = None
    per_capita_lpd: Annotated[
        Annotated[Number, Field(ge=1, le=2000)] | None,
        About(
            _("Sewage per person"), _("Blank: from the flow received."), (100, 200), looser=LOWER
        ),
    ] = None

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        yield from self.faults_in_draft(vars(self) | {"from": self.upstream})

    @classmethod
    def faults_in_draft(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        if not (data.get("inflow") or data.get("from")):
            message = _("Give a value, or a unit that this one receives from.")
            for name in ("people", "per_capita_lpd"):
                if data.get(name) is None:
                    yield Fault((name,), message)


@formula(CONTINUITY)
def daily_flow(people: People, per_capita: PerCapita) -> DailyFlow:
    return people * per_capita


@formula(CONTINUITY)
def received_flow(mean: MeanFlow) -> Received:
    return 86400 * mean


@formula(CONTINUITY)
def equivalent_people(received: Received, per_capita: PerCapita) -> People:
    return received / per_capita


@formula(CONTINUITY)
def flow_per_person(received: Received, people: People) -> PerCapita:
    return received / people


@dataclass(frozen=True)
class Contribution:
    """The people and the daily sewage that a treatment unit is sized for."""

    people: float
    """The number of people served, which need not be whole."""
    people_from: Literal["typed", "upstream", "flow"]
    """Where `people` comes from: `typed` in this unit, counted `upstream` (the greater of the two
    governs), or with neither, the `flow` received over the sewage per person."""
    per_capita_lpd: float
    """The sewage per person, in litres a day: `flow_lpd` over `people`."""
    flow_lpd: float
    """The flow sized for, in litres a day: the greater of `received_lpd` and, where the sewage per
    person is typed, that times `people`."""
    received_lpd: float
    """The greatest of the stages' mean inflows, in litres a day; 0 if nothing flows in."""

    def outcome(self, results: R, record: Record, inflow: Inflow) -> Outcome[R]:
        """A unit passes on what it receives, or else its own people's sewage, with no peak."""
        if self.received_lpd:
            return Outcome(results, record, inflow, inflow.flows)
        steady = [self.flow_lpd / SECONDS_PER_DAY] * len(inflow.stages)
        return Outcome(results, record, inflow, inflow.flows.plus(steady), added_people=self.people)


def contribution_to(unit: TreatmentUnit, inflow: Inflow, workings: Workings) -> Contribution:
    """Where what was typed and what is received differ, the greater governs."""
    received = 0.0
    if mean := max(inflow.flows.mean_lps):
        received = workings.show("people", received_flow.step(_("Daily flow received"), mean))
    elif not (unit.people and unit.per_capita_lpd):
        message = _("No flow reaches this unit. Give the people and the sewage per person.")
        raise InputError([Fault(("per_capita_lpd" if unit.people else "people",), message)])

    origin: Literal["typed", "upstream", "flow"]
    if unit.people and unit.people >= (inflow.people or 0):
        people, origin = unit.people, "typed"
    elif inflow.people:
        people, origin = inflow.people, "upstream"
    elif unit.per_capita_lpd:
        step = equivalent_people.step(_("Equivalent population"), received, unit.per_capita_lpd)
        people, origin = workings.show("people", step), "flow"
    else:
        message = _(
            "The flow received does not tell how many people it comes from. Give the people, or "
            "the sewage per person."
        )
        raise InputError([Fault(("people",), message)])

    if unit.per_capita_lpd and origin == "flow":
        return Contribution(people, origin, unit.per_capita_lpd, received, received)
    if unit.per_capita_lpd and daily_flow(people, unit.per_capita_lpd) >= received:
        flow = workings.show(
            "people", daily_flow.step(_("Daily flow"), people, unit.per_capita_lpd)
        )
        return Contribution(people, origin, unit.per_capita_lpd, flow, received)
    step = flow_per_person.step(_("Sewage per person"), received, people)
    return Contribution(people, origin, workings.show("people", step), received, received)


def agreement_checks(unit: TreatmentUnit, inflow: Inflow, served: Contribution) -> Iterator[Check]:
    if unit.people and inflow.people:
        remedy = _(
            "{typed} people are typed here, and {counted} are counted upstream. The greater "
            "number was used. Leave the people blank to follow the units upstream.",
            typed=Quantity(unit.people),
            counted=Quantity(inflow.people, decimals=0),
        )
        yield _agreement(PEOPLE_AGREEMENT, unit.people, inflow.people, remedy)
    if unit.per_capita_lpd and served.received_lpd and served.people_from != "flow":
        typed = daily_flow(served.people, unit.per_capita_lpd)
        remedy = _(
            "The people and the sewage per person make {typed}, and {received} is received. The "
            "greater flow was used. Leave the sewage per person blank to follow the flow received.",
            typed=litres_per_day(typed),
            received=litres_per_day(served.received_lpd),
        )
        yield _agreement(FLOW_AGREEMENT, typed, served.received_lpd, remedy)


def _agreement(rule: Rule, typed: float, upstream: float, remedy: Text) -> Check:
    return rule.check(100 * abs(typed - upstream) / upstream, AGREEMENT_PERCENT, remedy=remedy)


def litres_per_day(value: float) -> Quantity:
    return Quantity(value, "L/d", 0)
