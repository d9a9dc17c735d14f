"""What follows from the laid sections of any network: manholes, levels and lengths."""

from collections.abc import Iterable, Sequence

from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.results import LaidSection, ManholeResult, PipeTotal
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.takeoff.assumptions import LEAST_TRENCH_WIDTH_M, WORKING_ROOM_M


def manholes_reached(
    pairs: Iterable[tuple[BaseSection, LaidSection]], kind: str
) -> dict[str, ManholeResult]:
    """Each down to its lowest invert, and all of one kind as yet."""
    manholes: dict[str, ManholeResult] = {}

    def reach(name: str, invert_m: float, depth_m: float) -> ManholeResult:
        manhole = manholes.get(name)
        if manhole is None:
            manhole = manholes[name] = ManholeResult(kind, invert_m, depth_m, 0, 0)
        elif invert_m < manhole.invert_m:
            manhole.invert_m, manhole.depth_m = invert_m, depth_m
        return manhole

    for section, result in pairs:
        reach(section.start, result.invert_up_m, result.depth_up_m)
        manhole = reach(section.end, result.invert_down_m, result.depth_down_m)
        manhole.arriving += 1
        manhole.drop_pipes += result.drop_pipe
    return manholes


def pipe_total(
    group: Sequence[LaidSection],
    diameter_mm: float,
    material: str | None,
    *,
    existing: bool = False,
    stage: int = 1,
) -> PipeTotal:
    length_m = sum(result.length_m for result in group)
    mean_m = sum(result.length_m * result.mean_depth_m for result in group) / length_m
    deepest_m = max(result.max_depth_m for result in group)
    return PipeTotal(
        diameter_mm, material, existing, stage, len(group), length_m, mean_m, deepest_m
    )


def trench_width_m(diameter_mm: float) -> float:
    return max(LEAST_TRENCH_WIDTH_M, diameter_mm / 1000 + WORKING_ROOM_M)


def entry_level(manhole: str | None, tree: Tree, laid: Sequence[LaidSection]) -> float | None:
    """None where the inflow is spread along the sections."""
    return None if manhole is None else laid[tree.outlet_of[manhole]].invert_up_m
