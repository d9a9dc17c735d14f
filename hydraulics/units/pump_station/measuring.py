"""A pump station: its well, its equipment, its pipework and the force main's trench."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from hydraulics.core.text import Quantity, _, metres
from hydraulics.units.pump_station.catalogue import MATERIAL_NAMES
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.results import StationResults
from hydraulics.units.takeoff.earthworks import Cut, Trench, dig_trench
from hydraulics.units.takeoff.items import ANY_MATERIAL, Item, Material
from hydraulics.units.takeoff.pipework import add_pipework
from hydraulics.units.takeoff.structures import Plan, build_chambers, height_to_ground
from hydraulics.units.takeoff.tally import Takeoff

BASKET = Item("part/basket", _("Screening basket"), "un")
DRY_WELL = Item("part/dry_well", _("Dry well for the pumps"), "un")
AT_FEATURE = {
    "high": Item("part/air_valve", _("Air valve, with its box"), "un"),
    "low": Item("part/washout", _("Washout, with its box"), "un"),
}


def measure(takeoff: Takeoff, station: PumpStation, results: StationResults) -> None:
    pumps = station.duty_pumps + station.standby_pumps
    _well(takeoff, station, results)
    takeoff.add(_pump(station, results), pumps)
    panel = _("Control panel for {count} pump(s)", count=pumps)
    takeoff.add(Item(f"equipment/panel/{pumps}", panel, "un"), 1)
    takeoff.add(BASKET, 1)
    takeoff.add(DRY_WELL, station.installation == "dry")
    for pipe, run in zip(station.pipes, results.pipes, strict=True):
        key, lines = pipe.material, 1 if pipe.role == "main" else pumps
        material = Material(key, MATERIAL_NAMES[key]) if key else ANY_MATERIAL
        add_pipework(takeoff, material, run.diameter_mm, pipe.length_m, pipe.fittings, lines)
    if any(pipe.local_k for pipe in station.pipes):
        takeoff.notes.append(_("Fittings that are given only as a sum of losses are not counted."))
    if station.omits_valves:
        takeoff.notes.append(_("Valves that are not listed among the fittings are not counted."))
    if not station.profile:
        takeoff.notes.append(
            _("The force main has no profile, so it is taken to lie under a street at least cover.")
        )
    for trench in _main_trenches(station, results):
        dig_trench(takeoff, trench)
    for point in results.main:
        if point.feature:
            takeoff.add(AT_FEATURE[point.feature], 1)


def _well(takeoff: Takeoff, station: PumpStation, results: StationResults) -> None:
    well, levels = station.well, results.well
    plan = Plan(well.diameter_m) if well.diameter_m else Plan(well.width_m or 0, well.length_m)
    inlet_m = levels.max_level_m if levels.inlet_invert_m is None else levels.inlet_invert_m
    height_m = height_to_ground(
        takeoff, floor_m=levels.floor_m, inlet_m=inlet_m, ground_m=station.ground_m
    )
    build_chambers(takeoff, plan.widened(takeoff.assumptions.structures.wall_m), [plan], height_m)


def _pump(station: PumpStation, results: StationResults) -> Item:
    """Its duty is in its key, so that one pump's price never passes to another."""
    flow = round(results.design_flow_lps / station.duty_pumps, 1)
    head = round(results.total_head_m, 1)
    words = _(
        "{pump}, {flow} at {head}",
        pump=_("Dry-mounted pump") if station.installation == "dry" else _("Submersible pump"),
        flow=Quantity(flow, "L/s", 1),
        head=metres(head, 1),
    )
    return Item(f"equipment/pump/{station.installation}/{flow:g}/{head:g}", words, "un")


def _main_trenches(station: PumpStation, results: StationResults) -> Iterator[Trench]:
    """The main's points include its joints, so the pipe is the same between any two."""
    runs = [run for run in results.pipes if run.role == "main"]
    ends = list(zip(accumulate(run.length_m for run in runs), runs, strict=True))
    for start, end in pairwise(results.main):
        middle_m = (start.distance_m + end.distance_m) / 2
        diameter_mm = next(run.diameter_mm for end_m, run in ends if middle_m <= end_m)
        depths = [
            station.criteria.cover_street_m + diameter_mm / 1000
            if point.ground_m is None
            else point.ground_m - point.invert_m
            for point in (start, end)
        ]
        if end.surface != "exposed":
            cut = Cut(end.distance_m - start.distance_m, *depths)
            yield Trench(cut, diameter_mm, end.surface or "street")
