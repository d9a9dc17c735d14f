"""The pipes from the well to the discharge: their sizes, and the head that they cost."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.quantities import Flow
from hydraulics.core.record import Workings
from hydraulics.core.sources import ENERGY_BALANCE, Source
from hydraulics.core.text import _
from hydraulics.physics import friction
from hydraulics.physics.materials import Size
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.pipe_inputs import Pipe, Role
from hydraulics.units.pump_station.results import PipeResult, PipeRun

BresseK = Annotated[float, Symbol("K_B", "", _("Bresse's coefficient"))]
FirstDiameter = Annotated[float, Symbol("D_B", "m", _("first diameter, by Bresse"))]
Discharge = Annotated[float, Symbol("z_r", "m", _("discharge level"), 3)]
WellLevel = Annotated[float, Symbol("NA", "m", _("water level in the well"), 3)]
StaticHead = Annotated[float, Symbol("H_g", "m", _("static head"))]
SuctionLoss = Annotated[float, Symbol("h_suc", "m", _("loss in the suction"))]
ManifoldLoss = Annotated[float, Symbol("h_bar", "m", _("loss in the manifold"))]
MainLoss = Annotated[float, Symbol("h_rec", "m", _("loss in the force main"))]
TotalHead = Annotated[float, Symbol("H_m", "m", _("total head"))]


@formula(Source(_("Bresse's formula")))
def bresse_diameter(coefficient: BresseK, flow: Flow) -> FirstDiameter:
    return coefficient * sqrt(flow)


@formula(ENERGY_BALANCE)
def static_head(discharge: Discharge, level: WellLevel) -> StaticHead:
    return discharge - level


@formula(ENERGY_BALANCE)
def total_head(
    static: StaticHead, suction: SuctionLoss, manifold: ManifoldLoss, main: MainLoss
) -> TotalHead:
    return static + suction + manifold + main


def flow_in(role: Role, flow_lps: float, pumps: int) -> float:
    """In m³/s, when these pumps deliver this flow together."""
    return flow_lps / 1000 / (1 if role == "main" else pumps)


def velocity_in(run: PipeRun, flow_lps: float, pumps: int) -> float:
    return friction.full_velocity(flow_in(run.role, flow_lps, pumps), run.bore_mm / 1000)


def velocity_limits(station: PumpStation, role: Role) -> tuple[float, float]:
    criteria = station.criteria
    if role == "suction":
        return criteria.min_suction_mps, criteria.max_suction_mps
    return criteria.min_delivery_mps, criteria.max_delivery_mps


@dataclass(frozen=True)
class Pipework:
    runs: tuple[PipeRun, ...]
    viscosity: float

    @property
    def mains(self) -> list[PipeRun]:
        return [run for run in self.runs if run.role == "main"]

    @property
    def first(self) -> PipeRun:
        """The pipe that the water enters."""
        return min(self.runs, key=lambda run: ("suction", "manifold", "main").index(run.role))

    @property
    def ages(self) -> tuple[bool, ...]:
        """Aged, and new as well where that differs."""
        differs = any(run.new_roughness_mm != run.roughness_mm for run in self.runs)
        return (True, False) if differs else (True,)

    def loss_in(self, run: PipeRun, flow_lps: float, pumps: int, aged: bool) -> float:
        if flow_lps <= 0:
            return 0.0
        bore, velocity = run.bore_mm / 1000, velocity_in(run, flow_lps, pumps)
        roughness = (run.roughness_mm if aged else run.new_roughness_mm) / 1000
        along = friction.darcy_loss(roughness, run.length_m, bore, velocity, self.viscosity)
        return along + friction.local_loss(run.local_k, velocity)

    def loss(self, flow_lps: float, pumps: int, aged: bool, role: Role | None = None) -> float:
        runs = (run for run in self.runs if role in (None, run.role))
        return sum(self.loss_in(run, flow_lps, pumps, aged) for run in runs)

    def worked(self, flow_lps: float, pumps: int, workings: Workings) -> Iterator[PipeResult]:
        """Each aged pipe at this flow, with its steps."""
        for index, run in enumerate(self.runs):
            yield self._worked(run, flow_in(run.role, flow_lps, pumps), workings, f"pipe:{index}")

    def _worked(self, run: PipeRun, flow: float, workings: Workings, topic: str) -> PipeResult:
        show, bore = workings.under(topic), run.bore_mm / 1000
        velocity = show(friction.full_velocity.step(_("Velocity"), flow, bore))
        given = (run.roughness_mm / 1000, run.length_m, bore, velocity, self.viscosity)
        reynolds, factor, along = map(show, friction.darcy_steps(*given))
        local = show(friction.local_loss.step(_("Local loss"), run.local_k, velocity))
        return PipeResult(
            **vars(run),
            flow_lps=flow * 1000,
            velocity_mps=velocity,
            reynolds=reynolds,
            friction_factor=factor,
            friction_loss_m=along,
            local_loss_m=local,
            loss_m=along + local,
        )


def lay_pipes(
    station: PumpStation, flow_lps: float, viscosity: float, workings: Workings
) -> Pipework:
    coefficient, pumps = station.criteria.bresse_k, station.duty_pumps
    first = bresse_diameter.step(_("First diameter of the main"), coefficient, flow_lps / 1000)
    workings.show("bresse", first)
    runs = []
    for pipe in station.pipes:
        flow = flow_in(pipe.role, flow_lps, pumps)
        bresse_mm = 1000 * bresse_diameter(coefficient, flow)
        size = _size_of(pipe, flow, bresse_mm, velocity_limits(station, pipe.role)[1])
        runs.append(_run_of(pipe, size, bresse_mm))
    return Pipework(tuple(runs), viscosity)


def resized(pipework: Pipework, station: PumpStation, shifts: Mapping[int, int]) -> Pipework | None:
    """With these pipes, by row, so many sizes larger. None if a list has no such size."""
    runs = list(pipework.runs)
    for row, shift in shifts.items():
        pipe, run = station.pipes[row], runs[row]
        sizes = list(pipe.sizes.values())
        place = [size.nominal_mm for size in sizes].index(run.diameter_mm) + shift
        if not 0 <= place < len(sizes):
            return None
        runs[row] = _run_of(pipe, sizes[place], run.bresse_diameter_mm)
    return replace(pipework, runs=tuple(runs))


def _size_of(pipe: Pipe, flow: float, bresse_mm: float, max_velocity: float) -> Size:
    if pipe.diameter_mm:
        return pipe.sizes.get(pipe.diameter_mm) or Size(pipe.diameter_mm, pipe.diameter_mm)
    for size in pipe.sizes.values():
        velocity = friction.full_velocity(flow, size.bore_mm / 1000)
        if size.bore_mm >= bresse_mm and velocity <= max_velocity:
            break
    return size


def _run_of(pipe: Pipe, size: Size, bresse_mm: float) -> PipeRun:
    aged, new, pressure_class = pipe.roughness_mm, pipe.new_roughness_mm, pipe.pressure_class_m
    if material := pipe.catalogue:
        aged = material.aged_roughness_mm if aged is None else aged
        new = min(aged, material.new_roughness_mm) if new is None else new
        pressure_class = pressure_class or material.pressure_class_m
    aged = aged or 0.0
    return PipeRun(
        role=pipe.role,
        material=pipe.material,
        diameter_mm=size.nominal_mm,
        bore_mm=size.bore_mm,
        wall_mm=size.wall_mm or None,
        length_m=pipe.length_m,
        roughness_mm=aged,
        new_roughness_mm=aged if new is None else new,
        local_k=pipe.local_k + pipe.fittings.local_k,
        pressure_class_m=pressure_class,
        bresse_diameter_mm=bresse_mm,
    )
