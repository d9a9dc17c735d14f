"""The flow in each section when every lot is taken."""

from dataclasses import dataclass

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Flows, Inflow
from hydraulics.core.text import _
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.formulas import lot_rate, section_flow
from hydraulics.units.small_bore.inputs import SmallBore


@dataclass(frozen=True)
class Loading:
    """Rates are per metre of one side. Lists are by section, and `flows_lps` at its lower end."""

    sides_m: float
    lot_rate: float
    spread_rate: float
    points_lps: list[float]
    flows_lps: list[float]
    outflow: Flows


def load(network: SmallBore, tree: Tree, inflow: Inflow) -> Loading:
    sections, lots, seepage = network.sections, network.lots, network.infiltration_lps_per_km
    sides_m = sum(section.length_m * section.sides for section in sections)
    from_lots = lot_rate(lots.people, lots.per_capita_lpd, lots.occupancy, lots.frontage_m)
    points, spread = [section.point_lps for section in sections], 0.0
    if network.enters_at is not None:
        points[tree.outlet_of[network.enters_at]] += inflow.design_lps
    elif inflow.design_lps and not sides_m:
        message = _(
            "No section has a contributing side, so the inflow has nowhere to go. Name the "
            "manhole at which it enters."
        )
        raise InputError([Fault(("enters_at",), message)])
    elif inflow.design_lps:
        spread = inflow.design_lps / sides_m
    own = [
        section_flow.function(0, point, from_lots + spread, s.sides, seepage, s.length_m)
        for s, point in zip(sections, points, strict=True)
    ]
    steady = from_lots * sides_m + seepage * sum(s.length_m for s in sections) / 1000
    by_stage = inflow.between(
        sum(s.point_initial_lps for s in sections), sum(s.point_final_lps for s in sections)
    )
    outflow = inflow.flows.plus([steady + point for point in by_stage])
    return Loading(sides_m, from_lots, spread, points, tree.accumulated(own), outflow)
