"""A first estimate of the surge when the power fails. It is a screening, and no transient study."""

from collections.abc import Sequence
from math import sqrt
from typing import Annotated

import numpy as np

from hydraulics.core.expression import Constant, Symbol
from hydraulics.core.formula import Step, formula
from hydraulics.core.quantities import GRAVITY, WATER_DENSITY, Bore, Length, Velocity
from hydraulics.core.record import Workings
from hydraulics.core.sources import Source
from hydraulics.core.text import _
from hydraulics.units.pump_station.catalogue import MATERIALS
from hydraulics.units.pump_station.inputs import Surge
from hydraulics.units.pump_station.pipework import TotalHead, velocity_in
from hydraulics.units.pump_station.results import PipeRun, SurgeResult

BULK_MODULUS = Constant(2.2, Symbol("E_a", "GPa", _("bulk modulus of water")))
# Near that of an iron pipe. Plastics are slower, and so surge less.
ASSUMED_WAVE_SPEED_MPS = 1200

Modulus = Annotated[float, Symbol("E_t", "GPa", _("modulus of the pipe's wall"))]
Wall = Annotated[float, Symbol("e", "m", _("thickness of the wall"))]
WaveSpeed = Annotated[float, Symbol("a", "m/s", _("wave speed"))]
Period = Annotated[float, Symbol("τ", "s", _("time for the wave to go and return"))]
SlopeTerm = Annotated[float, Symbol("C_1", "s", _("Mendiluce's term for the steepness"))]
LengthTerm = Annotated[float, Symbol("C_2", "", _("Mendiluce's term for the length"))]
StopTime = Annotated[float, Symbol("t_p", "s", _("time for the flow to stop"))]
Joukowsky = Annotated[float, Symbol("ΔH_J", "m", _("surge of a sudden stop"))]
Michaud = Annotated[float, Symbol("ΔH_M", "m", _("surge of a slow stop"))]

KORTEWEG = Source(_("Korteweg's formula"))


@formula(KORTEWEG)
def wave_speed(bore: Bore, wall: Wall, modulus: Modulus) -> WaveSpeed:
    return sqrt(BULK_MODULUS * 10**9 / WATER_DENSITY / (1 + BULK_MODULUS * bore / (modulus * wall)))


@formula(Source(_("definition of the pipe's period")))
def period(length: Length, speed: WaveSpeed) -> Period:
    return 2 * length / speed


@formula(Source(_("Mendiluce's formula")))
def stop_time(
    steepness: SlopeTerm, inertia: LengthTerm, length: Length, velocity: Velocity, head: TotalHead
) -> StopTime:
    return steepness + inertia * length * velocity / (GRAVITY * head)


@formula(Source(_("Joukowsky's formula")))
def joukowsky(speed: WaveSpeed, velocity: Velocity) -> Joukowsky:
    return speed * velocity / GRAVITY


@formula(Source(_("Michaud's formula")))
def michaud(length: Length, velocity: Velocity, time: StopTime) -> Michaud:
    return 2 * length * velocity / (GRAVITY * time)


def screen(
    given: Surge, mains: Sequence[PipeRun], flow_lps: float, head_m: float, workings: Workings
) -> SurgeResult:
    """Stretches of different pipe count as one, with the same time of travel and momentum."""
    show, length = workings.under("surge"), sum(run.length_m for run in mains)
    steps = [] if given.wave_speed_mps else [_wave_step(run) for run in mains]
    speeds = [show(step) if step else ASSUMED_WAVE_SPEED_MPS for step in steps]
    speed = given.wave_speed_mps or length / sum(
        run.length_m / each for run, each in zip(mains, speeds, strict=True)
    )
    velocity = sum(run.length_m * velocity_in(run, flow_lps, 1) for run in mains) / length
    return_s = show(period.step(_("Period of the main"), length, speed))
    if (time := given.stop_time_s) is None:
        steepness = float(np.interp(head_m / length, (0.2, 0.3, 0.35, 0.4), (1, 0.6, 0.4, 0)))
        inertia = 2 if length < 500 else 1.5 if length <= 1500 else 1
        terms = (steepness, inertia, length, velocity, head_m)
        time = show(stop_time.step(_("Time for the flow to stop"), *terms))
    sudden = show(joukowsky.step(_("Surge of a sudden stop"), speed, velocity))
    slow = None
    if time > return_s:
        slow = show(michaud.step(_("Surge of a slow stop"), length, velocity, time))
    return SurgeResult(speed, None in steps, velocity, return_s, time, sudden, slow, slow or sudden)


def _wave_step(run: PipeRun) -> Step | None:
    if not (run.material and run.wall_mm):
        return None
    modulus = MATERIALS[run.material].modulus_gpa
    return wave_speed.step(_("Wave speed"), run.bore_mm / 1000, run.wall_mm / 1000, modulus)


def critical_length(surge: SurgeResult) -> float:
    """The stretch before the discharge over which the surge fades to nothing."""
    return surge.wave_speed_mps * surge.stop_time_s / 2


def surge_at(surge: SurgeResult, from_discharge_m: float) -> float:
    if from_discharge_m >= critical_length(surge):
        return surge.joukowsky_m if from_discharge_m else 0.0
    return michaud(from_discharge_m, surge.velocity_mps, surge.stop_time_s)
