"""The chapters on what the calculation rests on and comes to: sources, criteria and checks."""

import re
from collections.abc import Iterable, Iterator, Sequence

from django.utils.text import slugify

from hydraulics.core.quantities import GRAVITY
from hydraulics.core.record import Column, Table
from hydraulics.core.sources import Source
from hydraulics.core.text import Quantity, _
from hydraulics.project.system import System
from reports.document.model import (
    Block,
    ChecksBlock,
    Items,
    References,
    Section,
    Signature,
    StepBlock,
    TableBlock,
    paragraph,
    table_ref,
)
from reports.language.wording import tally
from reports.units import UnitReport


def standards(sources: Sequence[Source]) -> Section:
    opening = paragraph(
        _(
            "The design draws on the standards and publications below, which are given in full in "
            "the references. Each limit is cited where it is checked. Values marked as "
            "illustrative come from none of them, and are the responsible engineer's to confirm."
        )
    )
    names = Items(tuple(_("{name}: {subject}.", name=s.name, subject=s.subject) for s in sources))
    return Section("standards", _("Standards and sources"), (opening, names))


def criteria(system: System, units: Sequence[UnitReport]) -> Section:
    first, last = system.stages[0], system.stages[-1]
    horizon = _(
        "The project has a single stage, in year {year} ({table}).",
        year=Quantity(first.year),
        table=table_ref("stages"),
    )
    if len(system.stages) > 1:
        horizon = _(
            "The project has {count} stages, from year {first} to year {last} ({table}). Between "
            "two stages, flows are taken to change at a steady rate.",
            count=len(system.stages),
            first=Quantity(first.year),
            last=Quantity(last.year),
            table=table_ref("stages"),
        )
    flows = paragraph(
        _(
            "Three flows are used in each stage. The mean flow is that of the whole year. The "
            "peak flow is that of the busiest hour of an ordinary day (coefficient K2): it comes "
            "every day, and so governs self-cleaning. The maximum flow is that of the busiest "
            "hour of the busiest day (K1·K2), and governs capacity."
        )
        if any(unit.outflow.max_lps != unit.outflow.mean_lps for unit in units)
        else None,
        _("Gravity is taken as {gravity}.", gravity=Quantity(GRAVITY, "m/s²")),
    )
    stages = Table(
        _("Stages of the project"),
        (Column(_("Stage")), Column(_("Year"), decimals=0)),
        tuple((stage.name, Quantity(stage.year)) for stage in system.stages),
    )
    blocks: list[Block] = [paragraph(horizon), TableBlock("stages", stages), flows]
    for unit in units:
        if table := unit.criteria():
            key = f"criteria:{unit.id}"
            lead = _(
                "{table} gives the criteria for {unit}.", table=table_ref(key), unit=unit.title
            )
            blocks += [paragraph(lead), TableBlock(key, table)]
    return Section("criteria", _("Criteria and stages"), tuple(blocks))


def summary_of_checks(units: Sequence[UnitReport]) -> Section:
    checks = [check for unit in units for check in unit.checks]
    opening = paragraph(
        _(
            "A check fails when a requirement is not met, and gives a warning when a "
            "recommendation is not met."
        ),
        tally(checks),
        _(
            "A network is checked in every section, but has one line here for each rule, with the "
            "section that does worst."
        )
        if any(len(unit.listed_checks()) < len(unit.checks) for unit in units)
        else None,
    )
    tables = (
        ChecksBlock(unit.id, _("Checks: {unit}", unit=unit.title), tuple(unit.listed_checks()))
        for unit in units
        if unit.checks
    )
    return Section("checks", _("Summary of the checks"), (opening, *tables), new_page=True)


def references(sources: Sequence[Source]) -> Section:
    entries = References(tuple(sorted((source.reference for source in sources), key=_alphabetical)))
    return Section("references", _("References"), (entries,), numbered=False)


def responsibility() -> Section:
    statement = paragraph(
        _("The undersigned engineer answers for the data, criteria and results of this memorial.")
    )
    title = _("Technical responsibility")
    return Section("responsibility", title, (statement, Signature()), numbered=False)


def publications_in(chapters: Iterable[Section]) -> list[Source]:
    """The publications that these chapters cite, each once, standards first."""
    found = {
        source.reference: source.at("")
        for chapter in chapters
        for section in chapter.walk()
        for source in _sources_in(section)
        if source.reference
    }
    return sorted(
        found.values(), key=lambda source: (not source.is_standard, _alphabetical(source.reference))
    )


def _alphabetical(reference: str) -> str:
    """Accents do not count, and NBR 9649 comes before NBR 12207."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(6), slugify(reference))


def _sources_in(section: Section) -> Iterator[Source]:
    for block in section.blocks:
        match block:
            case StepBlock(step):
                yield step.source
            case ChecksBlock():
                yield from (check.rule.source for check in block.checks)
            case TableBlock(table=table):
                yield from table.sources
                yield from (cell for row in table.rows for cell in row if isinstance(cell, Source))
