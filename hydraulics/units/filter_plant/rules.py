"""The checks on a filter plant."""

from collections.abc import Iterator
from math import ceil

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.flows import Inflow
from hydraulics.core.printed import COARSE_ROUNDING_M, LEVEL_ROUNDING_M
from hydraulics.core.rounding import round_up
from hydraulics.core.sources import CYNAMON, ENERGY_BALANCE, GEOMETRY, ILLUSTRATIVE
from hydraulics.core.text import Quantity, _, metres
from hydraulics.units.filter_plant.filters import first_bed_for
from hydraulics.units.filter_plant.inputs import CLIMATES, FilterPlant
from hydraulics.units.filter_plant.results import Filters, PlantResults
from hydraulics.units.network.results import NetworkResults

WARN = Status.WARN
STONE = Rule("stone_volume", _("Volume of stone"), "≥", "m³", 2, CYNAMON)
AREA = Rule("filter_area", _("Area of each filter"), "≥", "m²", 2, CYNAMON)
LOAD = Rule("organic_load", _("Organic load on the stone"), "≤", "kg/m³·d", 2, CYNAMON, WARN)
RATE = Rule("filtration_rate", _("Filtration rate"), "≤", "m³/m²·d", 1, CYNAMON, WARN)
MIN_BED = Rule("min_first_bed", _("Least height of the first bed"), "≥", "m", 2, CYNAMON)
MAX_BED = Rule(
    "max_first_bed", _("Greatest height of the first bed"), "≤", "m", 2, ILLUSTRATIVE, WARN
)
SHAPE = Rule("length_ratio", _("Length over width"), "≥", "", 2, CYNAMON, WARN)
MAX_LENGTH = Rule(
    "max_filter_length", _("Greatest length of a filter"), "≤", "m", 2, ILLUSTRATIVE, WARN
)
SAND = Rule("sand_layer", _("Layer of sand"), "≥", "m", 2, CYNAMON, WARN)
OUTFALL = Rule("outfall_level", _("Outlet above the receiving water"), "≥", "m", 2, ENERGY_BALANCE)
BURIED = Rule("below_ground", _("Inlet below the ground"), "≤", "m", 2, GEOMETRY, WARN)
SETTLED = Rule("settled_sewage", _("BOD of unsettled sewage"), "≥", "g/d", 0, CYNAMON, WARN)
STRENGTH = Rule("bod_strength", _("BOD of the flow received"), "≥", "mg/L", 0, CYNAMON, WARN)

# The thinner of the book's two layers of sand.
LEAST_SAND_M = 0.25
RAW_BOD_G_PER_DAY = 54
WEAKEST_SETTLED_MG_PER_L = 125


def plant_checks(plant: FilterPlant, results: PlantResults, inflow: Inflow) -> Iterator[Check]:
    if results.served.received_lpd and not plant.bod_mg_per_l:
        yield from _sewage_checks(plant, results, inflow)
    yield from _loading_checks(plant, results)
    yield from _proportion_checks(plant, results)
    yield from _level_checks(plant, results)


def _sewage_checks(plant: FilterPlant, results: PlantResults, inflow: Inflow) -> Iterator[Check]:
    """Whether the BOD per person suits what the units upstream deliver."""
    from_gravity_sewer = any(isinstance(sender, NetworkResults) for sender in inflow.senders)
    if from_gravity_sewer and "bod_g_per_person_day" not in plant.model_fields_set:
        remedy = _(
            "The plant is meant for the effluent of septic tanks, but a conventional network "
            "feeds it. Put a tank before it or, if the houses have their own, type the BOD per "
            "person to confirm it."
        )
        yield SETTLED.check(plant.bod_g_per_person_day, RAW_BOD_G_PER_DAY, remedy=remedy)
    yield STRENGTH.check(
        1e6 * results.bod_kg_per_day / results.served.flow_lpd,
        WEAKEST_SETTLED_MG_PER_L,
        remedy=_(
            "The people's BOD is little for this flow. See that all of them are counted, with "
            "any industry, or give a measured BOD."
        ),
    )


def _loading_checks(plant: FilterPlant, results: PlantResults) -> Iterator[Check]:
    built = results.built
    yield STONE.check(
        built.stone_m3,
        results.stone_m3,
        remedy=_(
            "Raise the first bed to {height}, or enlarge the filters.",
            height=metres(first_bed_for(plant, results.stone_m3, built.area_m2)),
        ),
    )
    yield AREA.check(
        built.area_m2,
        results.filter_area_m2,
        remedy=_("Enlarge the filters, or leave one of their sides blank to have it proposed."),
    )
    # With no climate, only the end of the book's whole range can be held to.
    most = CLIMATES[plant.climate or "hot"]
    for rule, value, limit in (
        (LOAD, plant.load_kg_per_m3_day, most.load_kg_per_m3_day),
        (RATE, plant.rate_m3_per_m2_day, most.rate_m3_per_m2_day),
    ):
        remedy = _("Size the filters for at most {limit}.", limit=Quantity(limit, rule.unit))
        yield rule.check(value, limit, remedy=remedy)


def _proportion_checks(plant: FilterPlant, results: PlantResults) -> Iterator[Check]:
    built = results.built
    yield MIN_BED.under(plant, "min_first_bed_m").check(
        built.beds_m[0],
        plant.min_first_bed_m,
        remedy=_("Raise the first bed to {height}.", height=metres(plant.min_first_bed_m)),
    )
    yield MAX_BED.under(plant, "max_first_bed_m").check(
        built.beds_m[0],
        plant.max_first_bed_m,
        remedy=_("Enlarge the filters: wider ones hold the same stone in lower beds."),
    )
    yield SHAPE.check(
        built.length_m / built.width_m, 1, remedy=_("Make the filters longer than they are wide.")
    )
    yield _length_check(plant, built)
    remedy = _("Use at least {layer} of sand.", layer=metres(LEAST_SAND_M))
    yield SAND.check(plant.sand_m, LEAST_SAND_M, remedy=remedy)


def _length_check(plant: FilterPlant, built: Filters) -> Check:
    longest_m = plant.max_filter_length_m
    count = ceil(round(built.area_m2 * plant.length_ratio / longest_m**2, 9))
    remedy = _("So long a filter is not fed evenly. Make it wider and shorter.")
    if count > 1:
        remedy = _(
            "So large a filter is not fed evenly, nor raked by hand. Share the flow among {count} "
            "plants, or use another treatment.",
            count=count,
        )
    rule = MAX_LENGTH.under(plant, "max_filter_length_m")
    return rule.check(built.length_m, longest_m, remedy=remedy)


def _level_checks(plant: FilterPlant, results: PlantResults) -> Iterator[Check]:
    profile = results.profile
    if plant.receiving_level_m is not None:
        lowest = round_up(plant.receiving_level_m + results.head_loss_m, 0.01)
        remedy = _(
            "The receiving water would back into the filters. Bring the sewer in at {level} or "
            "higher, or pump.",
            level=metres(lowest),
        )
        yield OUTFALL.check(
            profile.outlet.water_m,
            plant.receiving_level_m,
            remedy=remedy,
            allowance=COARSE_ROUNDING_M + LEVEL_ROUNDING_M,
        )
    if plant.ground_m is not None:
        remedy = _(
            "The water in the plant stands above the ground, where no buried sewer can bring it. "
            "Check the levels, or pump to a raised plant."
        )
        yield BURIED.check(profile.inlet.water_m, plant.ground_m, remedy=remedy)
