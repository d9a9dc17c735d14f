"""A slip in declaring a kind is told by name, and what a kind gives can be pickled."""

import pickle

import pytest

from hydraulics import calculate, validate_system
from hydraulics.core.fields import Model, about
from hydraulics.units.takeoff.items import Item
from projects.examples import EXAMPLES


def test_a_row_cannot_be_identified_by_a_key_that_it_lacks():
    with pytest.raises(LookupError, match="nome"):

        class Row(Model):
            identified_by = ("nome",)

            name: str


def test_a_field_without_its_label():
    class Row(Model):
        name: str

    with pytest.raises(LookupError, match="needs an `About`"):
        about(Row.model_fields["name"])


def test_an_item_of_no_family():
    with pytest.raises(ValueError, match="headwall/300 must start with one of"):
        assert Item("headwall/300", "Headwall", "un").order


def test_outcomes_pass_between_processes():
    """Those of a station hold constants, such as g, that carry their symbols."""
    outcomes = calculate(validate_system(EXAMPLES["sao-joao"].data()))
    copied = pickle.loads(pickle.dumps(outcomes))
    assert [each.results for each in copied.values()] == [
        each.results for each in outcomes.values()
    ]
