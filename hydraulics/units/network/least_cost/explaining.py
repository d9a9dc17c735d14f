"""Why each section of a searched design is as it is, and how it differs from design mode's."""

from collections.abc import Iterator, Sequence
from math import isclose

from hydraulics.units.network.comparison import Change, Why
from hydraulics.units.network.costing import Rates
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.formulas import formula_slope
from hydraulics.units.network.laying import LEAST_FLOW_LPS, cover_of
from hydraulics.units.network.least_cost.constraints import fixed_slope, is_settled
from hydraulics.units.network.results import SectionResult
from hydraulics.units.network.rules import rise_across
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.takeoff.assumptions import SHORED_BELOW_M

# Levels are printed to the millimetre, so less is no change.
SAME_LEVEL_M = 0.0005
_FOR_CAPACITY = (Reason.DEPTH_RATIO, Reason.CRITICAL_VELOCITY, Reason.LEAST_COST)


def give_reasons(study: Study, laid: Sequence[SectionResult], index: int) -> None:
    """In place of "fixed by the engineer", the limit that each chosen value stands on."""
    section, result = study.network.sections[index], laid[index]
    if is_settled(section):
        return
    arriving = [laid[each] for each in study.tree.arriving[index]]
    least_depth_m = cover_of(section, study.criteria) + result.height_m
    if section.diameter_mm is None:
        result.diameter_reason = Reason.LEAST_COST
    if fixed_slope(section) is None:
        result.slope_reason = _slope_reason(study, index, result, least_depth_m)
    if section.invert_up_m is None:
        rise_m = rise_across(result, arriving)
        lowest_m = min((before.invert_down_m for before in arriving), default=None)
        result.depth_reason = _first_met(
            (Reason.COVER, result.depth_up_m, least_depth_m),
            (Reason.ARRIVING, result.invert_up_m, lowest_m),
            (Reason.BACKWATER, rise_m or None, study.criteria.ignore_step_m),
            abs_tol=SAME_LEVEL_M,
        )


def _slope_reason(study: Study, index: int, result: SectionResult, least_depth_m: float) -> Reason:
    criteria = study.criteria
    if study.network.sections[index].invert_down_m is not None:
        return Reason.FIXED_INVERT
    flow_lps = max(result.flow_initial_lps, criteria.min_flow_lps, LEAST_FLOW_LPS)
    by_formula = formula_slope.function(criteria.min_slope_coefficient, flow_lps)
    ratio = max(result.depth_ratio_initial or 0, result.depth_ratio_final or 0)
    return _first_met(
        (Reason.SLOPE_FORMULA, result.slope, by_formula),
        (Reason.TRACTIVE_STRESS, result.tractive_pa, criteria.min_tractive_pa),
        (Reason.DEPTH_RATIO, ratio, criteria.max_depth_ratio),
        (Reason.CRITICAL_VELOCITY, ratio, criteria.fast_depth_ratio),
        (Reason.CRITICAL_VELOCITY, result.velocity_final_mps, result.critical_velocity_mps),
        (Reason.VELOCITY, result.velocity_final_mps, criteria.max_velocity_mps),
        (Reason.COVER, result.depth_down_m, least_depth_m),
    )


def _first_met(*limits: tuple[Reason, float | None, float | None], abs_tol: float = 0) -> Reason:
    for reason, value, limit in limits:
        if (
            value is not None
            and limit is not None
            and isclose(value, limit, rel_tol=1e-6, abs_tol=abs_tol)
        ):
            return reason
    return Reason.LEAST_COST


def changes(
    study: Study, laid: Sequence[SectionResult], rates: Rates
) -> Iterator[tuple[str, Change]]:
    """Collector by collector, from upstream."""
    for index in (index for collector in study.tree.collectors for index in collector):
        usual, result = study.usual[index], laid[index]
        if why := _why_resized(study, laid, index) or _why_moved(study, laid, index):
            saving = sum(rates.section(usual)) - sum(rates.section(result))
            yield (
                study.network.sections[index].id,
                Change(
                    why,
                    usual.diameter_mm,
                    usual.slope,
                    usual.invert_up_m,
                    usual.invert_down_m,
                    saving,
                ),
            )


def _why_resized(study: Study, laid: Sequence[SectionResult], index: int) -> Why | None:
    usual, result, arriving = study.usual[index], laid[index], study.tree.arriving[index]
    if result.diameter_mm < usual.diameter_mm:
        if result.slope > usual.slope and result.slope_reason in _FOR_CAPACITY:
            return Why.SMALLER_AND_STEEPER
        return Why.SMALLER_ARRIVES if usual.diameter_reason is Reason.ARRIVING else Why.SMALLER
    if result.diameter_mm > usual.diameter_mm:
        matches = any(laid[each].diameter_mm >= result.diameter_mm for each in arriving)
        return Why.LARGER_ARRIVES if matches else Why.LARGER
    return None


def _why_moved(study: Study, laid: Sequence[SectionResult], index: int) -> Why | None:
    usual, result, arriving = study.usual[index], laid[index], study.tree.arriving[index]
    if result.mean_depth_m <= SHORED_BELOW_M < usual.mean_depth_m:
        return Why.UNSHORED
    up, down = result.invert_up_m - usual.invert_up_m, result.invert_down_m - usual.invert_down_m
    if abs(up) < SAME_LEVEL_M:
        if abs(down) < SAME_LEVEL_M:
            return None
        return Why.FLATTER if down > 0 else Why.STEEPER
    if not arriving:
        return Why.STEEPER if result.slope > usual.slope else Why.FLATTER
    before, now = (min(each[i].invert_down_m for i in arriving) for each in (study.usual, laid))
    if up < 0:
        return Why.LOWER_ARRIVES if now < before - SAME_LEVEL_M else Why.LONGER_STEP
    return Why.HIGHER_ARRIVES if now > before + SAME_LEVEL_M else Why.SHORTER_STEP
