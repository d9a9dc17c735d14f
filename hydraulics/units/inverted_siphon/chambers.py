"""Levels in the two chambers: water, floor, weir crests and backwater."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import pow
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.flows import Inflow
from hydraulics.core.formula import formula
from hydraulics.core.record import Workings
from hydraulics.core.sources import TSUTIYA
from hydraulics.core.text import _
from hydraulics.physics.part_full import Depth
from hydraulics.physics.weirs import weir_head
from hydraulics.units.inverted_siphon.bands import Band
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.results import Weir
from hydraulics.units.inverted_siphon.sewers import Sewer
from hydraulics.units.inverted_siphon.timeline import straight_periods

Invert = Annotated[float, Symbol("z_0", "m", _("invert level of the inlet sewer"), 3)]
InletLevel = Annotated[float, Symbol("z_m", "m", _("water level in the inlet chamber"), 3)]
OutletLevel = Annotated[float, Symbol("z_j", "m", _("water level in the outlet chamber"), 3)]
Floor = Annotated[float, Symbol("z_f", "m", _("floor level of the outlet chamber"), 3)]
Crest = Annotated[float, Symbol("z_v", "m", _("level of the weir's crest"), 3)]
MaxHead = Annotated[float, Symbol("H", "m", _("greatest head loss"))]
ExtraDepth = Annotated[
    float, Symbol("Δy", "m", _("most by which the outlet sewer runs deeper than the inlet sewer"))
]


@formula(TSUTIYA)
def inlet_level(invert: Invert, depth: Depth) -> InletLevel:
    return invert + depth


@formula(TSUTIYA)
def outlet_level(inlet: InletLevel, head: MaxHead) -> OutletLevel:
    return inlet - head


@formula(TSUTIYA)
def outlet_floor(invert: Invert, head: MaxHead, extra_depth: ExtraDepth) -> Floor:
    return invert - head - extra_depth


@formula(TSUTIYA)
def crest_level(invert: Invert, depth: Depth) -> Crest:
    return invert + depth


@dataclass(frozen=True)
class Duty:
    """A flow at which the levels matter, and the band that carries it."""

    band: Band
    flow_lps: float


def duties_of(bands: Sequence[Band], inflow: Inflow) -> list[Duty]:
    """The greatest flow that each band carries within the horizon, in rising order.

    Weirs pass through every band below the year's own, each day.
    """
    used = [p.band for p in straight_periods([band.capacity_lps for band in bands], inflow)]
    has_weirs = any(barrel.weir_length_m for barrel in bands[-1].barrels)
    lower = bands[0 if has_weirs else min(used) : max(used)]
    return [*(Duty(b, b.capacity_lps) for b in lower), Duty(bands[max(used)], inflow.design_lps)]


def greatest_velocity(duties: Sequence[Duty]) -> float:
    return max(max(duty.band.split(duty.flow_lps).velocities_mps) for duty in duties)


@dataclass(frozen=True)
class Chambers:
    """`*_rise_m` is how far backwater lifts the level above the one that the design counts on."""

    outlet_floor_m: float
    inlet_max_level_m: float
    outlet_max_level_m: float
    inlet_rise_m: float
    outlet_rise_m: float
    weir_rise_m: float
    weir_length_needed_m: float
    weirs: tuple[Weir, ...]


def set_chambers(
    siphon: InvertedSiphon,
    sewers: tuple[Sewer, Sewer],
    bands: Sequence[Band],
    duties: Sequence[Duty],
    workings: Workings,
) -> Chambers:
    """`duties` are the greatest flow of each band in use, ending with the design flow."""
    inlet, outlet = sewers
    invert_m, head_m = siphon.sewer.invert_m, bands[0].max_head_m
    _show_design_levels(invert_m, head_m, sewers, duties[-1].flow_lps, workings)
    normal = [inlet_level(invert_m, inlet.depth_m(duty.flow_lps)) for duty in duties]
    outlet_depths = [outlet.depth_m(duty.flow_lps) for duty in duties]
    extra_m = max(0.0, *(outlet.depth_m(d.flow_lps) - inlet.depth_m(d.flow_lps) for d in duties))
    step = outlet_floor.step(_("Highest floor for the outlet chamber"), invert_m, head_m, extra_m)
    highest_floor_m = workings.show("floor", step)
    given_floor_m = siphon.outlet_sewer.invert_m
    floor_m = highest_floor_m if given_floor_m is None else given_floor_m

    tailwater = [floor_m + depth for depth in outlet_depths]
    splits = [duty.band.split(duty.flow_lps) for duty in duties]
    needed = [level + split.head_m for level, split in zip(tailwater, splits, strict=True)]
    weirs = _weirs(invert_m, inlet, bands, workings)
    over_weirs, weir_rise_m, weir_length_m = _over_weirs(weirs, duties, normal)
    return Chambers(
        outlet_floor_m=floor_m,
        inlet_max_level_m=max(*normal, *needed, *over_weirs),
        outlet_max_level_m=max(tailwater),
        inlet_rise_m=_greatest_rise(needed, normal),
        outlet_rise_m=_greatest_rise(tailwater, [outlet_level(z, head_m) for z in normal]),
        weir_rise_m=weir_rise_m,
        weir_length_needed_m=weir_length_m,
        weirs=weirs,
    )


def _greatest_rise(levels: Sequence[float], references: Sequence[float]) -> float:
    rise = max(level - reference for level, reference in zip(levels, references, strict=True))
    return rise if rise > 1e-6 else 0.0


def _show_design_levels(
    invert_m: float, head_m: float, sewers: tuple[Sewer, Sewer], flow_lps: float, workings: Workings
) -> None:
    inlet, outlet = sewers
    depth = inlet.show_depth(flow_lps, _("Inlet sewer at the design flow"), workings)
    level = workings.show("levels", inlet_level.step(_("Inlet chamber"), invert_m, depth))
    workings.show("levels", outlet_level.step(_("Outlet chamber"), level, head_m))
    if outlet != inlet:
        outlet.show_depth(flow_lps, _("Outlet sewer at the design flow"), workings)


def _weirs(
    invert_m: float, inlet: Sewer, bands: Sequence[Band], workings: Workings
) -> tuple[Weir, ...]:
    """Each crest is at the sewer's normal level when the barrels before it are at capacity."""
    weirs = []
    for before, band in pairwise(bands):
        number, length_m = band.numbers[-1], band.barrels[-1].weir_length_m
        if length_m is None:
            continue
        start_lps, crest_m = before.capacity_lps, None
        if inlet.carries(start_lps):
            caption = _("Crest of the weir to barrel {number}", number=number)
            step = crest_level.step(caption, invert_m, inlet.depth_m(start_lps))
            crest_m = workings.show("weirs", step)
        flow_lps = band.capacity_lps - start_lps
        caption = _("Loss over the weir to barrel {number}, at its capacity", number=number)
        loss_m = workings.show("weirs", weir_head.step(caption, flow_lps / 1000, length_m))
        weirs.append(Weir(number, start_lps, crest_m, length_m, flow_lps, loss_m))
    return tuple(weirs)


def _over_weirs(
    weirs: Sequence[Weir], duties: Sequence[Duty], normal: Sequence[float]
) -> tuple[list[float], float, float]:
    """The levels that spilling needs, their greatest rise, and the length that avoids any."""
    by_barrel = {weir.barrel: weir for weir in weirs}
    levels, rise_m, length_m = [], 0.0, 0.0
    for duty, normal_m in zip(duties, normal, strict=True):
        weir = by_barrel.get(duty.band.numbers[-1])
        if weir is None or weir.crest_m is None or normal_m <= weir.crest_m:
            continue
        head_m = weir_head(duty.band.split(duty.flow_lps).flows_lps[-1] / 1000, weir.length_m)
        levels.append(weir.crest_m + head_m)
        rise_m = max(rise_m, levels[-1] - normal_m)
        length_m = max(length_m, weir.length_m * pow(head_m / (normal_m - weir.crest_m), 1.5))
    return levels, rise_m, length_m
