"""A least-cost design beside design mode's: what it saves, where, and what it is the least of."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from hydraulics.core.checks import Status
from hydraulics.core.fields import about, unit_of
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Quantity, Text, _
from hydraulics.units.network import NetworkResults
from hydraulics.units.network.comparison import WHY_WORDS, Comparison, SearchState
from hydraulics.units.network.least_cost.outcome import NOT_CURRENT
from hydraulics.units.network.prices import Prices
from reports.document.model import Section, SheetBlock, TableBlock, paragraph, table_ref
from reports.document.tables import with_total
from reports.units.sewers.verdicts import first_few

if TYPE_CHECKING:
    from reports.units.network import Report

ITEMS = {
    "pipe": _("Pipes"),
    "trench": _("Trench"),
    "shoring": _("Shoring"),
    "manholes": _("Manholes"),
}


def current(results: NetworkResults) -> Comparison | None:
    comparison = results.least_cost
    return comparison if comparison and comparison.state is SearchState.CURRENT else None


def money(amount: float) -> Text:
    return Text("R$\N{NO-BREAK SPACE}{amount}", {"amount": Quantity(amount, decimals=0)})


def _totals(comparison: Comparison) -> tuple[float, float]:
    items = comparison.by_item.values()
    return sum(item.design for item in items), sum(item.least_cost for item in items)


def saving(comparison: Comparison) -> Text:
    design, least = _totals(comparison)
    share = Quantity(100 * (1 - least / design) if design else 0, "%", 1)
    return _("{amount} ({share})", amount=money(design - least), share=share)


def headlines(comparison: Comparison) -> list[tuple[Text, Text | Quantity]]:
    design, least = _totals(comparison)
    return [
        (_("Saving"), saving(comparison)),
        (_("Least cost"), money(least)),
        (_("Design mode"), money(design)),
        (_("Sections changed"), Quantity(len(comparison.changes))),
    ]


def remarks(comparison: Comparison) -> Iterator[Text]:
    yield _(
        "This is the cheapest combination of the sizes allowed, for this layout and these prices, "
        "with each pipe as high as it can lie at one of a few slopes. Partial designs whose levels "
        "differ by under {resolution} counted as one. Other routes, pumping and the cost of drop "
        "pipes were not weighed.",
        resolution=Quantity(1000 * (comparison.resolution_m or 0), "mm"),
    )
    yield _(
        "The search uses every allowance in full, such as the backwater that may be ignored and "
        "the depth that needs no shoring."
    )
    yield _(
        "It shores a section whole or not at all, by its mean depth to the invert. The bill of "
        "quantities shores every metre whose trench, bedding included, is that deep, and so "
        "measures more shoring, and less saving on it, than is shown here."
    )
    if fails := comparison.design_fails:
        yield _(
            "Design mode fails checks in {sections}, so its cost is not that of a sound design.",
            sections=first_few(fails),
        )


def by_item(comparison: Comparison) -> Table:
    costs = [(ITEMS[key], each.design, each.least_cost) for key, each in comparison.by_item.items()]
    costs.append((_("Total"), *_totals(comparison)))
    amounts = (Column(name, "R$", 0) for name in (_("Design mode"), _("Least cost"), _("Saving")))
    rows = tuple((name, design, least, design - least) for name, design, least in costs)
    return with_total(Table(_("Cost by item"), (Column(_("Item")), *amounts), rows))


def changes(results: NetworkResults, comparison: Comparison) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for name, change in comparison.changes.items():
        now = results.sections[name]
        up, down = (
            now.invert_up_m - change.design_invert_up_m,
            now.invert_down_m - change.design_invert_down_m,
        )
        sizes = change.design_diameter_mm, now.diameter_mm
        rows.append((name, *sizes, up, down, change.saving, WHY_WORDS[change.why]))
    columns = (
        Column(_("Section")),
        Column(_("DN before"), "mm", 0),
        Column(_("DN now"), "mm", 0),
        Column(_("Start raised"), "m", 3),
        Column(_("End raised"), "m", 3),
        Column(_("Saving"), "R$", 0),
        Column(_("Why")),
    )
    return Table(_("Sections that differ from design mode"), columns, tuple(rows), _SAVINGS_NOTE)


_SAVINGS_NOTE = _(
    "A section's saving is on its own pipe, trench and shoring. One that costs more is paid for by "
    "others, or by the manholes."
)


def _prices(report: "Report") -> Table:
    prices, rows = report.unit.prices or Prices(), list[tuple[Cell, ...]]()
    for size, price in sorted(prices.by_size.items()):
        rows.append((_("Pipe of {size}, laid", size=Quantity(size, "mm")), "R$/m", price))
    for name, field in Prices.model_fields.items():
        if name != "pipe_per_m":
            rows.append((about(field).label, unit_of(name, field), getattr(prices, name)))
    columns = (Column(_("Item")), Column(_("Unit of price")), Column(_("Unit price"), decimals=2))
    return Table(_("Unit prices of the search"), columns, tuple(rows))


def sections(report: "Report") -> Iterator[Section]:
    """The memorial's, if the network is in least-cost mode."""
    comparison, title = report.results.least_cost, _("Least-cost design")
    if comparison is None:
        return
    if comparison.state in NOT_CURRENT:
        yield report.section("least_cost", title, paragraph(NOT_CURRENT[comparison.state]))
        return
    design, least = _totals(comparison)
    method = _(
        "All diameters and inverts were chosen together, by dynamic programming from the heads "
        "down, within the same criteria and around the values that the engineer fixed. The result "
        "was then verified as any network is."
    )
    outcome = _(
        "At the prices of {prices}, the new works cost {least}, against {design} in design mode: a "
        "saving of {saving}, which {items} splits by item. These prices serve to compare designs, "
        "and are not a budget.",
        prices=table_ref("search_prices"),
        least=money(least),
        design=money(design),
        saving=saving(comparison),
        items=table_ref("search_costs"),
    )
    yield report.section(
        "least_cost",
        title,
        paragraph(method, *remarks(comparison)),
        paragraph(outcome),
        TableBlock("search_prices", _prices(report)),
        TableBlock("search_costs", by_item(comparison)),
    )


def changes_section(report: "Report") -> Iterator[Section]:
    if (comparison := current(report.results)) and comparison.changes:
        table = changes(report.results, comparison)
        sheet = SheetBlock(
            "search_changes", replace(table, note=None), statuses=(Status.PASS,) * len(table.rows)
        )
        yield replace(
            report.section("changes", table.title, paragraph(_SAVINGS_NOTE), sheet),
            landscape=True,
            new_page=True,
        )
