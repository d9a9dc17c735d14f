"""The stone that the organic load needs, the area that the flow needs, and the filters as built."""

from dataclasses import dataclass
from math import prod, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.record import Workings
from hydraulics.core.rounding import BUILDING_STEP_M, round_down, round_up
from hydraulics.core.sources import CYNAMON, GEOMETRY
from hydraulics.core.text import _
from hydraulics.units.contribution import Contribution, DailyFlow, People
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.results import Filters, PlantResults

STONE_FILTERS = 3
# Room for a person to work in.
LEAST_WIDTH_M = 0.6

PerPerson = Annotated[float, Symbol("b", "g/d", _("BOD per person"))]
Strength = Annotated[float, Symbol("S_0", "mg/L", _("measured BOD"))]
Bod = Annotated[float, Symbol("C_o", "kg/d", _("daily load of BOD"))]
Load = Annotated[float, Symbol("C_v", "kg/m³·d", _("organic load on the stone"))]
Stone = Annotated[float, Symbol("V_p", "m³", _("volume of stone needed"))]
Rate = Annotated[float, Symbol("T_a", "m³/m²·d", _("filtration rate"))]
Area = Annotated[float, Symbol("S", "m²", _("area needed for each filter"))]
Ratio = Annotated[float, Symbol("r", "", _("length over width"))]
Width = Annotated[float, Symbol("l", "m", _("width of each filter"))]
Length = Annotated[float, Symbol("c", "m", _("length of each filter"))]
Height = Annotated[float, Symbol("H", "m", _("height of stone, all beds together"))]
FirstBed = Annotated[float, Symbol("h_1", "m", _("height of the first stone bed"), 2)]
Drop = Annotated[float, Symbol("Δh", "m", _("loss at each passage"), 2)]
BuiltStone = Annotated[float, Symbol("V_a", "m³", _("volume of stone adopted"), 2)]


@formula(CYNAMON)
def bod_of_people(people: People, per_person: PerPerson) -> Bod:
    return people * per_person / 1000


@formula(CYNAMON)
def bod_of_flow(flow: DailyFlow, strength: Strength) -> Bod:
    return flow * strength / 10**6


@formula(CYNAMON)
def stone_volume(bod: Bod, load: Load) -> Stone:
    return bod / load


@formula(CYNAMON)
def filter_area(flow: DailyFlow, rate: Rate) -> Area:
    return flow / (1000 * rate)


@formula(CYNAMON)
def filter_width(area: Area, ratio: Ratio) -> Width:
    return sqrt(area / ratio)


@formula(CYNAMON)
def stone_height(stone: Stone, area: Area) -> Height:
    return stone / area


@formula(GEOMETRY)
def stone_held(width: Width, length: Length, first: FirstBed, drop: Drop) -> BuiltStone:
    """Each bed is one drop lower than the one before, so the middle one has their mean height."""
    return 3 * width * length * (first - drop)


@dataclass(frozen=True)
class Need:
    bod_kg_per_day: float
    stone_m3: float
    area_m2: float
    width_m: float
    stone_height_m: float


def filters_needed(plant: FilterPlant, served: Contribution, workings: Workings) -> Need:
    caption = _("Daily load of BOD")
    if plant.bod_mg_per_l:
        step = bod_of_flow.step(caption, served.flow_lpd, plant.bod_mg_per_l)
    else:
        step = bod_of_people.step(caption, served.people, plant.bod_g_per_person_day)
    bod = workings.show("load", step)
    stone = stone_volume.step(_("Volume of stone"), bod, plant.load_kg_per_m3_day)
    area = filter_area.step(_("Area of each filter"), served.flow_lpd, plant.rate_m3_per_m2_day)
    width = filter_width.step(_("Width of each filter"), area.value, plant.length_ratio)
    height = stone_height.step(_("Total height of stone"), stone.value, area.value)
    return Need(bod, *(workings.show("need", step) for step in (stone, area, width, height)))


def filters_built(plant: FilterPlant, need: Need, flow_lpd: float, workings: Workings) -> Filters:
    width, length = _plan(plant, need)
    area = width * length
    first = plant.first_bed_m or max(
        plant.min_first_bed_m, first_bed_for(plant, need.stone_m3, area)
    )
    step = stone_held.step(_("Volume of stone adopted"), width, length, first, plant.drop_m)
    stone = workings.show("built", step)
    return Filters(
        width_m=width,
        length_m=length,
        area_m2=area,
        beds_m=tuple(round(first - index * plant.drop_m, 9) for index in range(STONE_FILTERS)),
        stone_m3=stone,
        sand_m3=area * plant.sand_m,
        load_kg_per_m3_day=need.bod_kg_per_day / stone,
        rate_m3_per_m2_day=flow_lpd / 1000 / area,
    )


def first_bed_for(plant: FilterPlant, stone_m3: float, area_m2: float) -> float:
    """The lowest first bed with which the three hold this much stone."""
    return round_up(stone_m3 / (STONE_FILTERS * area_m2) + plant.drop_m, BUILDING_STEP_M)


def is_widened(plant: FilterPlant, results: PlantResults) -> bool:
    """Whether the stone, and not the flow, set the sides that were proposed."""
    built = results.built
    return (built.width_m, built.length_m) != _sides(plant, results.filter_area_m2)


def _plan(plant: FilterPlant, need: Need) -> tuple[float, float]:
    """The area for the flow, or more if beds of the height allowed would not hold the stone."""
    first = plant.first_bed_m or max(
        plant.min_first_bed_m, round_down(plant.max_first_bed_m, BUILDING_STEP_M)
    )
    by_flow = _sides(plant, need.area_m2)
    for_stone = need.stone_m3 / (STONE_FILTERS * (first - plant.drop_m))
    return by_flow if round(for_stone - prod(by_flow), 9) <= 0 else _sides(plant, for_stone)


def _sides(plant: FilterPlant, area_m2: float) -> tuple[float, float]:
    width, length = plant.built_width_m, plant.built_length_m
    if width:
        return width, length or round_up(max(area_m2 / width, width), BUILDING_STEP_M)
    needed = area_m2 / length if length else filter_width(area_m2, plant.length_ratio)
    width = max(LEAST_WIDTH_M, round_up(needed, BUILDING_STEP_M))
    return width, length or round_up(plant.length_ratio * width, BUILDING_STEP_M)
