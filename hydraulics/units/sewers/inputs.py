"""The inputs that every kind of network has: its manholes and sections, and what enters them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, ClassVar

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import LOWER, About, Count, Name, Number
from hydraulics.core.flows import Stage
from hydraulics.core.text import Quantity, Text, _, metres
from hydraulics.core.unit import Unit
from hydraulics.units.sewers.allowance import fall_allowance
from hydraulics.units.sewers.layout import (
    MAX_MANHOLES,
    MAX_SECTIONS,
    BaseSection,
    Manhole,
    OnSection,
)
from hydraulics.units.sewers.layout_faults import Link, layout_faults, links_in_draft

# Printed inverts are rounded to the millimetre, and slopes to a few digits.
SLOPE_SLACK_M = 0.005


class Sewers(Unit):
    """`on_sections` is the key of the kind's list of things that stand along its sections."""

    needs_inflow: ClassVar[bool] = False
    on_sections: ClassVar[str]

    enters_at: Annotated[
        Name | None,
        About(_("Inflow enters at manhole"), _("Blank: spread along the contributing length.")),
    ] = None
    infiltration_lps_per_km: Annotated[
        Number, Field(ge=0, le=100), About(_("Infiltration"), usual=(0.05, 1), looser=LOWER)
    ] = 0
    profiled_sections: Annotated[
        Count,
        Field(ge=0, le=MAX_SECTIONS),
        About(_("Sections drawn in profile"), _("In the memorial, from the longest collector on.")),
    ] = 120
    worked_section: Annotated[
        Name | None, About(_("Section worked in full"), _("Blank: the one with the greatest flow."))
    ] = None
    manholes: Annotated[tuple[Manhole, ...], Field(max_length=MAX_MANHOLES), About(_("Manholes"))]
    sections: tuple[BaseSection, ...]

    @classmethod
    def faults_in_draft(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        return layout_faults(*links_in_draft(data))

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        if not self.sections:
            yield Fault(("sections",), _("The network has no sections. Type or import them."))
            return
        links = [Link(s.id, s.start, s.end, s.head) for s in self.sections]
        yield from layout_faults([manhole.id for manhole in self.manholes], links)
        yield from self._slope_faults()
        yield from self.faults_of_kind(stages)
        yield from self._reference_faults(getattr(self, self.on_sections))

    def faults_of_kind(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        raise NotImplementedError

    def may_fall_in_steps(self, section: BaseSection) -> bool:
        """If so, only laying it tells whether its slope agrees with its inverts."""
        return False

    def _slope_faults(self) -> Iterator[Fault]:
        for row, section in enumerate(self.sections):
            if (fault := slope_fault(row, section)) and not self.may_fall_in_steps(section):
                yield fault

    def _reference_faults(self, things: Sequence[OnSection]) -> Iterator[Fault]:
        lengths = {section.id: section.length_m for section in self.sections}
        if self.worked_section is not None and self.worked_section not in lengths:
            yield Fault(("worked_section",), _no_section(self.worked_section))
        for row, thing in enumerate(things):
            if thing.section not in lengths:
                yield Fault((self.on_sections, row, "section"), _no_section(thing.section))
            elif thing.at_m > lengths[thing.section]:
                message = _(
                    "The section is only {length} long.", length=metres(lengths[thing.section])
                )
                yield Fault((self.on_sections, row, "at_m"), message)


def slope_fault(row: int, section: BaseSection) -> Fault | None:
    """Where its slope and both its inverts are given, and do not agree."""
    if section.slope is None or (by_inverts := section.slope_by_inverts) is None:
        return None
    slack_m = SLOPE_SLACK_M + fall_allowance(section.slope, section.length_m)
    if abs(section.slope - by_inverts) <= slack_m / section.length_m:
        return None
    message = _(
        "The inverts give a slope of {slope}. Leave one of the three blank.",
        slope=Quantity(by_inverts),
    )
    return Fault(("sections", row, "slope"), message, row_id=section.id)


def _no_section(name: str) -> Text:
    return _("There is no section “{id}”.", id=name)
