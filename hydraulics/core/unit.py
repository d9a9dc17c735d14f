"""What every kind of unit has in common."""

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from typing import Annotated, Any, ClassVar, Generic, Self, TypeVar

from pydantic import Field, ValidationError

from hydraulics.core.checks import Check
from hydraulics.core.faults import Fault
from hydraulics.core.fields import About, Line, Model, Name, about
from hydraulics.core.flows import Flows, Inflow, Stage
from hydraulics.core.record import Record
from hydraulics.core.text import Term, _

_NO_FLOW = Fault(("inflow",), _("Give the flows, or a unit that this one receives from."))


class UnitIds:
    """Marks a list of other units' ids."""


class Unit(Model):
    """One designed thing. Its inflow is its own plus the outflow of every unit in `from`."""

    needs_inflow: ClassVar[bool] = True
    # Such a unit is also checked against those downstream of it.
    admits_storms: ClassVar[bool] = False
    # The criteria that a utility's pages list first. The others follow as they are declared.
    criteria_order: ClassVar[tuple[str, ...]] = ()

    id: Annotated[Name, About(_("Identifier"))]
    """Unique in the project."""
    kind: Annotated[str, About(_("Kind"))]
    """Which kind of unit it is, such as `network`."""
    name: Annotated[Line, About(_("Name"), _("The title of its chapter in the memorial."))] = ""
    upstream: Annotated[
        tuple[Name, ...], Field(alias="from"), UnitIds(), About(_("Also receives from"))
    ] = ()
    """The `id` of each unit whose outflow reaches this one."""
    inflow: Annotated[Flows | None, About(_("Inflow"))] = None
    """Flow that comes from no unit."""

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        """What is wrong between fields. Each field's own bounds have already been met."""
        if self.inflow:
            yield from self.inflow.faults(len(stages), "inflow")
        elif self.needs_inflow and not self.upstream:
            yield _NO_FLOW
        yield from self._ignored_fields()

    @classmethod
    def faults_in_draft(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        """Those of `faults` that can be told even while some fields are out of bounds."""
        if cls.needs_inflow and not (data.get("inflow") or data.get("from")):
            yield _NO_FLOW

    @classmethod
    def unused_keys(cls, data: Mapping[str, Any]) -> set[str]:
        """Those that go with another choice than the one that this data states."""
        unused = set[str]()
        for name, field in cls.model_fields.items():
            if when := about(field).when:
                choice, *values = when
                if choice in unused or (choice in data and data[choice] not in values):
                    unused.add(name)
        return unused

    @classmethod
    def validate_in_use(cls, data: Mapping[str, Any]) -> Self:
        """As `model_validate`, but passing over a faulty value that would not count anyway."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            unused = cls.unused_keys(data)
            faulty = unused and unused & {key for e in error.errors() for key in e["loc"][:1]}
            if not faulty:
                raise
        return cls.model_validate({key: data[key] for key in data if key not in faulty})

    def _ignored_fields(self) -> Iterator[Fault]:
        """A value that would not count, because the choice that it goes with was left out."""
        for name, field in type(self).model_fields.items():
            if name in self.model_fields_set and (when := about(field).when):
                choice, *values = when
                if choice not in self.model_fields_set and getattr(self, choice) not in values:
                    told = about(type(self).model_fields[choice])
                    message = _(
                        "This counts only if “{key}” is “{value}”.",
                        key=Term(choice, told.label),
                        value=Term(values[0], (told.choices or {})[values[0]]),
                    )
                    yield Fault((name,), message)


Results_co = TypeVar("Results_co", covariant=True)


@dataclass(frozen=True)
class Outcome(Generic[Results_co]):
    """A calculated unit. `results` is a dataclass of numbers that were never rounded.

    `spare_lps` is what it could take beyond its greatest inflow. `storm_lps` is what leaves it in a
    storm, for a unit that sets this itself, and None for one that passes on what it gets.
    `added_people` are those whose sewage the unit itself adds, in its fullest stage.
    """

    results: Results_co
    record: Record
    inflow: Inflow
    outflow: Flows
    _named: KW_ONLY
    inlet_invert_m: float | None = None
    outlet_invert_m: float | None = None
    spare_lps: float = 0
    storm_lps: float | None = None
    added_people: float = 0

    def with_checks(self, *checks: Check) -> Self:
        """For those that only the units around it can tell."""
        return replace(self, record=replace(self.record, checks=(*self.record.checks, *checks)))
