"""A memorial says why a proposal departs from its method, and lists the limit behind it."""

import pytest

from tests.cases import paper_project, project
from tests.hydraulics.units.inverted_siphon.test_proposal import LONG, papers_flows_in
from tests.hydraulics.units.pump_station.test_proposal import DEEP
from tests.networks import street
from tests.reports.memorials import body, words
from tests.stations import station

PLANT = {"id": "u", "kind": "filter_plant", "people": 1000, "per_capita_lpd": 25}


@pytest.mark.parametrize(
    ("data", "phrases"),
    [
        (
            paper_project(**LONG),
            ["They are enlarged", "Limit on the head loss", "no self-cleaning design"],
        ),
        (paper_project(**papers_flows_in(21)), ["each of the 21 stages", "number of barrels"]),
        (
            project([station(**DEEP | {"duty_pumps": 3})]),
            ["Greatest depth of the well", "Widen the well", "that size failed a check"],
        ),
        (street([100] * 3, 30, available_head_m=1), ["has the least slope", "the least velocity"]),
        (project([PLANT]), ["larger than the flow needs", "Greatest length of a filter"]),
    ],
)
def test_the_memorial_explains_it(data, phrases):
    text = words(body(data))
    assert [phrase for phrase in phrases if phrase not in text] == []
