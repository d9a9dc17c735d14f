"""Losses and the sharing of flow, beside `fluids` and EPANET."""

from itertools import combinations

import numpy as np
import pytest
import wntr
from fluids.friction import Colebrook
from pytest import approx
from scipy.optimize import brentq

from hydraulics.units.inverted_siphon.bands import all_open
from hydraulics.units.inverted_siphon.barrel import Barrel
from tests.cases import outcome_of, paper_project


def peer_velocity(bore, head):
    """In one of the paper's barrels: 40 m, K = 2 mm and ΣK = 1.9."""

    def loss(v):
        return (Colebrook(v * bore / 1e-6, 0.002 / bore) * 40 / bore + 1.9) * v * v / 19.62

    return brentq(lambda v: loss(v) - head, 0.02, 20)


def peer_flow(bores, head):
    return sum(peer_velocity(bore, head) * np.pi * bore**2 / 4 * 1000 for bore in bores)


def peer_slowest(year):
    """The slowest barrel's velocity at the mean and the peak flow, by plain search."""
    mean, peak, greatest = (
        np.interp(year, [0, 10, 20], flows)
        for flows in ([80, 200, 328], [111, 283, 446], [130, 336, 534])
    )
    sets = {part for count in (1, 2, 3) for part in combinations((0.4, 0.5, 0.5), count)}
    opened = min(
        (peer_flow(part, 0.35), part) for part in sets if peer_flow(part, 0.35) >= greatest
    )[1]
    heads = (brentq(lambda h, q=q: peer_flow(opened, h) - q, 0.005, 1) for q in (mean, peak))
    return [peer_velocity(opened[0], head) for head in heads]


def test_self_cleaning_over_the_horizon_agrees_with_a_search_on_fluids():
    results = outcome_of(paper_project()).results
    by_year = {year: peer_slowest(year) for year in range(21)}
    missed = [year for year, (mean, peak) in by_year.items() if mean < 0.6 and peak < 0.9]
    assert list(results.missed_cleaning_years) == missed == [1, 2, 3, 6, 7, 8, 9, 10, 19, 20]
    change_year = (peer_flow([0.5], 0.35) - 130) / (336 - 130) * 10
    assert results.worst_peak_year == approx(change_year)
    assert results.worst_peak_velocity_mps == approx(peer_slowest(change_year + 1e-7)[1])


# EPANET's Darcy factor is Swamee and Jain's, and its Manning rounds 4/3 and the unit factor.
@pytest.mark.filterwarnings("ignore:Changing the headloss formula")
@pytest.mark.parametrize(
    ("formula", "coefficient", "epanet_name", "epanet_coefficient"),
    [
        ("darcy_weisbach", 2, "D-W", 0.002),
        ("hazen_williams", 100, "H-W", 100),
        ("manning", 0.015, "C-M", 0.015),
    ],
)
def test_parallel_barrels_agree_with_epanet(
    tmp_path, monkeypatch, formula, coefficient, epanet_name, epanet_coefficient
):
    monkeypatch.chdir(tmp_path)
    sizes = (200, 400, 700)
    model = wntr.network.WaterNetworkModel()
    model.options.hydraulic.headloss = epanet_name
    model.options.hydraulic.inpfile_units = "LPS"
    model.add_reservoir("inlet", base_head=10)
    model.add_junction("outlet", base_demand=0.8)
    for size in sizes:
        model.add_pipe(str(size), "inlet", "outlet", 65, size / 1000, epanet_coefficient, 2.4)
    solved = wntr.sim.EpanetSimulator(model).run_sim()

    split = all_open([Barrel(size, 65, 2.4, formula, coefficient) for size in sizes], 1).split(800)
    flows = [solved.link["flowrate"][str(size)].iloc[0] * 1000 for size in sizes]
    assert split.flows_lps == approx(flows, rel=0.003)
    assert split.head_m == approx(10 - solved.node["head"]["outlet"].iloc[0], rel=0.006)
