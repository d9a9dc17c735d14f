"""The part of the chapter that tells each regime's method, and works one section of it."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from hydraulics.core.text import Quantity, Text, _, metres, metres_per_second
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.small_bore.worked import worked_sections
from reports.document.model import Block, Section, paragraph, table_ref

if TYPE_CHECKING:
    from reports.units.small_bore import Report

TITLES = {
    "level": _("Sections on level ground"),
    "sloped": _("Sections on sloping ground"),
    "steep": _("Sections on steep ground"),
    "pressure": _("Collectors under pressure"),
}


def regime_sections(report: "Report") -> Iterator[Section]:
    methods = {"level": _level, "sloped": _sloped, "steep": _steep, "pressure": _pressure}
    for regime, name in worked_sections(report.unit, report.results).items():
        blocks: list[Block] = [
            paragraph(*methods[regime](report)),
            paragraph(report.introduce(name), report.explain(name)),
            *report.steps(regime),
        ]
        if report.results.sections[name].depth_ratio is None:
            blocks.append(paragraph(_("The pipe has no uniform flow to calculate.")))
        if regime == "steep":
            lead = _("{table} gives the levels of every reach.", table=table_ref("steps"))
            blocks += [paragraph(lead), report.table("steps")]
        yield report.section(regime, TITLES[regime], *blocks)


def _level(report: "Report") -> Iterator[Text]:
    yield _(
        "These pipes run full, and lie level or follow what fall the ground has. At the upstream "
        "TIL each is set lower than the pipe that arrives, by enough for the water standing there "
        "to overcome its loss, which is found by Hazen-Williams with the flow at its lower end."
    )
    if report.results.least_pipe_proven is None:
        yield _(
            "Each has the smallest diameter that loses no more than its share of the head, and "
            "keeps within the greatest velocity."
        )
        return
    yield _(
        "Head that one section does not spend is carried on to the others: only the sum along "
        "each path is limited, and no diameter is less than one that arrives."
    )
    if report.results.least_pipe_proven:
        yield _("No other such choice has a smaller sum of diameter times length.")
    else:
        yield _(
            "Starting from equal shares, pipes were narrowed, those that save most first, for as "
            "long as head remained. A slightly leaner choice may exist."
        )


def _sloped(report: "Report") -> Iterator[Text]:
    yield _(
        "These pipes have a free surface, in uniform flow by Chézy's formula with Bazin's "
        "coefficient. Each follows the ground where that serves, and otherwise falls at the head "
        "per metre. It has the smallest diameter, from the largest that arrives, whose y/D is at "
        "most {ratio}. Where its water would stand above that which arrives, a step lowers it by "
        "the difference.",
        ratio=Quantity(report.unit.criteria.max_depth_ratio, decimals=2),
    )
    if any(s.slope_reason is Reason.SLOPE_FORMULA for s in report.results.sections.values()):
        yield _(
            "A section that would run slower than {velocity}, whether full or along the ground, "
            "has the least slope at which the same formula gives that velocity.",
            velocity=Quantity(report.unit.criteria.min_velocity_mps, "m/s"),
        )


def _steep(report: "Report") -> Iterator[Text]:
    yield _(
        "Here the ground falls too fast for the pipe. It is laid at the slope that gives "
        "{velocity} at the greatest y/D, in equal reaches. Each starts at a TIL no deeper than "
        "{depth}, and comes up to the least cover at the next, where a step takes it down again.",
        velocity=metres_per_second(report.unit.max_velocity_mps),
        depth=metres(report.unit.criteria.max_depth_m),
    )


def _pressure(report: "Report") -> Iterator[Text]:
    yield _(
        "These collectors follow the ground down and up again, and run full between two "
        "pressure-break boxes. The fall from one box to the next is shared by length, and the "
        "pipe never lies above its grade line. The pressure is checked at rest, with the upper "
        "box full to the ground."
    )
    yield _(
        "Nothing may be connected between the boxes. Lots along these sections drain to a box "
        "through auxiliary collectors, and their flow is counted in the section."
    )
