"""The tables of quantities, costs and prices."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from hydraulics.budget.comparison import CostComparison
from hydraulics.budget.estimate import Estimate
from hydraulics.budget.pricing import Line, Sum
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Text, _
from hydraulics.project.budget_inputs import Price
from hydraulics.project.system import System
from reports.budget import words
from reports.budget.words import MEASURE, QUANTITY, money, money_column, total_label
from reports.document.inputs import input_rows, inputs_table
from reports.document.tables import with_total

Row = tuple[Cell, ...]
PRICED_COLUMNS = (
    Column(_("Code")),
    Column(_("Description")),
    MEASURE,
    QUANTITY,
    money_column(_("Unit price")),
    money_column(_("With BDI")),
    money_column(_("Total")),
)


def assumptions(made: Estimate) -> Table:
    """Only those that bear on what is built."""
    budget, families = made.budget, {line.item.family for line in made.lines}
    rows = input_rows(budget.earthworks) if families & {"setting_out", "formwork"} else []
    if "setting_out" in families:
        rows += input_rows(budget.paving)
    if "manhole" in families:
        rows += input_rows(budget.structures, "manhole_bands_m")
    if "formwork" in families:
        sizes = ("wall_m", "slab_m", "steel_kg_per_m3", "pit_room_m", "inlet_depth_m")
        rows += input_rows(budget.structures, *sizes)
    return inputs_table(_("Assumptions of the quantities"), rows)


def quantities(system: System, title: Text | str, lines: Sequence[Line]) -> Table:
    """Of one unit, with a column for the stage only if it is built in several."""
    staged = len({line.stage for line in lines}) > 1
    rows = tuple(
        (
            *([system.stages[line.stage - 1].name] if staged else []),
            line.item.description,
            line.item.unit,
            float(line.quantity),
        )
        for line in lines
    )
    columns = (
        *([Column(_("Stage"))] if staged else []),
        Column(_("Description")),
        MEASURE,
        QUANTITY,
    )
    return Table(_("Quantities: {unit}", unit=title), columns, rows)


def priced_cells(line: Line) -> Row:
    return (
        words.codes(line.rate.prices),
        line.item.description,
        line.item.unit,
        float(line.quantity),
        *map(money, (line.rate.direct, line.rate.with_bdi, line.total)),
    )


def numbered(lines: Sequence[Line]) -> Iterator[tuple[str, list[tuple[str, Line]]]]:
    """The lines of each unit in each stage, with their numbers: 1.2, then 1.2.1, 1.2.2..."""
    for stage, in_stage in groupby(lines, lambda line: line.stage):
        for place, (_id, own) in enumerate(groupby(in_stage, lambda line: line.unit_id), start=1):
            group = f"{stage}.{place}"
            yield group, [(f"{group}.{n}", line) for n, line in enumerate(own, start=1)]


def stage_budget(system: System, stage: int, lines: Sequence[Line]) -> Table:
    titles, bold = words.unit_titles(system), set()
    rows: list[Row] = []

    def add_total(number: str, label: Text | str, cost: Sum) -> None:
        bold.add(len(rows))
        rows.append((number, "", total_label(label, cost), "", "", "", "", money(cost.total)))

    for group, own in numbered(lines):
        add_total(group, titles[own[0][1].unit_id], Sum.of(line for _number, line in own))
        rows += ((number, *priced_cells(line)) for number, line in own)
    add_total(str(stage), _("Total of the stage"), Sum.of(lines))
    title = _("Budget: {stage}", stage=system.stages[stage - 1].name)
    return Table(
        title, (Column(_("Item")), *PRICED_COLUMNS), tuple(rows), bold_rows=frozenset(bold)
    )


def summary(system: System, estimate: Estimate) -> Table:
    costs: list[tuple[Text | str, Sum]] = [
        (system.stages[each.stage - 1].name, Sum.of(estimate.in_stage(each.stage)))
        for each in estimate.schedules
    ]
    return summary_of(costs, estimate.cost)


def summary_of(stages: Iterable[tuple[Text | str, Sum]], total: Sum) -> Table:
    rows = tuple(
        (total_label(label, cost), *map(money, (cost.direct, cost.bdi, cost.total)))
        for label, cost in (*stages, (_("Total"), total))
    )
    columns = (Column(_("Stage")), *map(money_column, (_("Direct cost"), _("BDI"), _("Total"))))
    return with_total(Table(_("Summary of the budget"), columns, rows))


def prices(estimate: Estimate) -> Table:
    rates = estimate.rates.items()
    return prices_of((item.description, price) for item, rate in rates for price in rate.prices)


def prices_of(linked: Iterable[tuple[Text | str, Price]]) -> Table:
    """Of prices, each after its item's description."""
    rows = tuple(
        (
            item,
            price.code or None,
            price.description or None,
            price.unit,
            price.price or words.NO_PRICE,
            price.factor or 1,
            words.month(price.base_date),
            words.source_of(price),
        )
        for item, price in linked
    )
    columns = (
        *(Column(_("Item")), Column(_("Code")), Column(_("Description in the list")), MEASURE),
        *(
            money_column(_("Price")),
            Column(_("Factor")),
            Column(_("Base date")),
            Column(_("Source")),
        ),
    )
    return Table(_("Prices used"), columns, rows)


def cost_comparison(costs: CostComparison) -> Table:
    sewers, tanks, small, conventional = map(
        Sum.of, (costs.sewers, costs.tanks, costs.small_bore, costs.conventional)
    )
    rows: list[Row] = [(_("Sewers and manholes"), money(sewers.total), money(conventional.total))]
    if costs.tanks:
        rows.append((_("Septic tanks on the lots"), money(tanks.total), None))
    unpriced = dict.fromkeys(small.unpriced + conventional.unpriced)
    label = _("Partial total") if unpriced else _("Total")
    rows.append((label, money(small.total), money(conventional.total)))
    lines = costs.small_bore + costs.conventional
    notes = [_("With BDI."), *words.price_notes([p for line in lines for p in line.rate.prices])]
    if unpriced:
        notes.append(words.left_out(unpriced))
    return Table(
        _("Cost beside a conventional network"),
        (Column(_("Item")), money_column(_("Small bore")), money_column(_("Conventional"))),
        tuple(rows),
        words.run_on(notes),
        bold_rows=frozenset([len(rows) - 1]),
    )
