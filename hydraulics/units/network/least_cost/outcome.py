"""The sections of a network in least-cost mode, and their comparison with design mode."""

from collections.abc import Iterator

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.sources import PROJECT_CRITERION
from hydraulics.core.text import _
from hydraulics.units.network.comparison import Comparison, ItemCost, SearchState
from hydraulics.units.network.costing import Rates
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.least_cost.explaining import changes, give_reasons
from hydraulics.units.network.least_cost.finding import failing_sections, find
from hydraulics.units.network.least_cost.keeping import choices_that_still_fit, is_current
from hydraulics.units.network.least_cost.typed_back import with_typed_back
from hydraulics.units.network.results import SectionResult

SEARCHED = Rule(
    "least_cost_search",
    _("Number of least-cost searches on the present data"),
    "≥",
    "",
    0,
    PROJECT_CRITERION,
    Status.WARN,
)
NOT_CURRENT = {
    SearchState.NOT_RUN: _(
        "The least-cost search has not been run, so this is design mode's result. Run the search."
    ),
    SearchState.OUTDATED: _(
        "The data changed after the least-cost search. Its design is kept and verified, with "
        "edited sections laid as in design mode, but may not be the cheapest. Search again."
    ),
}


def lay_for_least_cost(study: Study) -> tuple[list[SectionResult], Comparison]:
    """Searches, unless the network brings what was `found` before."""
    found = study.network.found or find(study)
    if not found.sections:
        return study.usual, Comparison(SearchState.NOT_RUN)
    choices = choices_that_still_fit(study, found)
    kept = with_typed_back(study, found, choices)
    laid = study.lay(kept)
    for index, choice in enumerate(kept):
        if choice:
            give_reasons(study, laid, index)
    rates = Rates.of(study.network.prices)
    if rates is None or not is_current(study, found, choices):
        return laid, Comparison(SearchState.OUTDATED)
    before, after = study.costs_of(study.usual), study.costs_of(laid)
    if not (before and after):
        return laid, Comparison(SearchState.OUTDATED)
    design_cost, saving = sum(before.values()), sum(before.values()) - sum(after.values())
    return laid, Comparison(
        SearchState.CURRENT,
        design_cost,
        saving,
        found.resolution_m,
        tuple(study.network.sections[row].id for row in failing_sections(study, study.usual)),
        {item: ItemCost(before[item], after[item]) for item in before},
        dict(changes(study, laid, rates)),
    )


def search_checks(comparison: Comparison | None) -> Iterator[Check]:
    if comparison and comparison.state in NOT_CURRENT:
        yield SEARCHED.check(0, 1, remedy=NOT_CURRENT[comparison.state])
