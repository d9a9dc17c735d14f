"""The force main's profile and its surge, against sums done apart."""

import math

import pytest
from pytest import approx

from tests.cases import check_of, faults_in, project
from tests.stations import designed, pipe, station, unmet

VELOCITY = 5.2158e-3 / (math.pi * 0.0792**2 / 4)
MAIN = [pipe("main", 90, 313, 1.7, material="pead")]


def profile(*rows):
    keys = ("distance_m", "ground_m", "invert_m", "surface")
    return [{k: v for k, v in zip(keys, row, strict=False) if v is not None} for row in rows]


HILLY = profile((0, 3.65, 0.5), (100, 3, 1.4), (200, 2, 0.2), (None, 2.83, 1.5))


def test_the_grade_line_falls_evenly_to_the_discharge():
    """The memorial's main loses 7.66 − 1.75 − 0.80 = 5.11 m."""
    points = designed(pipes=MAIN, profile=HILLY).results.main
    assert [p.distance_m for p in points] == [0, 100, 200, 313]
    grades = [1.58 + 5.11 * (313 - p.distance_m) / 313 for p in points]
    assert [p.grade_m for p in points] == approx(grades, abs=0.01)
    assert [p.feature for p in points] == [None, "high", "low", None]
    assert points[1].cover_m == approx(3 - 1.4 - 0.0792 - 0.0054)


def test_cover_is_checked_by_surface():
    rows = profile((0, 3, 2, "pavement"), (90, 1, 1, "exposed"), (313, 2.5, 1.5))
    outcome = designed(pipes=MAIN, profile=rows, discharge_level_m=2)
    assert check_of(outcome, "cover", "0").status == "pass"
    assert check_of(outcome, "cover", "313").status == "fail"


@pytest.mark.parametrize(
    ("top", "end", "expected"),
    [
        (1.5, 1.5, set()),
        (3, 1.5, {("high_point", "warn")}),
        (6, 1.5, {("high_point", "warn"), ("grade_line", "fail")}),
        (1.5, 1.7, {("high_point", "warn"), ("grade_line", "fail")}),
    ],
)
def test_a_main_above_its_discharge_or_its_grade_line(top, end, expected):
    outcome = designed(pipes=MAIN, profile=profile((0, 9, 0), (100, 9, top), (None, 9, end)))
    assert {c for c in unmet(outcome) if c[0] in ("high_point", "grade_line")} == expected


def test_the_wave_speed_agrees_with_allievis_form():
    """a = 9900/√(48.3 + k·D/e), with k = 10¹⁰/E in kgf/m², which is 98.1 for 1 GPa."""
    surge = designed(pipes=MAIN).results.surge
    assert surge.wave_speed_mps == approx(9900 / math.sqrt(48.3 + 98.1 * 79.2 / 5.4), rel=0.005)
    assert not surge.wave_speed_assumed
    assert designed().results.surge.wave_speed_assumed


def test_a_slow_stop_takes_michauds_surge():
    results = designed(pipes=MAIN, surge={"stop_time_s": 10}, profile=HILLY).results
    head = 2 * 313 * VELOCITY / (9.81 * 10)
    assert results.surge.head_m == approx(head)
    assert results.main[1].surge_min_pressure_m == approx(1.58 - head * 213 / 313 - 1.4)
    assert results.main[0].surge_max_pressure_m == approx(1.58 + head - 0.5)


@pytest.mark.parametrize(("time", "fading_m"), [(0.2, 100), (0, 0)])
def test_a_sudden_stop_takes_joukowskys_up_to_the_critical_length(time, fading_m):
    outcome = designed(
        pipes=MAIN, surge={"wave_speed_mps": 1000, "stop_time_s": time}, profile=HILLY
    )
    head = 1000 * VELOCITY / 9.81
    assert (outcome.results.surge.head_m, outcome.results.surge.michaud_m) == (approx(head), None)
    *before, end = outcome.results.main
    whole = [p for p in before if p.distance_m <= 313 - fading_m]
    assert [p.surge_max_pressure_m + p.invert_m for p in whole] == approx(
        [1.58 + head] * len(whole)
    )
    assert 313 - fading_m in [p.distance_m for p in outcome.results.main]
    assert end.surge_min_pressure_m == approx(0.08)
    assert {("surge_pressure", "warn"), ("surge_vacuum", "warn")} <= unmet(outcome)


def test_a_working_pressure_above_the_class_fails():
    assert ("pressure", "fail") in unmet(designed(pipes=MAIN, discharge_level_m=96))
    assert ("pressure", "fail") not in unmet(designed(pipes=MAIN, discharge_level_m=94))


@pytest.mark.parametrize(
    ("distances", "row", "words"),
    [
        ((5, None), 0, "starts at the station"),
        ((0, 200, 100, None), 2, "must rise"),
        ((0, 400, None), 1, "must rise"),
        ((0, None, None), 1, "required"),
        ((0, 280), 1, "must end where"),
    ],
)
def test_a_profile_must_follow_the_main(distances, row, words):
    rows = profile(*((at, 3, 1) for at in distances))
    ((path, message),) = faults_in(project([station(profile=rows)]))
    assert path == ("profile", row, "distance_m")
    assert words in message
