"""Numbers as people write them, with either decimal mark and any thousands mark."""

import math
import re
from collections.abc import Callable

from reports.language.numbers import decimal_mark

_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)"
        rf"(\d*|[1-9]\d{{0,2}}(?P<group>[{other} '])\d{{3}}((?P=group)\d{{3}})*)"
        rf"([{mark}]\d*)?([eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, other in ((",", "."), (".", ","))
}
_LOOKALIKES = str.maketrans(
    "−–’\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", "--'   "
)


def read_with_mark(text: str, mark: str) -> float | None:
    """The number that `text` is, if `mark` is its decimal mark."""
    match = _PATTERNS[mark].fullmatch(text.translate(_LOOKALIKES).strip())
    if not match:
        return None
    number = float(match[0].replace(match["group"] or " ", "").replace(mark, "."))
    return number if math.isfinite(number) else None


def readings(text: str) -> list[float]:
    """All that `text` may mean. "1.234" has two readings, and "1.234,5" one."""
    return sorted({n for mark in _PATTERNS if (n := read_with_mark(text, mark)) is not None})


def read_typed(text: str, fits: Callable[[float], bool] = lambda number: True) -> float | None:
    """The one number that was meant, or None if there is none or it cannot be told.

    The language's own decimal mark is always a decimal mark. The other is doubtful only before
    exactly three digits, and then only if the field `fits` both readings or neither.
    """
    candidates = readings(text)
    if len(candidates) > 1:
        if decimal_mark() in text:
            return read_with_mark(text, decimal_mark())
        candidates = list(filter(fits, candidates))
    return candidates[0] if len(candidates) == 1 else None
