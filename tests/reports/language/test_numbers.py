import math
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from hydraulics.core.checks import Rule
from hydraulics.core.sources import GEOMETRY
from hydraulics.core.text import _
from reports.language.numbers import format_all, format_number
from reports.language.wording import say, say_both_sides


@pytest.mark.parametrize(
    ("value", "decimals", "english", "portuguese"),
    [
        (0.125, 2, "0.13", "0,13"),
        (2.675, 2, "2.68", "2,68"),
        (-0.001, 2, "0.00", "0,00"),
        (-5.01, None, "−5.01", "−5,01"),
        (2027, None, "2027", "2027"),
        (1234567.5, 1, "1,234,567.5", "1.234.567,5"),
        (math.pi / 1000, None, "0.003142", "0,003142"),
        (384.125, None, "384.125", "384,125"),
    ],
)
def test_format_number(value, decimals, english, portuguese):
    assert format_number(value, decimals) == english
    with translation.override("pt-br"):
        assert format_number(value, decimals) == portuguese


def test_nan_is_never_shown():
    with pytest.raises(ValueError, match="cannot be shown"):
        format_number(math.nan)


def test_a_near_miss_does_not_look_equal_to_its_limit():
    check = Rule("r", _("x"), "≤", "", 2, GEOMETRY).check(0.7503, 0.75, remedy=_("x"))
    assert say_both_sides(check) == ("0.7503", "≤\xa00.7500")


@pytest.mark.parametrize(("language", "written"), [("pt-br", "03/04/2026"), ("en", "2026-04-03")])
def test_no_date_puts_the_month_before_the_day_and_the_year(language, written):
    with translation.override(language):
        assert say(date(2026, 4, 3)) == written


@given(st.lists(st.integers(-(10**5), 10**8)))
def test_a_column_rounds_halves_up_as_decimal_arithmetic_does(thousandths):
    exact = [(Decimal(n) / 1000).quantize(Decimal("0.01"), ROUND_HALF_UP) for n in thousandths]
    written = format_all([n / 1000 for n in thousandths], 2)
    assert [Decimal(text.replace(",", "").replace("−", "-")) for text in written] == exact


@pytest.mark.parametrize("wrong", [math.nan, math.inf])
def test_a_column_refuses_what_is_no_result(wrong):
    with pytest.raises(ValueError, match="cannot be shown"):
        format_all([1.0, wrong, 2.0], 2)
