"""What the page and the PDF show of an audit."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import floor, log10
from typing import NamedTuple

from hydraulics.audit import Audit, Discrepancy
from hydraulics.audit.sheet import FIGURES
from hydraulics.core.checks import Check, Status
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Quantity, Text, _
from reports.audit import prose
from reports.audit.utility import UtilityLimits
from reports.language.numbers import decimals_to_tell_apart
from reports.language.wording import say, say_both_sides, tally
from reports.units.sewers.verdicts import by_rule, first_few

# More rows than this help no reader, and would keep a PDF waiting.
SHOWN_ROWS = 1000
NAMED_SECTIONS = 30
_MOST_DECIMALS = 6


class GapRow(NamedTuple):
    figures: Listing
    rules: Listing
    reason: Text
    sections: Listing | Text


@dataclass(frozen=True)
class AuditReport:
    """`files` are names with their SHA-256. `notes` tell how the files were read."""

    audit: Audit
    files: Sequence[tuple[str, str]]
    notes: Sequence[Text]
    given_n: float | None = None
    utility: UtilityLimits | None = None
    utility_cautions: Sequence[Text] = ()

    @cached_property
    def unmet(self) -> list[Check]:
        unmet = (check for check in self.audit.checks if check.status is not Status.PASS)
        return sorted(unmet, key=lambda check: check.status is not Status.FAIL)

    @property
    def headlines(self) -> list[tuple[Text, int]]:
        failed = sum(check.status is Status.FAIL for check in self.unmet)
        return [
            (_("Sections"), self.audit.sections),
            (_("Figures compared"), self.audit.compared),
            (_("Figures that disagree"), len(self.audit.discrepancies)),
            (_("Failed checks"), failed),
            (_("Warnings"), len(self.unmet) - failed),
        ]

    @property
    def on_figures(self) -> Text:
        return prose.on_figures(self.audit)

    @property
    def on_checks(self) -> Text:
        return tally(self.audit.checks)

    @property
    def cautions(self) -> list[Text]:
        return [*prose.cautions(self.audit), *self.utility_cautions]

    @property
    def method(self) -> list[Text]:
        return list(prose.method(self.audit, self.given_n, self.utility))

    @property
    def discrepancies(self) -> Table:
        columns = (
            *(Column(_("Section")), Column(_("Stated figure"))),
            *(
                Column(h, decimals=0)
                for h in (_("In the sheet"), _("Recomputed"), _("Explained by rounding"))
            ),
        )
        rows = tuple(map(_discrepancy_row, self.audit.discrepancies[:SHOWN_ROWS]))
        return Table(_("Figures that disagree"), columns, rows, _cut(self.audit.discrepancies))

    @property
    def rules(self) -> list[Check]:
        """Each rule's worst section, which is one that breaks it if any does."""
        broken = {check.rule.id for check in self.unmet}
        met = [check for check in self.audit.checks if check.rule.id not in broken]
        return list(by_rule([*self.unmet, *met], name_all=False))

    @property
    def borderline(self) -> list[Text]:
        """The checks that pass only because the sheet is rounded."""
        by_title: dict[Text, list[str]] = {}
        for check in self.audit.checks:
            if check.status is Status.PASS and check.has_remark and check.subject:
                by_title.setdefault(check.rule.title, []).append(check.subject.key)
        return [
            _(
                "{rule}: the limit is missed by less than the rounding, and so taken as met, in "
                "{sections}.",
                rule=title,
                sections=first_few(names, NAMED_SECTIONS),
            )
            for title, names in by_title.items()
        ]

    @property
    def breaches(self) -> Table:
        columns = (
            *(Column(_("Section")), Column(_("Check"))),
            *(Column(_("Value"), decimals=0), Column(_("Limit"), decimals=0), Column(_("Result"))),
        )
        rows = tuple(
            (c.subject.key if c.subject else "", c.rule.title, *say_both_sides(c), say(c.status))
            for c in self.unmet[:SHOWN_ROWS]
        )
        return Table(_("Rules broken, by section"), columns, rows, _cut(self.unmet))

    @property
    def gaps(self) -> list[GapRow]:
        return [
            GapRow(
                Listing(tuple(FIGURES[key].heading for key in gap.figures), "; "),
                Listing(tuple(rule.title for rule in gap.rules), "; "),
                gap.reason,
                _("All sections")
                if len(gap.sections) == self.audit.sections
                else first_few(gap.sections, NAMED_SECTIONS),
            )
            for gap in self.audit.gaps
        ]


def _discrepancy_row(found: Discrepancy) -> tuple[Cell, ...]:
    figure, (stated, step), computed = FIGURES[found.figure], found.stated, found.computed
    printed = min(max(0, -floor(log10(step) + 0.01)), _MOST_DECIMALS) if step else None
    decimals = decimals_to_tell_apart(stated, computed.value, figure.decimals or 0)
    ends = (Quantity(computed.low, "", decimals), Quantity(computed.high, "", decimals))
    return (
        found.section,
        _("{figure} ({unit})", figure=figure.heading, unit=figure.unit)
        if figure.unit
        else figure.heading,
        Quantity(stated, "", printed),
        Quantity(computed.value, "", decimals),
        _("{low} to {high}", low=ends[0], high=ends[1]),
    )


def _cut(items: Sequence[object]) -> Text | None:
    if len(items) <= SHOWN_ROWS:
        return None
    return _(
        "These are the first {shown} of {count}. The audit command lists them all.",
        shown=SHOWN_ROWS,
        count=len(items),
    )
