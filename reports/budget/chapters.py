"""The memorial's chapters on quantities, budget and schedule."""

from collections.abc import Iterator

from hydraulics.budget.estimate import Estimate, estimate, worked_trench
from hydraulics.core.text import Quantity, Text, _
from hydraulics.project.calculation import Outcomes
from hydraulics.project.kinds import unit_title
from hydraulics.project.system import System
from reports.budget import tables, words
from reports.budget.progress import progress_figure
from reports.budget.schedule import page_wide, schedule_table
from reports.document.inputs import input_rows, inputs_table
from reports.document.model import (
    Block,
    Items,
    Section,
    StepBlock,
    TableBlock,
    figure_ref,
    paragraph,
    table_ref,
)
from reports.document.tables import without_empty_columns


def budget_chapters(system: System, outcomes: Outcomes) -> Iterator[Section]:
    if not system.budget.in_memorial:
        return
    made = estimate(system, outcomes)
    if made.lines:
        yield _quantities(system, outcomes, made)
    if made.cost.total is not None:
        yield _budget(system, made)
        yield _schedule(system, made)


def _quantities(system: System, outcomes: Outcomes, made: Estimate) -> Section:
    opening = paragraph(
        _(
            "The quantities are measured from the design in the chapters above, and leave out "
            "what already exists. They are the main items: the site office, dewatering, traffic "
            "control and the like count only where they are listed."
        )
    )
    bill: list[Block] = []
    for unit_id, title in sorted(words.unit_titles(system).items(), key=lambda u: u[0] is None):
        if lines := [line for line in made.lines if line.unit_id == unit_id]:
            key = f"quantities:{unit_id}" if unit_id else "extras"
            lead = _("{table} gives the quantities for {unit}.", table=table_ref(key), unit=title)
            bill.append(paragraph(lead, *_remarks(made, unit_id)))
            bill.append(TableBlock(key, tables.quantities(system, title, lines)))
    method = tuple(_method(system, outcomes, made))
    children = (
        *([Section("measuring", _("How they are measured"), method)] if method else []),
        Section("bill", _("Bill of quantities"), tuple(bill)),
    )
    return Section("quantities", _("Quantities"), (opening,), children, new_page=True)


def _remarks(made: Estimate, unit_id: str | None) -> Iterator[Text]:
    if unit_id is not None:
        if (copies := made.budget.works_of(unit_id).copies) > 1:
            yield _("They are for {count} such units.", count=copies)
        yield from made.notes[unit_id]


def _method(system: System, outcomes: Outcomes, made: Estimate) -> Iterator[Block]:
    families = {line.item.family for line in made.lines}
    if "setting_out" in families:
        yield paragraph(
            _(
                "Pipes and trenches are measured from axis to axis of the manholes, over ground "
                "that is straight between them. A trench has upright walls, and goes from the "
                "surface to the underside of the bedding. Both walls are shored to their full "
                "height, along the length that is deeper than the limit. A manhole is counted "
                "by its depth, and its price must include the extra digging."
            )
        )
    if "formwork" in families:
        yield paragraph(
            _(
                "Wells and tanks are measured as buried boxes of reinforced concrete, with the "
                "roof at ground level. Their thicknesses and steel are estimates, which the "
                "structural design will replace."
            )
        )
    if not families & {"setting_out", "formwork"}:
        return
    yield paragraph(
        _(
            "The soil that does not go back is carted away, and measured loose. {table} gives "
            "the assumptions.",
            table=table_ref("assumptions"),
        )
    )
    yield TableBlock("assumptions", tables.assumptions(made))
    if worked := worked_trench(system, outcomes):
        yield paragraph(
            _(
                "The trench of section {section} of {unit}, the deepest on average, is worked "
                "here as an example.",
                section=worked.section_id,
                unit=unit_title(worked.unit),
            )
        )
        yield from map(StepBlock, worked.steps)


def _budget(system: System, made: Estimate) -> Section:
    cost, budget = made.cost, system.budget
    values = {"total": words.reais(cost.total), "table": table_ref("summary")}
    verdict = _("The works are estimated at {total}, with BDI ({table}).", **values)
    if cost.unpriced:
        verdict = _(
            "This budget is incomplete. The items that have a price come to {total}, with BDI "
            "({table}).",
            **values,
        )
    blocks: list[Block] = [
        paragraph(verdict, *words.price_notes(made.used_prices)),
        TableBlock("summary", tables.summary(system, made)),
        paragraph(
            _(
                "The BDI, which covers overheads, taxes and profit, is {rate}.",
                rate=Quantity(budget.bdi_percent, "%"),
            ),
            None
            if budget.equipment_bdi_percent is None
            else _(
                "On pumps and panels it is {rate}.",
                rate=Quantity(budget.equipment_bdi_percent, "%"),
            ),
            None
            if "bdi_percent" in budget.model_fields_set
            else _("That rate is illustrative, and is the responsible engineer's to confirm."),
            _(
                "Quantities are rounded to two decimals, and unit prices to the cent both before "
                "and after the BDI. Each total is the product of the figures that are printed."
            ),
        ),
    ]
    if cost.unpriced:
        rates = made.rates
        blocks.append(paragraph(_("These items have no price, and are in no total:")))
        reasons = (
            _("{item}. {why}", item=item.description, why=rates[item].problem)
            for item in cost.unpriced
        )
        blocks.append(Items(tuple(reasons)))
    by_stage = tuple(_stage(system, made, schedule.stage) for schedule in made.schedules)
    prices = TableBlock("prices", without_empty_columns(tables.prices(made)))
    lead = _(
        "{table} gives the origin of each price. Where an item has several, its price is their "
        "sum, each times its factor.",
        table=table_ref("prices"),
    )
    compared = _("The table includes the items of the conventional network used for comparison.")
    origin = paragraph(lead, compared if made.comparisons else None)
    children = (
        Section("budget-by-stage", _("Budget by stage"), by_stage, landscape=True),
        Section("prices", _("Prices used"), (origin, prices), landscape=True, new_page=True),
    )
    return Section("budget", _("Budget"), tuple(blocks), children)


def _stage(system: System, made: Estimate, stage: int) -> TableBlock:
    table = tables.stage_budget(system, stage, made.in_stage(stage))
    return TableBlock(f"stage:{stage}", without_empty_columns(table))


def _schedule(system: System, made: Estimate) -> Section:
    blocks: list[Block] = [
        paragraph(
            _(
                "Each stage is a contract of its own, whose months count from its start. Each "
                "unit is built at a steady rate, and its cost, with BDI, is spread in the same "
                "way. Where the engineer gives no duration, it follows from {table}.",
                table=table_ref("pace"),
            ),
            _("That pace is each unit's own, so units that are built at the same time add up.")
            if any(len(schedule.activities) > 1 for schedule in made.schedules)
            else None,
        ),
        TableBlock("pace", inputs_table(_("Pace of the works"), input_rows(system.budget.pace))),
    ]
    for schedule in made.schedules:
        key, name = f"schedule:{schedule.stage}", system.stages[schedule.stage - 1].name
        values = {"stage": name, "table": table_ref(f"{key}:0")}
        lead = _("{stage} takes one month to build ({table}).", **values)
        if (months := schedule.months) > 1:
            lead = _("{stage} takes {months} months to build ({table}).", months=months, **values)
        figure = progress_figure(system, schedule)
        shown = _("{figure} shows its progress.", figure=figure_ref(key)) if figure else None
        blocks.append(paragraph(lead, shown))
        parts = enumerate(page_wide(schedule_table(system, schedule)))
        blocks += (TableBlock(f"{key}:{index}", part) for index, part in parts)
        blocks += [figure] if figure else []
    return Section("schedule", _("Physical and financial schedule"), tuple(blocks))
