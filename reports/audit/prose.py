"""The sentences of an audit's report."""

from collections.abc import Iterator

from hydraulics.audit import Audit
from hydraulics.audit.ranges import Rounding
from hydraulics.audit.rework import SOLVER_SLACK
from hydraulics.audit.sheet import FIGURES
from hydraulics.core.fields import about
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.units.network.criteria import Criteria
from reports.audit.utility import UtilityLimits

_ROUNDINGS = {
    Rounding.NEAREST: _("Each printed number may be off by half of its last digit."),
    Rounding.CUT: _(
        "The sheet cuts its numbers short instead of rounding them. This is allowed for."
    ),
    Rounding.EITHER_WAY: _(
        "The sheet does not always round to the nearest, so each printed number may be off by a "
        "whole last digit."
    ),
}


def on_figures(audit: Audit) -> Text:
    if not audit.compared:
        return _("The sheet states no figure that could be worked again.")
    if not audit.discrepancies:
        return _("No figure that could be checked disagrees with the sheet's own data.")
    return _(
        "Figures that disagree with the sheet's own data: {count}, in {sections} section(s).",
        count=len(audit.discrepancies),
        sections=len({each.section for each in audit.discrepancies}),
    )


def cautions(audit: Audit) -> Iterator[Text]:
    """What to rule out before the designer is blamed."""
    if audit.likely_n:
        yield _(
            "The sheet states no n, and most of its figures would agree with n = {n}. If that is "
            "the designer's, and you accept it, give it and audit again.",
            n=Quantity(audit.likely_n, decimals=3),
        )
    elif audit.suspect_figures:
        yield _(
            "These disagree in nearly every section: {figures}. Check that their columns mean what "
            "they were read as.",
            figures=Listing(tuple(FIGURES[key].heading for key in audit.suspect_figures)),
        )


def method(
    audit: Audit, given_n: float | None, utility: UtilityLimits | None = None
) -> Iterator[Text]:
    habits, least = audit.habits, Quantity(audit.criteria.min_flow_lps, "L/s")
    yield _(
        "Each section was worked again from its own flows, levels and diameter, in uniform flow by "
        "Manning's formula. A figure disagrees, and a rule is broken, only if no rounding explains "
        "it."
    )
    yield _ROUNDINGS[habits.rounding]
    yield _(
        "Stresses are worked with γ = 10,000 N/m³, and those stated with 9,810 are accepted. "
        "Figures of the flow may be a further {slack} off, for the other program's iterations.",
        slack=Quantity(100 * SOLVER_SLACK, "%"),
    )
    if habits.true_flows:
        yield _(
            "The sheet calculates with flows below {least}, and its figures are compared in that "
            "way. The rules are checked at {least}.",
            least=least,
        )
    else:
        yield _("Flows below {least} are raised to it.", least=least)
    if habits.true_bores:
        yield _("The figures fit the catalogue's bores, which are used in place of nominal sizes.")
    else:
        yield _("The stated diameter is taken as the bore.")
    if habits.from_table:
        yield _(
            "The sheet works velocities and stresses from the rounded y/D. This is allowed for."
        )
    yield from _on_roughness(audit, given_n)
    presets = about(Criteria.model_fields["preset"]).choices or {}
    yield _("The limits are those of the preset “{preset}”.", preset=presets[audit.criteria.preset])
    if utility:
        yield utility.in_words()
    yield _(
        "The audit does not judge the populations, contribution rates or survey behind the sheet."
    )


def _on_roughness(audit: Audit, given_n: float | None) -> Iterator[Text]:
    if audit.states_n:
        yield _("Where the sheet states Manning's n, that is used.")
    values = Listing(
        tuple(Quantity(n, decimals=max(3, len(f"{n:g}") - 2)) for n in audit.assumed_ns)
    )
    if audit.assumed_ns and given_n:
        yield _("Where the sheet states no n, the one given for this audit is used: {n}.", n=values)
    elif audit.assumed_ns:
        yield _(
            "Where the sheet states no n, that of the material or of the criteria is assumed: {n}.",
            n=values,
        )
    elif given_n:
        yield _("The n given for this audit was not used, since every section states its own.")
