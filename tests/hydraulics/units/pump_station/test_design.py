"""A station at its design flow, against the São João memorial, `fluids` and sums done apart."""

import math

import pytest
from fluids import friction_factor
from pytest import approx

from reports.language.wording import say
from tests.cases import check_of, faults_in, flows, outcome_of, project
from tests.networks import junction, network
from tests.stations import CURVE, WELL, curve, designed, intake, pipe, station, unmet


def loss(flow_lps, bore_mm, length, local_k, roughness_mm=0.07, viscosity=1e-6):
    bore = bore_mm / 1000
    velocity = flow_lps / 1000 / (math.pi * bore**2 / 4)
    factor = friction_factor(velocity * bore / viscosity, roughness_mm / bore_mm)
    return (factor * length / bore + local_k) * velocity**2 / (2 * 9.81)


def test_the_memorials_printed_figures():
    results = designed().results
    assert (results.static_head_min_m, results.static_head_max_m) == approx((1.3, 1.75))
    assert [p.velocity_mps for p in results.pipes] == approx([1.04, 1.04, 1.06], abs=0.005)
    assert [p.local_loss_m for p in results.pipes] == approx([0.08, 0.57, 0.10], abs=0.005)
    assert results.total_head_m == approx(7.66, abs=0.01)
    assert results.power_kw == approx(1.25 * 0.7457, abs=0.005)
    assert results.well_area_m2 == approx(1.77, abs=0.005)
    assert results.required_volume_m3 == approx(0.78, abs=0.005)
    assert results.detention_min == approx(8.0, abs=0.06)
    assert results.required_submergence_m == approx(0.21, abs=0.005)
    assert (results.atmospheric_m, results.vapour_m) == approx((10.33, 0.433), abs=0.001)


def test_the_memorials_stated_roughness_gives_less_head_than_it_prints():
    given = [("suction", 80, 0.5, 1.4), ("manifold", 80, 9.8, 10.4), ("main", 79.2, 313, 1.7)]
    head = designed(pipes=[pipe(*each, 0.007) for each in given]).results.total_head_m
    assert head == approx(1.75 + sum(loss(5.2158, *each[1:], 0.007) for each in given))
    assert head == approx(6.94, abs=0.005)


def test_a_rated_flow_that_the_well_is_too_small_for_is_pointed_out():
    """The memorial's pump gives 5.5 L/s, and 5.5 × 600 / 4 is 825 L. Its well holds 795 L."""
    check = check_of(designed(pump={"rated_flow_lps": 5.5}), "useful_volume")
    assert (check.status, check.value) == ("pass", approx(0.795, abs=5e-4))
    assert "would need 0.825" in say(check.message)
    assert not check_of(designed(pump={"rated_flow_lps": 5.3}), "useful_volume").has_remark


def test_npsh_is_net_of_the_suctions_loss():
    results = designed(atmospheric_m=10, vapour_m=0.5).results
    assert results.npsh_available_m == approx(10 - 0.5 + 0.3 - loss(5.2158, 80, 0.5, 1.4))


def test_npsh_from_altitude_and_temperature():
    """The standard atmosphere has 89,875 Pa at 1,000 m. The memorial has 0.752 m at 40 °C."""
    results = designed(altitude_m=1000, temperature_c=40).results
    assert (results.atmospheric_m, results.vapour_m) == approx((89_875 / 9810, 0.752), abs=0.002)
    assert results.pipes[2].loss_m == approx(loss(5.2158, 79.2, 313, 1.7, 0.07, 0.658e-6), rel=2e-3)


def test_each_pumps_own_pipes_carry_only_its_flow():
    results = designed(duty_pumps=2).results
    half = 5.2158 / 2
    own = loss(half, 80, 0.5, 1.4) + loss(half, 80, 9.8, 10.4)
    assert results.total_head_m == approx(1.75 + own + loss(5.2158, 79.2, 313, 1.7))


def test_a_material_gives_the_bore_and_fittings_their_coefficients():
    """The memorial's main is 79.2 mm inside, and its manifold's fittings add up to 10.4."""
    pieces = {"elbow_90": 1, "gate_valve": 2, "tee_branch": 2, "check_valve": 1, "control_valve": 1}
    main = pipe("main", 90, 313, 0.5, None, material="pead", fittings=pieces)
    (result,) = designed(pipes=[main]).results.pipes
    assert (result.bore_mm, result.local_k) == approx((79.2, 10.9))
    assert (result.new_roughness_mm, result.roughness_mm) == (0.0015, 0.007)


def test_a_blank_diameter_is_the_next_above_bresses():
    """0.9·√0.03 is 156 mm, and at 150 mm the suction would run at 1.70 m/s."""
    pipes = [pipe("suction", None, 2), pipe("main", None, 100, material="pead")]
    results = designed(pipes=pipes, design_flow_lps=30).results
    assert results.pipes[1].bresse_diameter_mm == approx(155.9, abs=0.05)
    assert [p.diameter_mm for p in results.pipes] == [200, 180]


def test_neighbouring_sizes_are_compared_on_velocity_head_and_energy():
    alternatives = designed().results.alternatives
    assert [(a.diameter_mm, a.adopted, a.velocity_allowed) for a in alternatives] == [
        (50, False, True),
        (65, False, True),
        (79.2, True, True),
        (100, False, True),
        (150, False, False),
    ]
    head = 1.75 + loss(5.2158, 80, 10.3, 11.8) + loss(5.2158, 100, 313, 1.7)
    cubic_metres = 3.6e-3 * 86_400 * 365
    assert alternatives[3].total_head_m == approx(head)
    assert alternatives[3].energy_kwh_per_year == approx(9810 * cubic_metres * head / 0.42 / 3.6e6)


def test_the_motor_and_the_years_energy():
    """1.27 cv and half as much again is 1.90 cv."""
    results = designed(pump={"motor_efficiency": 0.8}).results
    assert (results.power_cv, results.motor_cv) == (approx(1.27, abs=0.005), 2)
    joules = 9810 * 2.5e-3 * 86_400 * 365 * 7.66 / (0.42 * 0.8)
    assert results.energy[0].energy_kwh_per_year == approx(joules / 3.6e6, rel=1e-3)


def test_the_motor_is_for_the_data_sheets_point():
    """The memorial's sheet has 1.41 kW at the shaft, and a motor of 2.2 kW."""
    sheet = {"rated_flow_lps": 5.5, "rated_head_m": 8.31, "rated_efficiency": 0.321, "motor_kw": 1}
    outcome = designed(pump=sheet)
    assert outcome.results.greatest_pump_power_kw == approx(1.41, abs=0.015)
    assert outcome.results.motor_kw == approx(2.2, abs=0.01)
    assert check_of(outcome, "motor_power").status == "fail"


def test_pumps_that_are_too_small_run_no_more_than_all_day():
    assert designed(design_flow_lps=2).results.energy[-1].hours_per_day == 24


@pytest.mark.parametrize(("inlet", "status"), [(0.58, "pass"), (0.6, "fail")])
def test_sewage_does_not_run_up_to_an_inlet(inlet, status):
    fed = station(inflow=None, inlet_invert_m=inlet, **{"from": ["intake"]})
    assert check_of(outcome_of(project([intake(), fed])), "inlet_level").status == status


@pytest.mark.parametrize(("ground", "status"), [(2.6, "pass"), (2.7, "fail")])
def test_a_main_must_reach_the_sewer_that_it_feeds(ground, status):
    """The sewer starts 1.05 m deep, and the main discharges at 1.58 m."""
    data = network({"A": ground, "B": 2}, [("A", "B", 50)], enters_at="A", **{"from": ["station"]})
    data["units"].insert(0, station())
    assert check_of(outcome_of(data), "inlet_level").status == status


def test_starts_are_those_of_the_worst_inflow():
    results = designed().results
    volume_l, inflows = math.pi * 0.75**2 * 450, (5.2158 * n / 100 for n in range(1, 100))
    shortest_s = min(volume_l / q + volume_l / (5.2158 - q) for q in inflows)
    assert results.starts_per_hour == approx(3600 / shortest_s)


def test_proposed_levels_are_the_memorials_for_its_inlet():
    """It has 0.30 m of clearance under 0.58 m, and adopts a useful depth of 0.45 m."""
    outcome = designed(well={"diameter_m": 1.5}, inlet_invert_m=0.58, pump_axis_m=None)
    levels = outcome.results.well
    assert (levels.max_level_m, levels.min_level_m) == approx((0.28, -0.17))
    assert (levels.pump_axis_m, levels.floor_m) == approx((-0.17 - 0.25, -0.17 - 0.25 - 0.15))


@pytest.mark.parametrize("given", [{}, *({key: WELL[key]} for key in list(WELL)[1:])])
@pytest.mark.parametrize("more", [{}, {"duty_pumps": 3, "pump_curve": curve(CURVE)}])
def test_proposed_levels_pass_the_wells_checks(given, more):
    well = {"length_m": 1.2, "width_m": 1, **given}
    outcome = designed(well=well, inlet_invert_m=3, discharge_level_m=5, pump_axis_m=None, **more)
    assert {getattr(outcome.results.well, key) for key in given} == set(given.values())
    for rule in (
        "useful_volume",
        "starts_per_hour",
        "submergence",
        "inlet_clearance",
        "switch_band",
    ):
        assert check_of(outcome, rule).status == "pass"


def test_the_inlet_is_the_outlet_of_the_unit_upstream():
    fed = {"inflow": None, "pump_axis_m": None, "well": {"diameter_m": 1.5}}
    data = project([intake(), station(**fed, **{"from": ["intake"]})])
    assert outcome_of(data).results.well.max_level_m == approx(0.597 - 0.3)
    data = junction(inflow=flows([1, 2], [2, 3], [2, 4]))
    data["units"].append(station(**fed, discharge_level_m=110, **{"from": ["net"]}))
    assert outcome_of(data).results.well.max_level_m == approx(100 - 0.9 - 0.15 - 0.3)


def test_the_pumped_flow_goes_on_from_the_first_day():
    outflow = designed().outflow
    assert outflow.peak_lps == outflow.max_lps == (5.2158, 5.2158)
    assert outflow.mean_lps == (2.5, 3.6)


@pytest.mark.parametrize(
    ("changes", "rule", "status"),
    [
        ({"design_flow_lps": 5}, "capacity", "fail"),
        ({"standby_pumps": 0}, "standby_pumps", "fail"),
        ({"cycle_min": 11}, "useful_volume", "fail"),
        ({"pump": {"max_starts_per_hour": 5}}, "starts_per_hour", "fail"),
        ({"well": WELL | {"diameter_m": 3}}, "detention", "fail"),
        ({"inflow": flows([0, 0], [1, 5], [1, 5])}, "detention", "fail"),
        ({"pump_axis_m": -0.3}, "submergence", "fail"),
        ({"pump_axis_m": 2}, "submergence", "fail"),
        ({"inlet_invert_m": 0.5}, "inlet_clearance", "warn"),
        ({"inlet_invert_m": 0.2}, "inlet_clearance", "fail"),
        ({"pump": {"npsh_m": 9.2}}, "npsh", "fail"),
        ({"pump_axis_m": 9, "installation": "dry"}, "npsh", "fail"),
        ({"pump": {"motor_kw": 0.9}}, "motor_power", "fail"),
        ({"duty_pumps": 3}, "switch_band", "warn"),
        ({"pump": {"free_passage_mm": 40}}, "free_passage", "fail"),
        ({"pump": {"free_passage_mm": 60}, "basket": {"opening_mm": 70}}, "basket_opening", "fail"),
        ({"pump": {"rated_flow_lps": 5, "rated_head_m": 9}}, "rated_flow", "fail"),
        ({"pump": {"rated_flow_lps": 6, "rated_head_m": 7}}, "rated_head", "fail"),
        ({"pipes": [pipe("main", 110, 10)]}, "min_velocity", "fail"),
        ({"pipes": [pipe("suction", 65, 1), pipe("main", 65, 10)]}, "max_velocity", "fail"),
    ],
)
def test_each_check_catches_its_fault(changes, rule, status):
    assert (rule, status) in unmet(designed(**changes)) - unmet(designed())


def test_what_cannot_be_verified_never_passes():
    assert unmet(designed()) == {(r, "warn") for r in ("npsh", "surge_pressure", "surge_vacuum")}
    assert "at most 9.11" in say(check_of(designed(), "npsh").message)
    assert check_of(designed(pump={"npsh_m": 9}), "npsh").status == "pass"


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"pump_axis_m": -5.01}, ("pump_axis_m",), "below the well's floor"),
        ({"well": WELL | {"min_level_m": -0.7}}, ("well", "min_level_m"), "above the floor"),
        ({"well": WELL | {"max_level_m": -0.17}}, ("well", "max_level_m"), "the lowest water"),
        ({"discharge_level_m": 0}, ("discharge_level_m",), "the highest water level"),
        ({"ground_m": 0.1}, ("ground_m",), "out of order"),
        ({"well": WELL | {"width_m": 1}}, ("well", "diameter_m"), "not both"),
        ({"well": {"length_m": 2, "floor_m": -1}}, ("well", "width_m"), "a length and a width"),
        ({"well": {"diameter_m": 2}, "pump_axis_m": None}, ("inlet_invert_m",), "can be proposed"),
        ({"well": {"diameter_m": 0.5, "floor_m": -0.5}}, ("discharge_level_m",), "out of order"),
        ({"pump_curve": curve(CURVE[:2])}, ("pump_curve",), "at least 3 points"),
        ({"pump_curve": curve([(0, 9), (5, 8), (4, 7)])}, ("pump_curve", 2, "flow_lps"), "rise"),
        ({"pump_curve": curve([(0, 9), (4, 10), (5, 7)])}, ("pump_curve", 1, "head_m"), "hump"),
        ({"speed_ratio": 0.9}, ("speed_ratio",), "needs the pump's curve"),
        ({"pipes": [pipe("suction", 80, 1)]}, ("pipes",), "must be the force main"),
        ({"pipes": [pipe("main", 80, 9, 0, None)]}, ("pipes", 0, "roughness_mm"), "a material"),
        ({"pipes": [pipe("main", 80, 9, material="pead")]}, ("pipes", 0, "diameter_mm"), "63, 75"),
        ({"inflow": flows([0, 0], [0, 0], [0, 0])}, ("inflow",), "No flow"),
    ],
)
def test_bad_input_is_refused_at_its_field(changes, path, words):
    ((found, message),) = faults_in(project([station(**changes)]))
    assert found == path
    assert words in message


def test_a_blank_well_is_told_with_the_other_blanks():
    data = project([station(well={}, discharge_level_m=None)])
    assert {("well", "diameter_m"), ("discharge_level_m",)} <= dict(faults_in(data)).keys()
