"""The siphon that flushes a slow sewer.

Cynamon recommends it without sizing it. Here each flush fills the house connection at least once,
and runs through it full and level, driven by half the fall of the water in the siphon's chamber.
"""

from math import pi, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import Step, formula
from hydraulics.core.quantities import GRAVITY, Bore, Length
from hydraulics.core.record import Workings
from hydraulics.core.rounding import BUILDING_STEP_M, round_up
from hydraulics.core.sources import CONTINUITY, GEOMETRY
from hydraulics.core.text import _
from hydraulics.physics.fittings import Fittings
from hydraulics.physics.friction import full_velocity, hazen_williams_loss, local_loss, total_loss
from hydraulics.physics.roots import find_root
from hydraulics.units.contribution import DailyFlow
from hydraulics.units.septic_tank.dimensions import Width
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.results import FlushingSiphon

PVC_HAZEN_WILLIAMS_C = 140
LOCAL_K = Fittings(entrance=1, elbow_90=2, exit=1).local_k
# Room for the siphon itself.
LEAST_CHAMBER_M = 0.3

PipeVolume = Annotated[float, Symbol("V_r", "L", _("volume of the house connection"))]
Chamber = Annotated[float, Symbol("L_s", "m", _("length of the siphon's chamber"), 2)]
Drawdown = Annotated[float, Symbol("Δh", "m", _("fall of the water in each flush"))]
Flush = Annotated[float, Symbol("V_d", "L", _("volume of each flush"))]
Flushes = Annotated[float, Symbol("n_d", "", _("flushes a day"))]


@formula(GEOMETRY)
def connection_volume(bore: Bore, length: Length) -> PipeVolume:
    return 1000 * (pi * bore**2 / 4) * length


@formula(GEOMETRY)
def flush_volume(width: Width, chamber: Chamber, drawdown: Drawdown) -> Flush:
    return 1000 * width * chamber * drawdown


@formula(CONTINUITY)
def flushes_per_day(flow: DailyFlow, flush: Flush) -> Flushes:
    return flow / flush


def has_siphon(tank: SepticTank) -> bool:
    if tank.outlet == "automatic" and tank.sewer_velocity_mps is not None:
        return tank.sewer_velocity_mps < tank.min_sewer_velocity_mps
    return tank.outlet == "flushing_siphon"


def flushing_siphon(
    tank: SepticTank, width_m: float, flow_lpd: float, workings: Workings
) -> FlushingSiphon:
    bore, fall = tank.connection_diameter_mm / 1000, tank.drawdown_m
    step = connection_volume.step(
        _("Volume of the house connection"), bore, tank.connection_length_m
    )
    needed = workings.show("flush", step) / 1000 / (width_m * fall)
    chamber = max(LEAST_CHAMBER_M, round_up(needed, BUILDING_STEP_M))
    step = flush_volume.step(_("Volume of each flush"), width_m, chamber, fall)
    flush = workings.show("flush", step)
    count = workings.show("flush", flushes_per_day.step(_("Flushes a day"), flow_lpd, flush))

    lossless = pi * bore**2 / 4 * sqrt(GRAVITY * fall)
    flow = find_root(lambda q: _losses(tank, q)[-1].value - fall / 2, 0, lossless, xtol=1e-14)
    for step in _losses(tank, flow):
        workings.show("flush_flow", step)
    sewer = (tank.sewer_diameter_mm or tank.connection_diameter_mm) / 1000
    step = full_velocity.step(_("Velocity in the sewer during a flush"), flow, sewer)
    return FlushingSiphon(chamber, flush, count, 1000 * flow, workings.show("flush_flow", step))


def _losses(tank: SepticTank, flow: float) -> list[Step]:
    """In the house connection, with their total last."""
    bore = tank.connection_diameter_mm / 1000
    velocity = full_velocity.step(_("Velocity in the house connection"), flow, bore)
    friction = hazen_williams_loss.step(
        _("Friction loss"), flow, PVC_HAZEN_WILLIAMS_C, tank.connection_length_m, bore
    )
    local = local_loss.step(_("Local loss"), LOCAL_K, velocity.value)
    total = total_loss.step(_("Total loss"), friction.value, local.value)
    return [velocity, friction, local, total]
