import pytest

from tests.cases import flows
from tests.reports.memorials import assert_whole, body, words
from tests.siphons import daee, lecture, point

BY_LENGTH = {"local_k": None, "equivalent_length_m": 2, "crest": point(0.5, 2.4)}
TUBE = {"diameter_mm": 10, "length_m": 10, "friction": None, "temperature_c": None}


@pytest.mark.parametrize(
    ("data", "charts", "phrase"),
    [
        (lecture(material="ductile_iron", diameter_mm=50), 3, "an error of −24.2%"),
        (lecture(crest=None), 2, "the pressures were not checked"),
        (lecture(head_m=None, flow_lps=3, **BY_LENGTH), 3, "taken as the most they could be"),
        (lecture(diameter_mm=None, inflow=flows([1], [2], [3])), 3, "this exact bore"),
        (lecture(diameter_mm=None, flow_lps=3, diameters_mm=[40, 60]), 3, "60 mm is adopted"),
        (lecture(**TUBE, head_m=0.01), 3, "The flow is laminar"),
        (lecture(**TUBE, head_m=0.09), 3, "taken at the limit, Re = 2000"),
        (lecture(length_m=40, crest=point(12, 15)), 3, "The column breaks"),
        (daee(fittings=None), 2, "No fittings were given"),
        (daee(crest=point(12, 20), max_head_m=4), 3, "The column breaks"),
        (daee(crest=point(0, 0, local_k=1), flow_lps=9000), 3, "No listed diameter carries"),
    ],
)
def test_the_chapter_is_whole_and_follows_the_data(data, charts, phrase):
    markup = body(data)
    assert_whole(markup, charts)
    assert phrase in words(markup)
