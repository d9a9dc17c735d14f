"""Population curves through censuses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import exp, log
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import Step, equation, formula
from hydraulics.core.sources import Source
from hydraulics.core.text import Text, _
from hydraulics.physics.roots import find_root
from hydraulics.units.basin.inputs import Census

ARITHMETIC = Source(_("arithmetic growth"))
GEOMETRIC = Source(_("geometric growth"))
LOGISTIC = Source(_("logistic growth"))

P0 = Annotated[float, Symbol("P_0", "", _("population in the first census"))]
P1 = Annotated[float, Symbol("P_1", "", _("population in the middle census"))]
P2 = Annotated[float, Symbol("P_2", "", _("population in the last census"))]
T0 = Annotated[float, Symbol("t_0", "", _("year of the first census"))]
T1 = Annotated[float, Symbol("t_1", "", _("year of the middle census"))]
T2 = Annotated[float, Symbol("t_2", "", _("year of the last census"))]
Year = Annotated[float, Symbol("t", "", _("year"))]
Residents = Annotated[float, Symbol("P_r", "", _("resident population"), 0)]
Gain = Annotated[float, Symbol("k_a", "", _("people gained in a year"))]
Growth = Annotated[float, Symbol("k_g", "", _("yearly rate of growth"))]
Saturation = Annotated[float, Symbol("P_s", "", _("population at saturation"), 0)]
Pace = Annotated[float, Symbol("k_l", "", _("yearly rate of the logistic curve"))]


@formula(ARITHMETIC)
def yearly_gain(first: P0, last: P2, first_year: T0, last_year: T2) -> Gain:
    return (last - first) / (last_year - first_year)


@formula(ARITHMETIC)
def arithmetic(last: P2, gain: Gain, last_year: T2, year: Year) -> Residents:
    return last + gain * (year - last_year)


@formula(GEOMETRIC)
def growth_rate(first: P0, last: P2, first_year: T0, last_year: T2) -> Growth:
    return log(last / first) / (last_year - first_year)


@formula(GEOMETRIC)
def geometric(last: P2, rate: Growth, last_year: T2, year: Year) -> Residents:
    return last * exp(rate * (year - last_year))


@equation(LOGISTIC)
def same_pace(
    limit: Saturation, p0: P0, p1: P1, p2: P2, t0: T0, t1: T1, t2: T2
) -> tuple[float, float]:
    """The textbook's closed form needs evenly spaced censuses, which Brazil's are not."""
    return (
        log(p1 * (limit - p0) / (p0 * (limit - p1))) / (t1 - t0),
        log(p2 * (limit - p1) / (p1 * (limit - p2))) / (t2 - t1),
    )


@formula(LOGISTIC)
def logistic_pace(limit: Saturation, p0: P0, p2: P2, t0: T0, t2: T2) -> Pace:
    return log(p2 * (limit - p0) / (p0 * (limit - p2))) / (t2 - t0)


@formula(LOGISTIC)
def logistic(limit: Saturation, last: P2, pace: Pace, last_year: T2, year: Year) -> Residents:
    return limit / (1 + (limit / last - 1) * exp(-(pace * (year - last_year))))


@dataclass(frozen=True)
class Fit:
    """The steps that fit a curve, and the step that reads it in a year."""

    steps: tuple[Step, ...]
    at: Callable[[Text, float], Step]


def fit_all(censuses: Sequence[Census]) -> dict[str, Fit]:
    """Each projection that these censuses allow."""
    first, last = censuses[0], censuses[-1]
    ends = (first.population, last.population, first.year, last.year)
    gain = yearly_gain.step(_("Yearly gain"), *ends)
    rate = growth_rate.step(_("Rate of growth"), *ends)
    fits = {
        "arithmetic": Fit(
            (gain,),
            lambda name, t: arithmetic.step(name, last.population, gain.value, last.year, t),
        ),
        "geometric": Fit(
            (rate,), lambda name, t: geometric.step(name, last.population, rate.value, last.year, t)
        ),
    }
    if len(censuses) > 2 and (fit := _fit_logistic(first, censuses[len(censuses) // 2], last)):
        fits["logistic"] = fit
    return fits


def _fit_logistic(first: Census, middle: Census, last: Census) -> Fit | None:
    """None unless the population rises, and at a falling rate."""
    p0, p1, p2 = first.population, middle.population, last.population
    t0, t1, t2 = first.year, middle.year, last.year

    def gap(limit: float) -> float:
        early, late = same_pace(limit, p0, p1, p2, t0, t1, t2)
        return early - late

    low, high = p2 * (1 + 1e-7), p2 * 1e4
    if not (p0 < p1 < p2 and gap(low) < 0 < gap(high)):
        return None
    root = find_root(gap, low, high, xtol=p2 * 1e-15, rtol=1e-15)
    limit = same_pace.step(_("Population at saturation"), root, p0, p1, p2, t0, t1, t2)
    pace = logistic_pace.step(_("Rate of the logistic curve"), root, p0, p2, t0, t2)
    return Fit((limit, pace), lambda name, t: logistic.step(name, root, p2, pace.value, t2, t))
