"""Siphons of every size and regime, against the energy balance as `fluids` works it."""

from math import pi

from fluids import friction as peer
from fluids.core import K_from_f, head_from_K
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.siphons import lecture, results_of

PEERS = {
    "colebrook": peer.Clamond,
    "churchill": peer.Churchill_1977,
    "haaland": peer.Haaland,
    "swamee_jain": peer.Swamee_Jain_1976,
}


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


siphons = st.fixed_dictionaries(
    {
        "diameter_mm": powers_of_ten(0.8, 3.3),
        "head_m": powers_of_ten(-2.5, 2),
        "length_m": powers_of_ten(0, 3),
        "roughness_mm": st.floats(0, 1),
        "local_k": st.floats(1, 30),
        "friction": st.sampled_from(list(PEERS)),
        "temperature_c": st.none(),
        "crest": st.none(),
    }
)


@settings(max_examples=200)
@given(siphons)
def test_the_flow_spends_the_head(siphon):
    results, bore = results_of(lecture(**siphon)), siphon["diameter_mm"] / 1000
    velocity = results.flow_lps / 1000 / (pi * bore**2 / 4)
    reynolds, relative = velocity * bore / 1e-6, siphon["roughness_mm"] / siphon["diameter_mm"]
    factors = [64 / reynolds, PEERS[siphon["friction"]](max(reynolds, 2000), relative)]
    if siphon["friction"] == "churchill":
        factors = [peer.Churchill_1977(reynolds, relative)]
    elif reynolds != approx(2000):
        factors = [factors[reynolds > 2000]]
    heads = [
        head_from_K(siphon["local_k"] + K_from_f(f, siphon["length_m"], bore), velocity, 9.81)
        for f in factors
    ]
    assert heads[0] * (1 - 1e-5) <= siphon["head_m"] <= heads[-1] * (1 + 1e-5)


@settings(max_examples=100)
@given(siphons)
def test_the_flow_of_a_bore_asks_for_that_bore(siphon):
    flow_lps = results_of(lecture(**siphon)).flow_lps
    if flow_lps >= 1e-5:
        sized = results_of(lecture(**siphon | {"diameter_mm": None, "flow_lps": flow_lps}))
        assert sized.diameter_mm == approx(siphon["diameter_mm"])


def test_the_iteration_settles_all_through_churchills_transition():
    tube = {"diameter_mm": 10, "length_m": 10, "roughness_mm": 2, "crest": None}
    by_head = [results_of(lecture(**tube, head_m=n / 100)) for n in range(5, 130, 2)]
    assert by_head[0].reynolds < 2000 < 4000 < by_head[-1].reynolds
    for results in by_head:
        assert results.friction_factor == approx(peer.Churchill_1977(results.reynolds, 0.2))
