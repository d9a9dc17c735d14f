"""What follows from the laid sections: TILs and boxes, outlets, connections and lengths."""

from collections.abc import Iterator, Mapping, Sequence

from hydraulics.units.sewers.results import ManholeResult, PipeTotal
from hydraulics.units.sewers.totals import manholes_reached, pipe_total
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.head import Budget
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.layout import Connection
from hydraulics.units.small_bore.pipe import Catalogue
from hydraulics.units.small_bore.results import ConnectionResult, Outlet, SectionResult
from hydraulics.units.small_bore.sites import Site


def manhole_results(
    network: SmallBore, sites: Sequence[Site], laid: Sequence[SectionResult]
) -> dict[str, ManholeResult]:
    """A passage box (CP) where it is shallow, and else a TIL.

    A collector under pressure has a pressure-break box (CR) at each end, and sealed TILs (TV).
    """
    manholes = manholes_reached(zip(network.sections, laid, strict=True), "TIL")
    for manhole in manholes.values():
        if not manhole.is_as_deep_as(network.criteria.box_depth_m):
            manhole.kind = "CP"
    under_pressure = [site for site in sites if site.regime == "pressure"]
    for site in under_pressure:
        manholes[site.section.start].kind = manholes[site.section.end].kind = "CR"
    for site in under_pressure:
        if site.is_sealed:
            manholes[site.section.start].kind = "TV"
    return manholes


def outlet_results(
    network: SmallBore,
    tree: Tree,
    budgets: Mapping[str, Budget],
    sections: Mapping[str, SectionResult],
) -> Iterator[tuple[str, Outlet]]:
    arriving: dict[str, list[SectionResult]] = {}
    for section in (network.sections[index] for index in tree.last):
        arriving.setdefault(section.end, []).append(sections[section.id])
    for name, last in arriving.items():
        budget = budgets[name]
        waters = [result.water_down_m for result in last if result.water_down_m is not None]
        spent_m = water_m = None
        if len(waters) == len(last):
            level_m = water_m = min(waters)
            if network.available_head_m is not None:
                # A given head is a fall of the pipe, whatever the depth of the water in it.
                bore_m = sections[budget.governing.section.id].bore_mm / 1000
                level_m = min(
                    r.invert_down_m + (r.bore_mm / 1000 if r.runs_full else bore_m) for r in last
                )
            spent_m = budget.floor_m + budget.head_m - level_m
        yield (
            name,
            Outlet(
                sum(result.flow_lps for result in last),
                budget.governing.section.start,
                budget.governing.to_outlet_m,
                budget.head_m,
                budget.gradient,
                spent_m,
                water_m,
            ),
        )


def connection_results(
    network: SmallBore, sections: Mapping[str, SectionResult], catalogue: Catalogue
) -> dict[str, ConnectionResult]:
    return {
        each.id: connection_result(each, sections[each.section], catalogue)
        for each in network.connections
    }


def connection_result(
    connection: Connection, collector: SectionResult, catalogue: Catalogue
) -> ConnectionResult:
    fall_m = connection.tank_outlet_m - _water_at(collector, connection.at_m)
    flow, length = connection.flow_lps, connection.length_m
    pipes = catalogue.choices(connection.diameter_mm)
    # Without a fall no size would do, and the largest would only mislead.
    pipe = next(
        (p for p in pipes if p.loss_m(flow, length) <= fall_m), pipes[-1 if fall_m > 0 else 0]
    )
    return ConnectionResult(
        pipe.diameter_mm, pipe.full_velocity(flow), pipe.loss_m(flow, length), fall_m
    )


def _water_at(collector: SectionResult, at_m: float) -> float:
    """The grade line of a full pipe. Any other is entered from above, so its crown counts."""
    up_m, down_m = collector.water_up_m, collector.water_down_m
    if collector.runs_full and up_m is not None and down_m is not None:
        return up_m + (down_m - up_m) * at_m / collector.length_m
    pieces = collector.pieces()
    piece = next((piece for piece in pieces if at_m < piece.to_m), pieces[-1])
    return piece.invert_up_m - collector.slope * (at_m - piece.from_m) + collector.bore_mm / 1000


def pipe_totals(laid: Sequence[SectionResult], material: str) -> tuple[PipeTotal, ...]:
    groups: dict[float, list[SectionResult]] = {}
    for result in laid:
        groups.setdefault(result.diameter_mm, []).append(result)
    return tuple(pipe_total(groups[size], size, material) for size in sorted(groups))
