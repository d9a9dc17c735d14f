from itertools import product

import numpy as np
import pytest
from fluids import friction as peer
from pytest import approx

from hydraulics.physics.friction_laws import LAW_NAMES, factor_by, factor_steps

RELATIVE_ROUGHNESSES = [0, *np.geomspace(1e-7, 0.2, 20).tolist()]


@pytest.mark.parametrize(
    ("law", "reference", "least_reynolds", "tolerance"),
    [
        ("colebrook", peer.Clamond, 2000, 1e-9),
        ("churchill", peer.Churchill_1977, 0.01, 1e-12),
        ("haaland", peer.Haaland, 2000, 1e-12),
        # fluids writes 5.74 as 6.97^0.9.
        ("swamee_jain", peer.Swamee_Jain_1976, 2000, 1e-5),
    ],
)
def test_each_law_agrees_with_fluids(law, reference, least_reynolds, tolerance):
    grid = list(product(np.geomspace(least_reynolds, 1e9, 120).tolist(), RELATIVE_ROUGHNESSES))
    ours = [factor_by(law, 0.3 * relative, 0.3, reynolds) for reynolds, relative in grid]
    assert ours == approx([reference(*case) for case in grid], rel=tolerance)


@pytest.mark.parametrize("law", LAW_NAMES)
def test_laminar_flow_ignores_the_roughness(law):
    assert factor_by(law, 0.002, 0.1, 800) == approx(0.08)


@pytest.mark.parametrize("law", LAW_NAMES)
@pytest.mark.parametrize("reynolds", [500, 2000, 1e5])
def test_the_printed_factor_is_the_one_used(law, reynolds):
    assert factor_steps(law, 1e-4, 0.1, reynolds)[-1].value == factor_by(law, 1e-4, 0.1, reynolds)


def test_churchills_factor_is_the_lectures():
    assert factor_by("churchill", 0.15, 56.2, 85266) == approx(0.027205546, abs=2e-8)
