"""Numbers as a language writes them."""

from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from math import isfinite

from django.utils.translation import get_language

SIGNIFICANT_DIGITS = 4
# A value that is this short was typed by someone, and is shown whole.
TYPED_DIGITS = 8
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)
# In binary 2.675 is a hair under the half, and would round down.
_PAST_A_HALF = 1 + 1e-13
# A check takes less than this for no difference.
_FINEST_PLACE = 9
_SWAPPED = str.maketrans(",.", ".,")


def decimal_mark() -> str:
    return "." if (get_language() or "").startswith("en") else ","


def format_number(value: float, decimals: int | None = None) -> str:
    """Format to `decimals` places or else, without trailing zeros, to four significant digits."""
    return formatter(_places_needed(value) if decimals is None else decimals)(value)


def formatter(decimals: int) -> Callable[[float], str]:
    """Formats a whole column in the language of the moment, without asking for it at each cell.

    Halves round up, as in a spreadsheet. Thousands are grouped from 10,000 on, so that years and
    diameters stay plain.
    """
    plain, grouped, mark = f".{decimals}f", f",.{decimals}f", decimal_mark()

    def format_(value: float) -> str:
        size = abs(value) * _PAST_A_HALF
        if size < 10_000:
            digits = format(size, plain).replace(".", mark)
        elif isfinite(size):
            digits = format(size, grouped).translate(_SWAPPED if mark == "," else {})
        else:
            raise ValueError(f"{value} cannot be shown as a result")
        return f"−{digits}" if value < 0 and digits.strip("0.,") else digits

    return format_


def format_all(values: Sequence[float], decimals: int) -> list[str]:
    """As `formatter` for each. The usual column, with no sign or thousands, is set in one go."""
    if not (values and min(values) >= 0 and max(values) < 9_999 and isfinite(sum(values))):
        return list(map(formatter(decimals), values))
    digits = f"%.{decimals}f " * len(values) % tuple([abs(v) * _PAST_A_HALF for v in values])
    return digits.replace(".", decimal_mark()).split()


def _places_needed(value: float) -> int:
    number = Decimal(f"{value:.12g}").normalize(_EXACT)
    if not number.is_finite():
        return 0
    if len(number.as_tuple().digits) > TYPED_DIGITS:
        place = min(0, number.adjusted() - SIGNIFICANT_DIGITS + 1)
        number = _EXACT.quantize(number, Decimal(1).scaleb(place)).normalize(_EXACT)
    return max(0, -int(number.as_tuple().exponent))


def format_for_input(value: float, mark: str = "") -> str:
    """Every digit and no grouping, so that a form gives back exactly what it was shown."""
    digits = repr(value).removesuffix(".0")
    if "e" in digits:
        digits = f"{Decimal(digits):f}"
    return digits.replace(".", mark or decimal_mark())


def decimals_to_tell_apart(value: float, limit: float, decimals: int) -> int:
    """Enough places that a value which misses its limit does not look equal to it."""
    for places in range(decimals, _FINEST_PLACE + 1):
        if format_number(value, places) != format_number(limit, places):
            return places
    return decimals
