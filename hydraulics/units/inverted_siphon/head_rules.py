"""The checks on the head that an inverted siphon spends."""

from collections.abc import Iterator
from dataclasses import replace

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.sources import ENERGY_BALANCE, ILLUSTRATIVE
from hydraulics.core.text import _, metres
from hydraulics.units.inverted_siphon.cleaning import Cleaning
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.proposal import Proposal

HEAD_LOSS = Rule("head_loss", _("Greatest head loss"), "≤", "m", 2, ILLUSTRATIVE, Status.WARN)
CLEANING_HEAD = replace(HEAD_LOSS, id="cleaning_head", title=_("Head needed for self-cleaning"))


def head_checks(siphon: InvertedSiphon, proposal: Proposal, cleaning: Cleaning) -> Iterator[Check]:
    """Against an outlet sewer that is given, the check of backwater stands for the limit."""
    rule = replace(CLEANING_HEAD, source=ENERGY_BALANCE)
    if siphon.outlet_sewer.invert_m is None:
        rule = CLEANING_HEAD.under(siphon.criteria, "head_limit_m")
        yield HEAD_LOSS.under(siphon.criteria, "head_limit_m").check(
            proposal.head_m,
            siphon.criteria.head_limit_m,
            remedy=_(
                "The outlet sewer would lie {head} below the inlet sewer. Use larger barrels with "
                "less head, or pump. If the ground does fall that far, give the outlet sewer's "
                "invert.",
                head=metres(proposal.head_m),
            ),
        )
    needed_m, ceiling_m = proposal.unheld_head_m, proposal.ceiling_m
    if cleaning.missed and needed_m and needed_m > ceiling_m >= proposal.head_m:
        remedy = _(
            "The method has no self-cleaning design within {ceiling}: over this length it calls "
            "for {needed}. The barrels adopted carry the flow, but sand may settle in them. "
            "Shorten the crossing, pump the sewage, or provide for regular flushing.",
            needed=metres(needed_m),
            ceiling=metres(ceiling_m),
        )
        yield rule.check(needed_m, ceiling_m, remedy=remedy)
