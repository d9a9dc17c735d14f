"""Flows that pass from unit to unit."""

from pytest import approx

from hydraulics import calculate, validate_system
from reports.language.wording import say
from tests.cases import flows, project
from tests.stations import intake


def passing(name, *senders, inflow=None):
    """In dry weather an intake hands on just what it receives."""
    return intake(id=name, name=name, inflow=inflow, **{"from": list(senders)})


def repeats(*units):
    outcomes = calculate(validate_system(project(list(units))))
    checks = ((name, c) for name, outcome in outcomes.items() for c in outcome.record.checks)
    return {name: check for name, check in checks if check.rule.id == "flow_twice"}


SOURCE = passing("Source", inflow=flows([2, 4], [3, 6], [5, 8]))


def test_a_flow_that_arrives_by_two_ways_is_told_where_they_meet():
    sewer = passing("Sewer", "Source", inflow=flows([1, 1], [1, 1], [1, 1]))
    ways = (passing("Left", "Sewer"), passing("Right", "Sewer"))
    found = repeats(SOURCE, sewer, *ways, passing("End", "Left", "Right"), passing("Past", "End"))
    assert list(found) == ["End"]
    assert (found["End"].status, found["End"].value) == ("warn", approx(8 + 1))
    assert say(found["End"].message).startswith("The flow of Sewer arrives")


def test_a_unit_may_not_receive_from_both_a_sender_and_its_source():
    found = repeats(SOURCE, passing("Sewer", "Source"), passing("End", "Source", "Sewer"))
    assert found["End"].value == approx(8)


def test_alternatives_that_never_meet_and_separate_sources_are_no_repeat():
    other = passing("Other", inflow=flows([1, 1], [1, 1], [1, 1]))
    assert not repeats(SOURCE, other, passing("A", "Source", "Other"), passing("B", "Source"))
