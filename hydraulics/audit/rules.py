"""A network's rules, on figures that are ranges. A rule is broken only if all of a range is."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hydraulics.audit import gaps
from hydraulics.audit.balance import Balance
from hydraulics.audit.ranges import Range
from hydraulics.audit.rework import Rework, Worked
from hydraulics.audit.sheet import ENDS, FINAL, INITIAL, STAGES
from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.sources import CONTINUITY
from hydraulics.core.text import Text, _
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.rules import FALLING, REMEDIES, SLOPE, SectionRules

BALANCE = Rule("flow_balance", _("Flow balance at the upstream manhole"), "≥", "L/s", 2, CONTINUITY)
_WITHIN_ROUNDING = _("It misses the limit by less than the rounding of the sheet.")
_LOST = _("Less flow leaves manhole “{id}” than enters it. Add up the flows again.")
_NO_STREAM = {gaps.NO_FALL: REMEDIES["slope"], gaps.RUNS_FULL: REMEDIES["surcharge"]}

# A check, or the rule and the reason why it could not be made.
Verdict = Check | tuple[Rule, Text]


class Judge:
    def __init__(self, criteria: Criteria) -> None:
        self.criteria, self.rules = criteria, SectionRules(criteria)

    def of_flow(self, rework: Rework, subject: Subject) -> Iterator[Verdict]:
        rules, criteria, worked = self.rules, self.criteria, rework.worked
        if isinstance(rework.slope, Range) and rework.slope.value <= 0:
            yield Check(SLOPE, Status.FAIL, rework.slope.value, 0, REMEDIES["slope"], subject)
        yield _judged(rules.tractive, worked[INITIAL.stress], criteria.min_tractive_pa, subject)

        velocity, critical = worked[FINAL.velocity], worked[FINAL.critical]
        ratio = _greatest([worked[s.ratio] for s in STAGES if worked[s.ratio] is not gaps.NO_FLOW])
        if any(worked[stage.velocity] is gaps.RUNS_FULL for stage in STAGES):
            ratio = gaps.RUNS_FULL
        if _exceeds(velocity, critical) and criteria.fast_depth_ratio < criteria.max_depth_ratio:
            yield _judged(rules.fast_depth_ratio, ratio, criteria.fast_depth_ratio, subject, "fast")
        else:
            yield _judged(rules.depth_ratio, ratio, criteria.max_depth_ratio, subject)
        if isinstance(velocity, Text):
            yield rules.velocity, velocity
        else:
            yield _judged(rules.velocity, velocity, criteria.max_velocity_mps, subject)

    def of_trench(self, rework: Rework, subject: Subject) -> Iterator[Verdict]:
        rules, criteria, location = self.rules, self.criteria, rework.section.location
        cover = _least([rework.worked[f"cover_{end}_m"] for end in ENDS])
        yield _judged(rules.cover[location], cover, criteria.cover_at(location), subject)
        depth = _greatest([rework.worked[f"trench_{end}_m"] for end in ENDS])
        yield _judged(rules.max_depth, depth, criteria.max_depth_m, subject)
        length = rework.stated.get("length_m", gaps.NO_LENGTH)
        yield _judged(rules.spacing, length, criteria.max_spacing_m, subject)
        yield _judged(rules.min_diameter, _diameter(rework), criteria.min_diameter_mm, subject)

    def of_junction(
        self, rework: Rework, arriving: Sequence[Rework], subject: Subject
    ) -> Iterator[Verdict]:
        if not rework.section.start:
            yield from ((rule, gaps.NO_MANHOLES) for rule in (self.rules.backwater, FALLING))
        if not arriving:
            return
        own = rework.worked["water_up_m"]
        lowest = _least([before.worked["water_down_m"] for before in arriving])
        if isinstance(own, Range) and isinstance(lowest, Range):
            rise = (own - lowest).at_least(0)
            yield _judged(self.rules.backwater, rise, self.criteria.ignore_step_m, subject)
        else:
            yield self.rules.backwater, gaps.NO_WATER_LEVEL
        largest = _greatest([_diameter(before) for before in arriving])
        if isinstance(largest, Range):
            yield _judged(FALLING, _diameter(rework), largest.value, subject)
        else:
            yield FALLING, largest


def of_balance(index: int, balances: Sequence[Balance], subject: Subject) -> Iterator[Verdict]:
    """One check for both stages: that of the stage which comes off worse."""
    sides = [(b.leaving(index), b.owed[index]) for b in balances if index in b.owed]
    if not sides:
        yield BALANCE, balances[0].gap(index) or gaps.NO_FLOW
    if not any(owed.value for _leaving, owed in sides):
        return
    leaving, owed = min(sides, key=lambda pair: pair[0].high - pair[1].low)
    if leaving.is_below(owed):
        remedy = Text(_LOST.template, {"id": balances[0].reworks[index].section.start})
        yield Check(BALANCE, Status.FAIL, leaving.value, owed.value, remedy, subject)
    else:
        yield _passed(BALANCE.check(leaving.value, owed.value, remedy=_LOST, subject=subject))


def _judged(rule: Rule, figure: Worked, limit: float, subject: Subject, case: str = "") -> Verdict:
    if isinstance(figure, Text):
        if figure in _NO_STREAM:
            return Check(rule, Status.FAIL, None, limit, _NO_STREAM[figure], subject)
        return rule, figure
    check = rule.check(figure.value, limit, remedy=REMEDIES[case or rule.id], subject=subject)
    kindest = figure.low if rule.relation == "≤" else figure.high
    return _passed(check) if rule.allows(kindest, limit) else check


def _passed(check: Check) -> Check:
    if check.status is Status.PASS:
        return check
    return replace(check, status=Status.PASS, message=_WITHIN_ROUNDING)


def _exceeds(figure: Worked, other: Worked) -> bool:
    return isinstance(figure, Range) and isinstance(other, Range) and other.is_below(figure)


def _diameter(rework: Rework) -> Worked:
    return rework.stated.get("diameter_mm", gaps.NO_DIAMETER)


def _greatest(figures: Sequence[Worked]) -> Worked:
    return _extreme(figures, greatest=True)


def _least(figures: Sequence[Worked]) -> Worked:
    return _extreme(figures, greatest=False)


def _extreme(figures: Sequence[Worked], *, greatest: bool) -> Worked:
    """Or why one of them is not known."""
    known = [(each.value, each.low, each.high) for each in figures if isinstance(each, Range)]
    if not known or len(known) < len(figures):
        return next((each for each in figures if isinstance(each, Text)), gaps.NO_FLOW)
    return Range(*map(max if greatest else min, zip(*known, strict=True)))
