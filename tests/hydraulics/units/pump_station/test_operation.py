"""Operating points, against EPANET and against the affinity laws."""

import pytest
import wntr
from pytest import approx

from reports.language.wording import say
from tests.cases import check_of
from tests.stations import CURVE, curve, designed, pipe, unmet

PIPES = [
    pipe("suction", 100, 4, 1.4, 0.8, new_roughness_mm=0.25),
    pipe("manifold", 80, 9.8, 10.4, 0.8, new_roughness_mm=0.25),
    pipe("main", 110, 200, 1.2, 0.07, new_roughness_mm=0.0015),
    pipe("main", 96.8, 113, 1.5, 0.07, new_roughness_mm=0.0015),
]


def by_epanet(points, case, folder):
    """The flow in the main, and a pump's head."""
    model = wntr.network.WaterNetworkModel()
    with pytest.warns(UserWarning, match="headloss"):
        model.options.hydraulic.headloss = "D-W"
    model.options.hydraulic.viscosity = 1e-6 / 1.022e-6
    model.options.hydraulic.inpfile_units = "LPS"
    model.add_curve("curve", "HEAD", [(flow / 1000, head) for flow, head in points])
    model.add_reservoir("well", {"min_level": -0.17, "max_level": 0.28}[case.level])
    model.add_reservoir("end", 1.58)

    def lay(name, start, end, data):
        roughness = data["roughness_mm" if case.aged else "new_roughness_mm"] / 1000
        bore = data["diameter_mm"] / 1000
        model.add_pipe(name, start, end, data["length_m"], bore, roughness, data["local_k"])

    model.add_junction("header")
    model.add_junction("joint")
    for n in range(case.pumps):
        model.add_junction(f"in{n}")
        model.add_junction(f"out{n}")
        lay(f"suction{n}", "well", f"in{n}", PIPES[0])
        model.add_pump(f"pump{n}", f"in{n}", f"out{n}", "HEAD", "curve", speed=case.speed_ratio)
        lay(f"manifold{n}", f"out{n}", "header", PIPES[1])
    lay("first", "header", "joint", PIPES[2])
    lay("second", "joint", "end", PIPES[3])
    results = wntr.sim.EpanetSimulator(model).run_sim(str(folder / "station"))
    heads = results.node["head"].iloc[0]
    return 1000 * results.link["flowrate"]["second"].iloc[0], heads["out0"] - heads["in0"]


@pytest.mark.parametrize("points", [CURVE, [(0, 14), (6, 9.9), (11, 2.2)], CURVE[1:]])
def test_every_operating_point_agrees_with_epanet(points, tmp_path):
    outcome = designed(pipes=PIPES, pump_curve=curve(points), duty_pumps=3, min_speed_ratio=0.8)
    found = outcome.results.operating_points
    assert (len(found.all), len(found.reduced_speed)) == (3 * 2 * 2, 2)
    for point in (*found.all, *found.reduced_speed):
        assert (point.flow_lps, point.head_m) == approx(
            by_epanet(points, point, tmp_path), rel=0.005
        )


def test_the_named_points_are_the_duty_pumps_and_the_largest_flow_goes_on():
    outcome = designed(pipes=PIPES, pump_curve=curve(CURVE), duty_pumps=2)
    points = outcome.results.operating_points
    named = (points.min_level, points.max_level, points.min_level_new, points.max_level_new)
    assert [(p.pumps, p.level, p.aged) for p in named] == [
        (2, level, aged) for aged in (True, False) for level in ("min_level", "max_level")
    ]
    largest = max(point.flow_lps for point in points.all)
    assert outcome.outflow.peak_lps == outcome.outflow.max_lps == (largest, largest)
    assert outcome.results.required_volume_m3 == approx(largest / 1000 * 600 / 4)


def test_each_pumps_band_holds_its_own_cycle():
    results = designed(pipes=PIPES, pump_curve=curve(CURVE), duty_pumps=2).results
    one, two = (
        max(p.flow_lps for p in results.operating_points.all if p.pumps == n) for n in (1, 2)
    )
    bands = [switch.start_m - switch.stop_m for switch in results.switches]
    assert bands == approx([0.45 * one / two, 0.45 * (two - one) / two])


def test_efficiency_and_npsh_are_read_at_the_like_point_of_the_curve():
    """Both are straight in the flow here: η = 0.05·Q and NPSH = 1 + 0.2·Q."""
    points = [(q, head, 0.05 * q, 1 + 0.2 * q) for q, head in CURVE]
    point = designed(pump_curve=curve(points), speed_ratio=0.9).results.operating_points.min_level
    like = point.flow_lps / 0.9
    assert (point.efficiency, point.npsh_required_m) == approx(
        (0.05 * like, 0.81 * (1 + 0.2 * like))
    )
    assert point.pump_power_kw == approx(9.81e-3 * point.flow_lps * point.head_m / (0.05 * like))


def test_efficiency_is_not_carried_past_the_points_that_give_it():
    points = [(0, 14), (3, 12.6, 0.3, 1), (4, 12, 0.4, 2), (11, 2.2)]
    outcome = designed(pump_curve=curve(points))
    point = outcome.results.operating_points.min_level
    assert point.flow_lps > 4
    assert (point.efficiency, point.pump_power_kw, point.npsh_required_m) == (None, None, None)
    assert check_of(outcome, "npsh").status == "warn"


def test_the_design_speed_gives_the_design_flow():
    ratio = designed(pump_curve=curve(CURVE)).results.operating_points.design_speed_ratio
    slowed = designed(pump_curve=curve(CURVE), speed_ratio=ratio).results.operating_points.min_level
    assert (slowed.flow_lps, slowed.head_m) == approx((5.2158, 7.66), abs=0.005)


@pytest.mark.parametrize(
    ("points", "words", "passed_on"),
    [
        ([(0, 1.2), (3, 1), (6, 0.5)], "0.55\xa0m short", 5.2158),
        ([(8, 12), (9, 11), (10, 9)], "at the first point of its curve, 8.00", 5.2158),
        ([(0, 40), (3, 38), (7, 30)], "not extrapolated", 7),
    ],
)
def test_curves_that_do_not_cross_fail_and_say_why(points, words, passed_on):
    outcome = designed(pump_curve=curve(points))
    found = outcome.results.operating_points
    assert (found.min_level, found.max_level, found.all) == (None, None, ())
    assert {("operating_point", "fail"), ("capacity", "fail")} <= unmet(outcome)
    message = say(check_of(outcome, "operating_point").message)
    assert "The curves do not cross" in message
    assert words in message
    assert outcome.outflow.max_lps[0] == passed_on


def test_one_pump_alone_may_run_off_a_curve_that_two_stay_on():
    outcome = designed(pump_curve=curve([(0, 14), (3, 12.6), (5, 11)]), duty_pumps=2)
    assert check_of(outcome, "operating_point", "pumps:1").status == "fail"
    assert check_of(outcome, "operating_point", "pumps:2").status == "pass"


def test_a_least_speed_that_lifts_nothing_fails():
    """At 30% the shut-off head is 14 × 0.09 = 1.26 m, under the static 1.75 m."""
    outcome = designed(pump_curve=curve(CURVE), min_speed_ratio=0.3)
    assert check_of(outcome, "operating_point", "least_speed").value == approx(1.26 - 1.75)
    assert ("min_speed_velocity", "warn") in unmet(outcome)
