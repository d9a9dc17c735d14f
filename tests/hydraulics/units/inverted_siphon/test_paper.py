"""The figures that Tsutiya and Além Sobrinho print.

They round each loss to the centimetre before adding, and read flows and years off their charts,
which sets the tolerances.
"""

import pytest
from pytest import approx

from tests.cases import outcome_of, paper_project


@pytest.fixture(scope="module")
def results():
    return outcome_of(paper_project()).results


def test_barrels_by_both_criteria(results):
    assert results.required_diameters_mm == approx([412, 505, 521], abs=0.6)
    areas = [0.7854 * (size / 1000) ** 2 for size in results.required_peak_diameters_mm]
    assert areas == approx([0.123, 0.191, 0.181], abs=0.0006)
    assert results.barrels_mm == (400, 500, 500)


def test_table_2_local_losses(results):
    assert results.local_k == approx(1.90)


# The paper prints 1.48 m/s at 180 L/s in 400 mm; 0.180 / 0.12566 is 1.43.
@pytest.mark.parametrize(
    ("size", "velocities", "totals"),
    [
        (
            "400",
            [0.24, 0.48, 0.71, 0.95, 1.19, 1.43, 1.67],
            [0.02, 0.06, 0.13, 0.23, 0.36, 0.52, 0.71],
        ),
        (
            "500",
            [0.15, 0.31, 0.46, 0.61, 0.76, 0.92, 1.07, 1.22, 1.37, 1.52, 1.68],
            [0.02, 0.02, 0.05, 0.09, 0.13, 0.18, 0.24, 0.32, 0.40, 0.49, 0.60],
        ),
    ],
)
def test_tables_3_and_4_losses(results, size, velocities, totals):
    rows = results.loss_tables[size][: len(totals)]
    assert [row.velocity_mps for row in rows] == approx(velocities, abs=0.009)
    assert [row.total_m for row in rows] == approx(totals, abs=0.018)


def test_table_5_bands(results):
    bands = results.bands
    sets = [(400,), (500,), (400, 500), (500, 500), (400, 500, 500)]
    assert [band.barrels_mm for band in bands] == sets
    assert [band.max_flow_lps for band in bands] == approx([150, 250, 400, 500, 650], abs=3.2)
    assert [b.min_head_loss_m for b in bands] == approx([0.10, 0.13, 0.14, 0.23, 0.21], abs=0.012)
    least = [group.min_velocity_mps for band in bands for group in band.velocities]
    assert least == approx([0.64, 0.76, 0.74, 0.80, 1.02, 0.90, 0.99], abs=0.015)


def test_table_6_years(results):
    assert [band.to_year for band in results.bands] == approx([1, 5, 13, 18, 25], abs=0.95)


def test_tables_7_and_8_levels(results):
    bands = results.bands
    assert [b.inlet_depth_ratio for b in bands] == approx([0.30, 0.39, 0.50, 0.57, 0.69], abs=0.01)
    inlet, outlet = (
        [384.24, 384.31, 384.40, 384.46, 384.55],
        [383.89, 383.96, 384.05, 384.11, 384.20],
    )
    assert [band.inlet_level_m for band in bands] == approx(inlet, abs=0.008)
    assert [band.outlet_level_m for band in bands] == approx(outlet, abs=0.008)
    assert results.outlet_floor_m == approx(383.65)


def test_vent(results):
    assert 0.7854 * (results.vent_required_diameter_mm / 1000) ** 2 == approx(0.0519, abs=1e-4)
    assert results.vent_diameter_mm == 250
