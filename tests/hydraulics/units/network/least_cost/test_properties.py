"""What holds for any least-cost design, on seeded random networks."""

from copy import deepcopy

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hydraulics import InputError, validate_system
from hydraulics.core.flows import Inflow
from hydraulics.units.network.costing import Rates
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.least_cost.constraints import NetworkRules
from hydraulics.units.network.least_cost.costs import NetworkCosts
from hydraulics.units.network.least_cost.finding import failing_sections
from hydraulics.units.network.least_cost.search import search
from tests.cases import outcome_of
from tests.hydraulics.units.network.test_properties import networks
from tests.networks import PRICES

LEVELS = ("diameter_mm", "invert_up_m", "invert_down_m")
PIPES = {str(size): 20 + size**2 / 450 for size in range(150, 1600, 50)}


def in_mode(data, mode):
    data = deepcopy(data)
    data["units"][0] |= {"mode": mode, "prices": PRICES | {"pipe_per_m": PIPES}}
    return data


def unmet(outcome):
    return {(c.rule.id, c.subject.key) for c in outcome.record.checks if c.status != "pass"}


@st.composite
def partly_fixed(draw):
    """Some values are fixed where design mode has them, or a little off."""
    data = draw(networks())
    laid = outcome_of(data).results.sections
    for section in data["units"][0]["sections"]:
        if draw(st.integers(0, 3)) == 0:
            result, lower_m = laid[section["id"]], draw(st.sampled_from([0, 0, 0.3, -0.05]))
            for key in draw(st.sets(st.sampled_from([*LEVELS, "slope"]), max_size=3)):
                section[key] = getattr(result, key) - (lower_m if key.startswith("invert") else 0)
            if abs(section.get("slope", 0)) > 1:
                del section["slope"]
    return data


@settings(max_examples=60)
@given(networks())
def test_it_is_never_dearer_brings_no_warning_and_passes_verification(data):
    usual, least = (outcome_of(in_mode(data, mode)) for mode in ("design", "least_cost"))
    comparison = least.results.least_cost
    assert least.results.cost <= usual.results.cost
    assert comparison.saving == approx(usual.results.cost - least.results.cost, abs=1e-6)
    again = in_mode(data, "verify")
    for section in again["units"][0]["sections"]:
        section |= {key: getattr(least.results.sections[section["id"]], key) for key in LEVELS}
    verified = outcome_of(again)
    assert verified.results.cost == approx(least.results.cost)
    assert unmet(verified) == unmet(least) <= unmet(usual)


@settings(max_examples=60)
@given(partly_fixed())
def test_the_search_itself_meets_the_checks_wherever_design_mode_does(data):
    """So design mode's result is a guard, and not what hides a fault of the search."""
    system = validate_system(in_mode(data, "design"))
    study = Study(system.units[0], Inflow(system.stages, system.units[0].inflow))
    if not failing_sections(study, study.usual):
        costs = NetworkCosts(study, Rates.of(study.network.prices))
        laid = study.lay(search(study.tree, NetworkRules(study), costs).choices)
        assert not failing_sections(study, laid)
        assert (
            sum(study.costs_of(laid).values()) <= sum(study.costs_of(study.usual).values()) * 1.0005
        )


@settings(max_examples=60)
@given(partly_fixed())
def test_what_is_fixed_stays_or_the_sections_in_the_way_are_named(data):
    sections = data["units"][0]["sections"]
    try:
        laid = outcome_of(in_mode(data, "least_cost")).results.sections
    except InputError as error:
        named = {fault.row_id for fault in error.faults}
        assert set() < named <= {section["id"] for section in sections}
        assert any(check.status == "fail" for check in outcome_of(data).record.checks)
        return
    for section in sections:
        for key in section.keys() & {*LEVELS, "slope"}:
            assert getattr(laid[section["id"]], key) == approx(section[key], abs=1e-9)
