"""An empty barrel under water, and the concrete that holds it down. No soil is counted."""

from collections.abc import Sequence
from math import pi, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.faults import Fault, InputError
from hydraulics.core.formula import formula
from hydraulics.core.quantities import WATER_DENSITY, Bore
from hydraulics.core.record import Workings
from hydraulics.core.rounding import round_up
from hydraulics.core.sources import GEOMETRY, Source
from hydraulics.core.text import _
from hydraulics.units.inverted_siphon.inputs import Flotation
from hydraulics.units.inverted_siphon.results import Ballast

ARCHIMEDES = Source(_("Archimedes' principle"))
CLASS_K7 = Source(_("makers' rule for ductile iron of class K7, to confirm in the catalogue"))
ENCASEMENT_STEP_MM = 10

Wall = Annotated[float, Symbol("e", "m", _("wall thickness"))]
PipeDensity = Annotated[float, Symbol("ρ_t", "kg/m³", _("density of the pipe"))]
ConcreteDensity = Annotated[float, Symbol("ρ_c", "kg/m³", _("density of the concrete"))]
PipeMass = Annotated[float, Symbol("m_t", "kg/m", _("mass of the empty pipe"))]
Displaced = Annotated[float, Symbol("m_a", "kg/m", _("mass of the water that the pipe displaces"))]
Safety = Annotated[float, Symbol("FS", "", _("safety factor against flotation"))]
Concrete = Annotated[float, Symbol("S_c", "m³/m", _("volume of concrete per metre"))]
Encasement = Annotated[float, Symbol("t", "m", _("thickness of the encasement"))]


@formula(CLASS_K7)
def class_k7_wall(bore: Bore) -> Wall:
    return 7 * (0.5 + bore) / 1000


@formula(GEOMETRY)
def pipe_mass(density: PipeDensity, bore: Bore, wall: Wall) -> PipeMass:
    return density * pi * (bore + wall) * wall


@formula(ARCHIMEDES)
def displaced_mass(bore: Bore, wall: Wall) -> Displaced:
    return WATER_DENSITY * (pi * (bore + 2 * wall) ** 2 / 4)


@formula(ARCHIMEDES)
def concrete_needed(
    safety: Safety, displaced: Displaced, pipe: PipeMass, density: ConcreteDensity
) -> Concrete:
    return (safety * displaced - pipe) / (density - safety * WATER_DENSITY)


@formula(GEOMETRY)
def encasement_for(concrete: Concrete, bore: Bore, wall: Wall) -> Encasement:
    return sqrt((bore / 2 + wall) ** 2 + concrete / pi) - (bore / 2 + wall)


@formula(GEOMETRY)
def concrete_in(encasement: Encasement, bore: Bore, wall: Wall) -> Concrete:
    return pi * (bore + 2 * wall + encasement) * encasement


@formula(ARCHIMEDES)
def safety_factor(
    pipe: PipeMass, displaced: Displaced, concrete: Concrete, density: ConcreteDensity
) -> Safety:
    return (pipe + density * concrete) / (displaced + WATER_DENSITY * concrete)


def ballast_barrels(
    given: Flotation, barrels_mm: Sequence[float], workings: Workings
) -> tuple[Ballast, ...]:
    """One result for each distinct pipe. Only the largest is worked in full."""
    walls: Sequence[float | None] = given.walls_mm or (None,)
    if len(walls) == 1:
        walls = [*walls] * len(barrels_mm)
    if len(walls) != len(barrels_mm):
        message = _(
            "Give one thickness for all barrels, or one for each of the {count}.",
            count=len(barrels_mm),
        )
        raise InputError([Fault(("flotation", "walls_mm"), message)])
    numbers: dict[tuple[float, float | None], list[int]] = {}
    for number, pipe in enumerate(zip(barrels_mm, walls, strict=True), start=1):
        numbers.setdefault(pipe, []).append(number)
    largest = max(numbers, key=lambda pipe: pipe[0])
    return tuple(
        _ballast(given, tuple(group), *pipe, workings if pipe == largest else Workings())
        for pipe, group in numbers.items()
    )


def _ballast(
    given: Flotation,
    numbers: tuple[int, ...],
    diameter_mm: float,
    wall_mm: float | None,
    workings: Workings,
) -> Ballast:
    show = workings.under("flotation")
    bore, density = diameter_mm / 1000, given.concrete_kg_per_m3
    wall = wall_mm / 1000 if wall_mm else show(class_k7_wall.step(_("Wall thickness"), bore))
    pipe = show(pipe_mass.step(_("Mass of the empty pipe"), given.pipe_kg_per_m3, bore, wall))
    displaced = show(displaced_mass.step(_("Water displaced"), bore, wall))
    needed = thickness = 0.0
    if pipe < given.safety_factor * displaced:
        caption = _("Concrete needed")
        needed = show(concrete_needed.step(caption, given.safety_factor, displaced, pipe, density))
        thickness = show(encasement_for.step(_("Encasement needed"), needed, bore, wall))
    adopted_mm = given.encasement_mm
    if adopted_mm is None:
        adopted_mm = round_up(thickness * 1000, ENCASEMENT_STEP_MM)
    concrete = 0.0
    if adopted_mm:
        concrete = show(concrete_in.step(_("Concrete adopted"), adopted_mm / 1000, bore, wall))
    safety = show(safety_factor.step(_("Safety obtained"), pipe, displaced, concrete, density))
    return Ballast(
        barrels=numbers,
        diameter_mm=diameter_mm,
        wall_mm=wall_mm or wall * 1000,
        pipe_kg_per_m=pipe,
        displaced_kg_per_m=displaced,
        bare_safety_factor=safety_factor(pipe, displaced, 0, density),
        required_m3_per_m=needed,
        required_encasement_mm=thickness * 1000,
        encasement_mm=adopted_mm,
        concrete_m3_per_m=concrete,
        safety_factor=safety,
    )
