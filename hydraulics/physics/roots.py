"""The root of a function of one variable."""

from collections.abc import Callable

_SECANT_STEPS = 8


def find_root(
    function: Callable[[float], float], low: float, high: float, *, xtol: float, rtol: float = 1e-11
) -> float:
    """By Brent's method, between two values at which the function differs in sign."""
    # Loading scipy.optimize takes half a second, which a project without roots need not wait for.
    from scipy.optimize import brentq

    return brentq(function, low, high, xtol=xtol, rtol=rtol)


def secant_root(rising: Callable[[float], float], at_zero: float, guess: float) -> float | None:
    """The positive root of a nearly straight function, in fewer steps than `find_root` takes.

    None if the steps do not settle, as at a kink or a jump. `at_zero` is below zero.
    """
    before, value_before, x = 0.0, at_zero, guess
    for _step in range(_SECANT_STEPS):
        value = rising(x)
        slope = (value - value_before) / (x - before)
        if not slope > 0:
            return None
        step = value / slope
        if abs(value) <= -1e-9 * at_zero and abs(step) <= 1e-9 * x:
            return x - step
        before, value_before, x = x, value, x - step
        if x <= 0 or x == before:
            return None
    return None
