import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from projects.text.numbers import read_typed
from reports.language.numbers import format_for_input


@pytest.mark.parametrize("language", ["pt-br", "en"])
@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0,35", 0.35), ("0.35", 0.35), (",35", 0.35), ("0.350", 0.35), ("0,350", 0.35),
        ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1 234,5", 1234.5), ("1.234.567", 1234567),
        ("1234.567", 1234.567), (" −5,01 ", -5.01), ("12.", 12), ("3,6e-3", 0.0036),
        ("", None), ("-", None), ("nan", None), ("inf", None), ("1e999", None), ("1_0", None),
        ("1,2,3", None), ("1.23,4", None), ("4 0", None), ("٤٠", None), ("40 m", None),
    ],
)  # fmt: skip
def test_clear_numbers_read_the_same_in_both_languages(language, text, number):
    with translation.override(language):
        assert read_typed(text) == number


@pytest.mark.parametrize(("language", "own", "other"), [("pt-br", ",", "."), ("en", ".", ",")])
def test_three_digits_after_the_other_mark_are_ambiguous(language, own, other):
    with translation.override(language):
        assert read_typed(f"1{own}200") == 1.2
        assert read_typed(f"1{other}200") is None
        assert read_typed(f"1{other}200", fits=lambda number: number >= 20) == 1200


@given(st.floats(-1e9, 1e9), st.sampled_from(["pt-br", "en"]))
def test_a_form_reads_back_exactly_what_it_showed(number, language):
    with translation.override(language):
        assert read_typed(format_for_input(number)) == number
