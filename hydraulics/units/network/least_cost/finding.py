"""Search a network, and hold what comes out against the ordinary checks and design mode."""

from collections.abc import Iterable, Sequence

from hydraulics.core.checks import Status
from hydraulics.core.faults import Fault, InputError
from hydraulics.core.text import Text, _
from hydraulics.units.network.costing import Rates
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.found import Found
from hydraulics.units.network.layout import Choice
from hydraulics.units.network.least_cost.constraints import NetworkRules, is_settled
from hydraulics.units.network.least_cost.costs import NetworkCosts, missing_prices
from hydraulics.units.network.least_cost.keeping import keep
from hydraulics.units.network.least_cost.problem import BlockedError, Solution
from hydraulics.units.network.least_cost.search import Progress, search
from hydraulics.units.network.least_cost.typed_back import onto_typed
from hydraulics.units.network.results import SectionResult
from hydraulics.units.network.rules import BACKWATER, NOT_GIVEN, backwater_check, network_checks
from hydraulics.units.sewers.tree import Tree

_BEYOND_CHOICE = {"min_diameter", *(rule.id for rule in NOT_GIVEN.values())}
_NO_PIPE = _(
    "There is no feasible design: no pipe that is allowed meets the rules in section “{id}”. Free "
    "what is fixed in it, or allow other sizes."
)
_NO_WAY_IN = _(
    "There is no feasible design: what arrives at section “{id}” is too low or too wide for it, "
    "however the sections upstream are laid. Lower or free what is fixed in it."
)


def find(study: Study, progress: Progress | None = None) -> Found:
    """Raises `InputError` for a missing price, and for a network that has no feasible design."""
    faults, rates = list(missing_prices(study.network)), Rates.of(study.network.prices)
    if faults or rates is None:
        raise InputError(faults)
    try:
        return _find(study, rates, progress)
    except InputError:
        if found := _as_first_found(study, progress):
            return found
        raise


def _as_first_found(study: Study, progress: Progress | None) -> Found | None:
    """The design that is found with nothing typed, if all that is typed was printed from it.

    Such a design lies on its limits, so the rounded values may leave too little room to search.
    """
    network = study.network
    blanked = tuple(s if s.existing else s.without_choices() for s in network.sections)
    if blanked == network.sections:
        return None
    try:
        first = find(
            Study(network.model_copy(update={"sections": blanked}), study.inflow), progress
        )
    except InputError:
        return None
    moved = (
        onto_typed(section, Choice(each.diameter_mm, each.invert_up_m, each.invert_down_m))
        for section, each in zip(network.sections, first.sections, strict=True)
    )
    choices = [choice for choice in moved if choice]
    if len(choices) < len(blanked) or failing_sections(study, study.lay(choices)):
        return None
    return keep(study, choices, first.resolution_m)


def _find(study: Study, rates: Rates, progress: Progress | None) -> Found:
    usual = [Choice(r.diameter_mm, r.invert_up_m, r.invert_down_m) for r in study.usual]
    usual_fails = failing_sections(study, study.usual)
    try:
        solution = _search_relaxing(study, rates, progress)
    except BlockedError as error:
        if usual_fails:
            alone = set(error.alone)
            told = ((i, _NO_PIPE if i in alone else _NO_WAY_IN) for i in error.sections)
            raise _infeasible(study, told) from None
        return keep(study, usual, 0)
    laid = study.lay(solution.choices)
    fails = failing_sections(study, laid)
    if fails and usual_fails:
        raise _infeasible(study, ((index, _NO_PIPE) for index in fails))
    is_dearer = sum(study.costs_of(laid).values()) >= sum(study.costs_of(study.usual).values())
    choices = usual if fails or (is_dearer and not usual_fails) else solution.choices
    return keep(study, choices, solution.resolution_m)


def _search_relaxing(study: Study, rates: Rates, progress: Progress | None) -> Solution:
    """The rounding of what is typed is allowed in the blocked sections, and then upstream of them.

    After that, recommendations give way at and upstream of them, and then everywhere.
    """
    costs, tree = NetworkCosts(study, rates), study.tree
    typed = {i for i, section in enumerate(study.network.sections) if section.has_typed_line}
    rounded: set[int] = set()
    while True:
        try:
            return search(tree, NetworkRules(study, (), rounded), costs, progress)
        except BlockedError as error:
            blocked = set(error.sections)
        relaxed, strict = _with_upstream(tree, blocked), typed - rounded
        if not (more := (blocked & strict) or (relaxed & strict)):
            break
        rounded |= more
    try:
        return search(tree, NetworkRules(study, relaxed, rounded), costs, progress)
    except BlockedError as error:
        if relaxed.issuperset(error.sections):
            raise
    return search(tree, NetworkRules(study, range(len(tree.sections)), typed), costs, progress)


def _with_upstream(tree: Tree, sections: set[int]) -> set[int]:
    above = set(sections)
    for index in reversed(tree.downward):
        if tree.next[index] in above:
            above.add(index)
    return above


def failing_sections(study: Study, laid: Sequence[SectionResult]) -> list[int]:
    """Those that fail a check which some choice bears on."""
    sections, tree = study.network.sections, study.tree
    rows = {section.id: row for row, section in enumerate(sections)}
    failing = set()
    for check in network_checks(study.network, study.criteria, tree, laid, study.inflow):
        if check.status is not Status.FAIL or not check.subject or check.rule.id in _BEYOND_CHOICE:
            continue
        row = rows[check.subject.key]
        if not is_settled(sections[row]) or (
            check.rule.id == "backwater" and _backs_into_a_choice(study, laid, row)
        ):
            failing.add(row)
    return sorted(failing)


def _backs_into_a_choice(study: Study, laid: Sequence[SectionResult], row: int) -> bool:
    free = (laid[i] for i in study.tree.arriving[row] if not is_settled(study.network.sections[i]))
    check = backwater_check(BACKWATER, laid[row], list(free), study.criteria.ignore_step_m)
    return check is not None and check.status is not Status.PASS


def _infeasible(study: Study, told: Iterable[tuple[int, Text]]) -> InputError:
    sections = study.network.sections
    return InputError(
        Fault(
            ("sections", row), Text(why.template, {"id": sections[row].id}), row_id=sections[row].id
        )
        for row, why in told
    )
