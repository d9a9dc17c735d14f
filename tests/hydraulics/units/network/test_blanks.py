"""A section that is verified as it is, and lacks a value."""

import pytest

from tests.cases import check_of, faults_in, outcome_of
from tests.networks import fixed, network, priced
from tests.reports.memorials import body, words

RULES = {
    "diameter_mm": "diameter_given",
    "invert_up_m": "invert_up_given",
    "invert_down_m": "invert_down_given",
}


def lacking(key, own=None, **more):
    second = fixed(200, 98.3, 97.8) | (own or {})
    del second[key]
    sections = [("A", "B", 50, fixed(200, 98.8, 98.3)), ("B", "C", 50, second)]
    return network({"A": 100, "B": 99.5, "C": 99}, sections, **more)


def unmet(outcome):
    return [
        (c.rule.id, c.subject.key, c.status) for c in outcome.record.checks if c.status != "pass"
    ]


@pytest.mark.parametrize("key", RULES)
def test_a_file_is_refused_unless_it_asks_for_proposals(key):
    assert [path for path, _message in faults_in(lacking(key, mode="verify"))] == [
        ("sections", 1, key)
    ]


@pytest.mark.parametrize(
    ("key", "proposed"), [("diameter_mm", 200), ("invert_up_m", 98.3), ("invert_down_m", 97.9)]
)
def test_the_value_is_proposed_and_a_check_fails_for_it(key, proposed):
    outcome = outcome_of(lacking(key, mode="verify", propose_blanks=True))
    assert getattr(outcome.results.sections["BC"], key) == pytest.approx(proposed)
    assert unmet(outcome) == [(RULES[key], "BC", "fail")]
    assert check_of(outcome, RULES[key]).value is None


def test_what_is_proposed_for_an_existing_section_is_not_said_to_exist():
    data = lacking("diameter_mm", {"existing": True}, propose_blanks=True)
    for outcome in (outcome_of(data), outcome_of(priced(data))):
        result = outcome.results.sections["BC"]
        assert result.diameter_reason not in ("existing", "given")
        assert (result.slope_reason, result.depth_reason) == ("existing", "existing")
        assert unmet(outcome) == [("diameter_given", "BC", "fail")]


def test_the_memorial_does_not_call_the_network_verified():
    text = words(body(lacking("diameter_mm", mode="verify", propose_blanks=True)))
    assert "was not given in BC. What is shown in its place is only a proposal" in text
    assert "and verified." not in text
    assert "has the capacity" not in text
