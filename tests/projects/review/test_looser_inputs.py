"""Every way in which an input can be looser than a utility's limit, or than the standard's."""

from copy import deepcopy

import pytest

from hydraulics import calculate, validate_system
from hydraulics.project.kinds import KINDS
from hydraulics.project.strictness import criteria_of
from projects.examples import EXAMPLES
from projects.forms.nested import put
from projects.forms.schema import specs_of
from projects.review.digest import digest_of
from projects.review.utility_criteria import loosenings
from reports.language.wording import say
from tests.networks import books_street, junction
from tests.reviews import submitted

PIPE = {"pipes.0.material": "cast_iron", "pipes.0.diameter_mm": 200}
CONNECTION = {"id": "c", "section": "AB", "at_m": 0, "tank_outlet_m": 101, "length_m": 10}
# The inputs that stand in the place of a criterion, a catalogue or a table. For each: a value, what
# else it needs, and the reference that it must be listed against, from the manual.
STAND_INS = {
    "basin.floating_per_capita_lpd": (60, {}, 180),
    "network.sections.0.manning_n": (0.009, {}, 0.013),
    "network.bores.0.bore_mm": (190, {"bores.0.nominal_mm": 150, "material": "pvc"}, 160 - 2 * 3.6),
    "small_bore.connections.0.flow_lps": (0.01, {"connections.0": CONNECTION}, 0.17),
    "inverted_siphon.outlet_sewer.manning_n": (0.009, {}, 0.013),
    "inverted_siphon.local_k": (0.2, {"fittings": None}, 0.5 + 1),
    "siphon.local_k": (1.1, {"crest": None, "points": None, "equivalent_length_m": None}, 0.5 + 1),
    "dam_outlet.hazen_williams_c": (150, {"material": "corrugated_steel"}, 60),
    "pump_station.pipes.0.roughness_mm": (0.3, PIPE | {"pipes.0.new_roughness_mm": None}, 0.8),
    "pump_station.pipes.0.new_roughness_mm": (0.7, PIPE | {"pipes.0.roughness_mm": None}, 0.25),
    "pump_station.pipes.0.pressure_class_m": (160, PIPE, 100),
    # 89.87 kPa at 1,000 m, and 4.24 kPa at 30 °C.
    "pump_station.atmospheric_m": (10.3, {"altitude_m": 1000}, pytest.approx(9.17, abs=0.02)),
    "pump_station.vapour_m": (0.1, {"temperature_c": None}, 0.43),
    "pump_station.surge.wave_speed_mps": (51, {}, "wave_speed_mps"),
    "pump_station.surge.stop_time_s": (300, {}, "stop_time_s"),
    "septic_tank.detention_days": (0.2, {"method": "cynamon"}, 1),
    "septic_tank.accumulation_days": (20, {"method": "nbr"}, 65),
    "filter_plant.bod_mg_per_l": (20, {}, 27),
}
# Criteria, where the default alone does not tell that they are looser.
CRITERIA = {
    "small_bore.lots.per_capita_lpd": (150, {}, 180),
    "small_bore.criteria.max_velocity_mps": (8, {}, 5),
    "inverted_siphon.sewer.manning_n": (0.009, {}, 0.013),
    "inverted_siphon.criteria.max_depth_ratio": (0.7, {}, 0.6),
    "network.criteria.min_tractive_pa": (1.2, {"criteria.preset": "interceptor_with_intakes"}, 1.5),
    "septic_tank.min_width_m": (0.7, {"method": "nbr"}, 0.8),
    "filter_plant.load_kg_per_m3_day": (1.4, {"climate": "cold"}, 1),
}
PROFILE = {"basin": {"per_capita_lpd": 180}, "network": {"max_depth_ratio": 0.6}}

# What describes the site or the works, or the memorial's layout, and has no limit to be held to.
# A name stands for all the fields of its group or list.
_SEWERS = """profiled_sections manholes sections.length_m sections.sides sections.point_initial_lps
    sections.point_final_lps sections.diameter_mm sections.slope sections.invert_up_m
    sections.invert_down_m"""
_SIPHONS = """temperature_c altitude_m inlet_depth_m outlet_depth_m diameter_mm head_m flow_lps
    length_m fittings crest"""
FACTS = {
    "basin": """population censuses zone_population zone_floating_population area_ha zone_area_ha
        lots people_per_lot occupancy floating_population k3 network_km point_flows""",
    "network": f"{_SEWERS} sections.stage bores.nominal_mm obstacles prices found",
    "dry_weather_intake": """drain_diameter_mm drain_invert_m ground_m tailwater_m step_m sump_m
        orifice_diameter_mm head_m""",
    "pump_station": """design_flow_lps discharge_level_m ground_m inlet_invert_m well duty_pumps
        standby_pumps pump_axis_m efficiency pipes.diameter_mm pipes.length_m pipes.local_k
        pipes.fittings pump_curve speed_ratio min_speed_ratio pump basket.length_m basket.width_m
        basket.height_m altitude_m temperature_c profile""",
    "existing_station": "installed_capacity_lps",
    "small_bore": f"""{_SEWERS} lots.frontage_m lots.people available_head_m outfall_level_m
        reserve_m diameters_mm connections.at_m connections.tank_outlet_m connections.length_m
        connections.diameter_mm""",
    "inverted_siphon": """length_m barrels_mm max_head_loss_m fittings table_step_lps weir_length_m
        vent_diameter_mm sewer.diameter_mm sewer.slope sewer.invert_m outlet_sewer.diameter_mm
        outlet_sewer.slope outlet_sewer.invert_m profile overflow.level_m
        overflow.receiving_level_m flotation.walls_mm flotation.encasement_mm""",
    "siphon": f"{_SIPHONS} diameters_mm lining_mm equivalent_length_m points",
    "dam_outlet": f"{_SIPHONS} flow_m3_per_h flow_m3_per_s max_head_m fittings_before_crest",
    "septic_tank": """people coldest_month_c depth_m width_m length_m compartments
        sewer_velocity_mps connection_diameter_mm connection_length_m sewer_diameter_mm drawdown_m
        privy_box_l""",
    "filter_plant": """people built_width_m built_length_m first_bed_m sludge_chamber_width_m wall_m
        inlet_invert_m receiving_level_m ground_m people_per_tank tank_cleanings_per_year
        tanks_per_day plants_per_day working_days length_ratio""",
}


def numbers_in(model, apart, path=""):
    for key, spec in specs_of(model).items():
        if path + key in apart:
            continue
        if spec.model:
            yield from numbers_in(spec.model, apart, f"{path}{key}.")
        elif spec.is_numeric and not spec.about.limits_nothing:
            yield path + key


@pytest.mark.parametrize("kind", KINDS)
def test_every_number_is_a_criterion_or_a_stand_in_or_a_fact(kind):
    """A new field fails here until it declares `looser`, or `uses.py` tells of it, or it is listed
    among the facts."""
    criteria = {".".join(criterion.path) for criterion in criteria_of(kind).values()}
    own = (name.replace(".0.", ".").partition(".") for name in STAND_INS)
    stand_ins = {path for owner, _dot, path in own if owner == kind}
    facts = {"inflow", *FACTS.get(kind, "").split()}
    assert set(numbers_in(KINDS[kind].model, facts)) - criteria - stand_ins == set()


def example_with(kind):
    if kind in ("network", "small_bore"):
        return junction() if kind == "network" else books_street()
    for example in EXAMPLES.values():
        if any(unit["kind"] == kind for unit in example.data()["units"]):
            return example.data()
    raise LookupError(kind)


@pytest.mark.parametrize("name", [*STAND_INS, *CRITERIA])
def test_it_is_listed_for_the_approver(name, quick_print, store, engineer, utility):
    value, needs, reference = (STAND_INS | CRITERIA)[name]
    kind, _dot, path = name.partition(".")
    data = example_with(kind)
    unit = next(unit for unit in data["units"] if unit["kind"] == kind)
    if isinstance(reference, str):  # What the calculation gives while the field is blank.
        surge = calculate(validate_system(data))[unit["id"]].results.surge
        reference = pytest.approx(getattr(surge, reference), abs=0.5 if value < 100 else 0.05)
    for place, each in (needs | {path: value}).items():
        put(unit, [int(key) if key.isdigit() else key for key in place.split(".")], deepcopy(each))
    found = loosenings(digest_of(submitted(store(data), engineer, utility)), PROFILE)
    listed = [(say(e.used), e.reference.value) for e in found if e.unit_id == unit["id"]]
    if path == "bod_mg_per_l":  # It is listed as the grams a day that it comes to.
        value = ""
    assert any(str(value) in used and limit == reference for used, limit in listed), listed
