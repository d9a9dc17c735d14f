"""The opening chapters: what the project is for, where it lies, and what was chosen."""

from collections.abc import Sequence

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Quantity, _
from hydraulics.project.kinds import KINDS
from hydraulics.project.system import System
from hydraulics.version import __version__
from reports.document.model import (
    Block,
    Items,
    Section,
    TableBlock,
    figure_ref,
    paragraph,
    table_ref,
)
from reports.project.diagram import diagram
from reports.units import UnitReport


def introduction(system: System, units: Sequence[UnitReport]) -> Section:
    details = system.details
    opening = paragraph(
        _("This memorial describes and justifies the project “{title}”.", title=system.title),
        _("The client is {client}.", client=details.client) if details.client else None,
        _("The work falls under contract {contract}.", contract=details.contract)
        if details.contract
        else None,
        None if units else _("It has no units yet."),
    )
    reading = paragraph(
        _(
            "Each formula is given in symbols, then with the project's values, then as its "
            "result, together with its source. Values are rounded for printing only, so a sum "
            "done by hand may differ in its last digit."
        ),
        _("The calculations were made with Soleira {version}.", version=__version__),
    )
    return Section("introduction", _("Introduction"), (opening, reading))


def objectives(system: System, units: Sequence[UnitReport]) -> Section:
    built = tuple(unit.title for unit in units if unit.works())
    checked = tuple(unit.title for unit in units if unit.checks and not unit.works())
    aims = [_("To present the solution chosen, with the data and the criteria that it rests on.")]
    if len(system.stages) > 1:
        aims.append(
            _("To provide for the flows up to year {year}.", year=Quantity(system.stages[-1].year))
        )
    if built:
        aims.append(
            _(
                "To size the works, and describe their construction and operation: {units}.",
                units=Listing(built),
            )
        )
    if checked:
        aims.append(_("To verify, as they are: {units}.", units=Listing(checked)))
    return Section(
        "objectives",
        _("Objectives"),
        (paragraph(_("This memorial has these aims:")), Items(tuple(aims))),
    )


def study_area(system: System, units: Sequence[UnitReport]) -> Section:
    place = system.details.place
    facts = paragraph(
        _("The works lie in {place}.", place=place) if place else None,
        *(unit.setting() for unit in units),
    )
    if not facts.sentences:
        facts = paragraph(_("The study area is the site of the works, and all that drains to it."))
    return Section("study_area", _("Study area"), (facts,))


def solution(system: System, units: Sequence[UnitReport]) -> Section:
    summaries = (_("{name}: {subject}.", name=unit.title, subject=unit.summary()) for unit in units)
    blocks: list[Block] = [
        paragraph(
            _("The solution is made up of these units:")
            if len(units) > 1
            else _("The solution is a single unit:")
        ),
        Items(tuple(summaries)),
    ]
    if figure := diagram(units):
        lead = _(
            "{figure} shows how the flow passes from one to the next. Each is calculated with what "
            "the ones before it deliver.",
            figure=figure_ref("system"),
        )
        blocks += [paragraph(lead), figure]
    if (joined := _joined_flows(units)).rows:
        lead = _("{table} adds up the flows where they meet.", table=table_ref("joined"))
        blocks += [paragraph(lead), TableBlock("joined", joined)]
    table = Table(
        _("Summary of the units"),
        (Column(_("Unit")), Column(_("Kind")), Column(_("Main figures"))),
        tuple(
            (
                unit.title,
                KINDS[unit.unit.kind].title,
                Listing(tuple(Listing(line, ": ") for line in unit.headlines()), "; "),
            )
            for unit in units
        ),
    )
    lead = _("{table} gives the main figures of each unit.", table=table_ref("units"))
    blocks += [paragraph(lead), TableBlock("units", table)]
    return Section(
        "solution", _("Chosen solution"), tuple(blocks), tuple(_documents(system, units))
    )


def _joined_flows(units: Sequence[UnitReport]) -> Table:
    """The parts of the inflow of each unit that has more than one."""
    by_id = {unit.id: unit for unit in units}
    rows: list[tuple[Cell, ...]] = []
    totals = set()
    for unit in units:
        parts = [(by_id[key].title, by_id[key].outflow) for key in unit.unit.upstream]
        parts += [(_("from outside"), own)] if (own := unit.unit.inflow) else []
        if len(parts) > 1:
            parts.append((_("Total"), unit.inflow.flows))
            rows += ((unit.title, name, q.peak_lps[0], q.max_lps[-1]) for name, q in parts)
            totals.add(len(rows) - 1)
    columns = (
        Column(_("Unit")),
        Column(_("Origin")),
        Column(_("Initial peak flow"), "L/s", 2),
        Column(_("Final maximum flow"), "L/s", 2),
    )
    return Table(
        _("Sum of the flows where they meet"), columns, tuple(rows), bold_rows=frozenset(totals)
    )


def _documents(system: System, units: Sequence[UnitReport]) -> list[Section]:
    """The engineer's list or, until there is one, the drawings that the units call for."""
    called_for = [
        (unit.title, title) for unit in units if (works := unit.works()) for title in works.drawings
    ]
    title, budget = _("Drawings and documents"), system.details.budget
    blocks: list[Block] = []
    if system.drawings:
        lead = _("{table} lists what goes with this memorial.", table=table_ref("drawings"))
        rows = tuple((drawing.code or None, drawing.title) for drawing in system.drawings)
        table = Table(title, (Column(_("Code")), Column(_("Title"))), rows)
        blocks += [paragraph(lead), TableBlock("drawings", table)]
    elif called_for:
        lead = _("The works call for the drawings of {table}.", table=table_ref("drawings"))
        table = Table(_("Drawings"), (Column(_("Unit")), Column(_("Title"))), tuple(called_for))
        blocks += [paragraph(lead), TableBlock("drawings", table)]
    if budget:
        blocks.append(paragraph(_("The cost of the works is given in {budget}.", budget=budget)))
    return [Section("drawings", title, tuple(blocks))] if blocks else []
