import math

import pytest
from fluids.friction import Colebrook
from fluids.geometry import A_partial_circle
from fluids.open_flow import V_Manning
from pytest import approx

from hydraulics.core.rounding import nearest_size, round_up
from hydraulics.physics import friction, part_full
from hydraulics.physics.iron import DUCTILE_IRON, lined_size


@pytest.mark.parametrize("reynolds", [2000, 4e3, 1e5, 1e6, 1e8])
@pytest.mark.parametrize("relative", [0, 1e-6, 1e-4, 5e-3, 0.05])
def test_friction_factor_agrees_with_fluids(reynolds, relative):
    assert friction.friction_factor(relative, 1, reynolds) == approx(Colebrook(reynolds, relative))


def test_laminar_friction():
    assert friction.friction_factor(0.002, 0.4, 800) == 0.08


@pytest.mark.parametrize("ratio", [0.001, 0.05, 0.3, 0.5, 0.75, 0.9, 0.93])
@pytest.mark.parametrize("bore", [0.1, 0.8, 3])
def test_normal_depth_agrees_with_fluids(bore, ratio):
    area, perimeter = A_partial_circle(bore, ratio * bore), bore * math.acos(1 - 2 * ratio)
    flow = area * V_Manning(area / perimeter, 0.004, 0.013)
    assert part_full.normal_depth(flow, bore, 0.004, 0.013) == approx(ratio * bore)


def test_a_pipe_carries_at_most_1_076_of_its_full_flow():
    full = math.pi * 0.4**2 / 4 * V_Manning(0.1, 0.004, 0.013)
    assert part_full.greatest_flow(0.4, 0.004, 0.013) == approx(1.0757 * full, rel=1e-4)
    assert part_full.normal_depth(1.08 * full, 0.4, 0.004, 0.013) is None


def test_the_rule_for_iron_walls_gives_the_catalogues_from_dn_250():
    sizes = [dn for dn in DUCTILE_IRON if dn >= 250]
    assert [lined_size(dn).wall_mm for dn in sizes] == [DUCTILE_IRON[dn].wall_mm for dn in sizes]


def test_rounding():
    assert nearest_size(425, [400, 450]) == 450
    assert round_up(0.1 + 0.2, 0.05) == 0.3
    assert round_up(0.301, 0.05) == 0.35
