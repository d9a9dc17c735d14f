"""A gravity network's quantities: pipes, trenches, manholes and drop pipes."""

from collections.abc import Iterable, Mapping, Sequence

from hydraulics.core.text import _
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.layout import Section
from hydraulics.units.network.results import NetworkResults
from hydraulics.units.sewers.measuring import measure_manhole, measure_section
from hydraulics.units.sewers.results import LaidSection, ManholeResult
from hydraulics.units.takeoff import items
from hydraulics.units.takeoff.items import MATERIALS, sized
from hydraulics.units.takeoff.tally import Takeoff


def measure(takeoff: Takeoff, network: Network, results: NetworkResults) -> None:
    laid = list(results.sections.values())
    measure_gravity(takeoff, network.sections, laid, (r.material for r in laid), results.manholes)


def measure_gravity(
    takeoff: Takeoff,
    sections: Sequence[Section],
    laid: Sequence[LaidSection],
    materials: Iterable[str | None],
    manholes: Mapping[str, ManholeResult],
) -> None:
    """A manhole is built with the first of its sections, unless one of them already exists."""
    new_outlets = {s.start: s.stage for s in sections if not (s.head or s.existing)}
    stages: dict[str, int] = {}
    for section, result, material in zip(sections, laid, materials, strict=True):
        stage = 0 if section.existing else section.stage
        for name in (section.start, section.end):
            stages[name] = min(stage, stages.get(name, stage))
        if stage:
            pipe = items.pipe(MATERIALS[material], result.diameter_mm)
            measure_section(takeoff, result, pipe, section.location, stage)
        # An existing pipe needs a new drop pipe if it is the outlet below it that is new.
        if drop_stage := stage or new_outlets.get(section.end):
            _drop_pipe(takeoff, result, drop_stage)
    for name, stage in stages.items():
        if stage:
            measure_manhole(takeoff, manholes[name].kind, manholes[name].depth_m, stage)


def _drop_pipe(takeoff: Takeoff, laid: LaidSection, stage: int) -> None:
    if laid.drop_pipe and laid.step_m:
        size = laid.diameter_mm
        takeoff.add(
            sized("drop_pipe", _("Drop pipe, by its height"), size, "m"), laid.step_m, stage
        )
        takeoff.add(sized("drop_fittings", _("Drop pipe's tee and bend"), size), 1, stage)
