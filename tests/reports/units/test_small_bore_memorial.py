import re

import pytest

from projects.examples import EXAMPLES
from tests.cases import HOSTILE
from tests.networks import books_street, fixed, points, small_bore, street
from tests.reports.memorials import assert_whole, body, words


def test_the_chapter_tells_only_the_regimes_in_use_and_its_sheet_has_the_books_figures():
    text = words(body(books_street()))
    assert "Sections on level ground" in text
    assert not re.search("on sloping ground|under pressure|Table I", text)
    assert "38.0 0.00000 0.102 0.090 1.00 0.041 0.100" in text
    assert "Not met in section AB. Add a TIL" in text


def test_the_example_has_every_regime_the_comparison_and_the_annex():
    text = words(body(EXAMPLES["small-bore"].data() | {"language": "en"}))
    for title in ("Reaches of the stepped", "Collectors under pressure", "Casas do beco"):
        assert title in text
    assert "Diameters 38 – 100 mm 150 mm" in text
    assert "38 11.34 48.27 40.46 34.44 29.69 25.89" in text  # as printed in Table I


def test_an_overspent_head_is_told_apart_from_the_sections():
    text = words(body(books_street(regime="sloped")))
    assert "Head spent: K (Warning). The steps against backwater" in text


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize(
    "data",
    [
        street([100, 99], each={"AB": fixed(38, 98, 98.2, regime="sloped")}),
        street([100, 99], each={"AB": points(9000)}),
        street([100, 99], lots={"people": 0}),
        small_bore({HOSTILE: 100, "B": 100}, [(HOSTILE, "B", 120)], available_head_m=1),
    ],
)
def test_unusual_networks_have_a_whole_memorial(data, language):
    markup = body(data | {"language": language})
    assert "<script" not in markup
    assert_whole(markup)


def test_its_sizes_are_given_as_bores():
    text = words(body(books_street()))
    assert "Ø (mm)" in text
    assert "DN (mm)" not in text
