"""All the steps of an audit, in order."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from hydraulics.audit import gaps
from hydraulics.audit.balance import Balance
from hydraulics.audit.fitting import fitted, likely_n
from hydraulics.audit.ranges import Range
from hydraulics.audit.results import Audit, Discrepancy, Gap
from hydraulics.audit.rework import Basis, Rework
from hydraulics.audit.rules import Judge, Verdict, of_balance
from hydraulics.audit.sheet import FIGURES, STAGES, USUAL, Junctions, StatedSection, junctions_of
from hydraulics.core.checks import Check, Rule, Subject
from hydraulics.core.text import Text
from hydraulics.units.network.criteria import Criteria

# The error that `gaps.COARSE` speaks of, and the figures in which a share has a meaning.
MODEST_ERROR = 0.1
_RELATIVE = {"slope", *(key for stage in STAGES for key in stage.of_stream)}
# A figure that disagrees in this share of at least so many sections may have been misread.
SUSPECT_SHARE, SUSPECT_COUNT = 0.8, 4

# By figure or rule and reason, the sections in which it could not be checked.
Unchecked = dict[tuple[str | Rule, Text], list[str]]


def audit_sheet(
    sections: Sequence[StatedSection], criteria: Criteria, manning_n: float | None = None
) -> Audit:
    """There is at least one section. `manning_n` is for those that state none."""
    criteria = criteria.in_force()
    reworks, junctions = fitted(sections, Basis(criteria, manning_n)), junctions_of(sections)
    basis = reworks[0].basis
    balances = [Balance(reworks, junctions, stage) for stage in STAGES]
    unchecked: Unchecked = {}
    compared = _count_compared(reworks, balances, unchecked)
    checks = []
    for name, verdict in _verdicts(reworks, junctions, balances):
        if isinstance(verdict, Check):
            checks.append(verdict)
        else:
            unchecked.setdefault(verdict, []).append(name)
    discrepancies = tuple(_discrepancies(reworks, junctions, balances))
    without_n = [section for section in sections if "manning_n" not in section.numbers]
    return Audit(
        sections=len(sections),
        compared=compared.total(),
        discrepancies=discrepancies,
        checks=tuple(checks),
        gaps=_grouped(unchecked),
        criteria=criteria,
        habits=basis.habits,
        states_n=len(without_n) < len(sections),
        assumed_ns=tuple(sorted({basis.n_of(section).value for section in without_n})),
        likely_n=likely_n(reworks),
        suspect_figures=tuple(
            figure
            for figure, count in Counter(each.figure for each in discrepancies).items()
            if count >= max(SUSPECT_COUNT, SUSPECT_SHARE * compared[figure])
        ),
    )


def _discrepancies(
    reworks: Sequence[Rework], junctions: Junctions, balances: Sequence[Balance]
) -> Iterator[Discrepancy]:
    for index, rework in enumerate(reworks):
        found: dict[str, Range | None] = {key: rework.allowed[key] for key in rework.wrong}
        found |= {b.stage.flow: b.wrong[index] for b in balances if index in b.wrong}
        found["ground_up_m"] = _other_ground(
            rework, [reworks[i] for i in junctions.arriving[index]]
        )
        for figure in FIGURES:
            if computed := found.get(figure):
                section = rework.section
                yield Discrepancy(section.id, figure, section.numbers[figure], computed)


def _other_ground(rework: Rework, arriving: Sequence[Rework]) -> Range | None:
    """The level that an arriving section gives the same manhole, unless its depth belies it."""
    own = rework.stated.get("ground_up_m")
    others = (r.stated.get("ground_down_m") for r in arriving if "depth_down_m" not in r.wrong)
    return next((other for other in others if own and other and not own.meets(other)), None)


def _count_compared(
    reworks: Sequence[Rework], balances: Sequence[Balance], unchecked: Unchecked
) -> Counter[str]:
    compared: Counter[str] = Counter()
    for index, rework in enumerate(reworks):
        reasons = {b.stage.flow: b.gap(index) for b in balances}
        reasons |= {key: gaps.NOT_STATED for key in USUAL if key not in rework.stated}
        for key, stated in rework.stated.items():
            if key in rework.allowed:
                reasons[key] = _doubt(key, stated, rework.allowed[key])
            elif key in FIGURES and isinstance(reason := rework.worked.get(key), Text):
                reasons[key] = reason
        for key, why in reasons.items():
            if why is None or why is gaps.COARSE or why is gaps.NO_RATE:
                compared[key] += 1
            if why:
                unchecked.setdefault((key, why), []).append(rework.section.id)
    return compared


def _doubt(key: str, stated: Range, worked: Range) -> Text | None:
    """Whether the figure could be a modest amount off, either way, and still agree."""
    if key not in _RELATIVE or not worked.meets(stated):
        return None
    allowed = (worked.high - worked.low + stated.high - stated.low) / 2
    return gaps.COARSE if allowed > MODEST_ERROR * abs(worked.value) else None


def _verdicts(
    reworks: Sequence[Rework], junctions: Junctions, balances: Sequence[Balance]
) -> Iterator[tuple[str, Verdict]]:
    basis = reworks[0].basis
    if basis.habits.true_flows or basis.habits.from_table:
        # The rules hold for the true depth at the least design flow, whatever the sheet did.
        basis = replace(basis, habits=replace(basis.habits, true_flows=False, from_table=False))
        reworks = [Rework(rework.section, basis) for rework in reworks]
    judge = Judge(basis.criteria)
    for index, rework in enumerate(reworks):
        name, arriving = rework.section.id, [reworks[i] for i in junctions.arriving[index]]
        subject = Subject(name, name)
        for verdict in (
            *judge.of_flow(rework, subject),
            *judge.of_trench(rework, subject),
            *judge.of_junction(rework, arriving, subject),
            *of_balance(index, balances, subject),
        ):
            yield name, verdict


def _grouped(unchecked: Mapping[tuple[str | Rule, Text], list[str]]) -> tuple[Gap, ...]:
    groups: dict[tuple[Text, tuple[str, ...]], list[str | Rule]] = {}
    for (what, reason), names in unchecked.items():
        groups.setdefault((reason, tuple(names)), []).append(what)
    return tuple(
        Gap(
            tuple(figure for figure in FIGURES if figure in items),
            tuple(item for item in items if isinstance(item, Rule)),
            reason,
            names,
        )
        for (reason, names), items in groups.items()
    )
