"""The checks on a true siphon."""

from collections.abc import Iterator
from math import ceil

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.printed import COARSE_ROUNDING_M
from hydraulics.core.sources import ENERGY_BALANCE, SIPHON_LECTURE, Source
from hydraulics.core.text import _, flow_decimals
from hydraulics.physics.friction_laws import MAX_RELATIVE_ROUGHNESS, TURBULENT_REYNOLDS
from hydraulics.units.siphon.inputs import EXIT_K, Siphon
from hydraulics.units.siphon.pipe import Pipe
from hydraulics.units.siphon.results import Conditions, TrueSiphonResults
from hydraulics.units.siphon.sizing import size_for
from hydraulics.units.siphonage import rules
from hydraulics.units.siphonage.pressures import weakest
from hydraulics.units.siphonage.sizing import CAPACITY

# A smaller head is printed to a tenth of a millimetre, as a bore is.
FINE_HEAD_BELOW_M = 0.1
_FINE_ROUNDING_M, _BORE_ROUNDING_MM = 0.00005, 0.05

WARN = Status.WARN
MOODY = Source(_("range of Moody's chart"))
FIRST = Rule("head", _("1st condition: head above the losses"), ">", "m", 3, SIPHON_LECTURE)
SECOND = Rule("crest_height", _("2nd condition: height of the crest"), "≤", "m", 2, SIPHON_LECTURE)
THIRD = Rule(
    "descending_leg", _("3rd condition: fall of the descending leg"), "≤", "m", 2, SIPHON_LECTURE
)
REGIME = Rule("flow_regime", _("Reynolds number"), "≥", "", 0, MOODY, WARN)
ROUGHNESS = Rule("relative_roughness", _("Relative roughness K/D"), "≤", "", 3, MOODY, WARN)
EXIT_LOSS = Rule("exit_loss", _("ΣK left for the exit"), "≥", "", 2, ENERGY_BALANCE, WARN)


def siphon_checks(
    siphon: Siphon, pipe: Pipe, results: TrueSiphonResults, inflow_lps: float
) -> Iterator[Check]:
    # A head or an exact bore that was found from the wanted flow carries it by definition.
    chosen = siphon.head_m and (siphon.diameter_mm or siphon.sizes_mm)
    wanted_lps = results.wanted_flow_lps
    if wanted_lps and (chosen or inflow_lps > wanted_lps):
        yield _capacity(siphon, pipe, results, max(wanted_lps, inflow_lps))
    yield FIRST.check(
        results.head_m, results.head_loss_m, remedy=_("Lower the outlet, or reduce the losses.")
    )
    if siphon.crest and results.conditions and (least := weakest(results.stations)):
        height_m = siphon.crest.height_m
        yield from _crest_conditions(height_m, results.conditions)
        yield from rules.crest_checks(siphon.criteria, height_m, least, results.throttled_flow_lps)
    yield rules.velocity_check(siphon.criteria, results.velocity_mps, results.flow_lps)
    yield from rules.if_unmet(_doubts(siphon, pipe, results))


def _capacity(siphon: Siphon, pipe: Pipe, results: TrueSiphonResults, wanted_lps: float) -> Check:
    flow, head_m = wanted_lps / 1000, results.head_m
    if siphon.sizes_mm:
        size_mm = size_for(siphon, pipe, wanted_lps, head_m)
    else:
        size_mm = ceil(1000 * (pipe.bore_for(flow, head_m, pipe.bore) or pipe.bore))
    remedy = rules.more_capacity(results.flow_lps, wanted_lps, pipe.carrying(flow).head, size_mm)
    check = CAPACITY.check(results.flow_lps, wanted_lps, remedy=remedy)
    is_typed_back = check.status is not Status.PASS and _is_rounding(siphon, pipe, results)
    return check.within_rounding() if is_typed_back and wanted_lps == siphon.flow_lps else check


def _is_rounding(siphon: Siphon, pipe: Pipe, results: TrueSiphonResults) -> bool:
    """Whether the flow, the head or the bore is what the other two give, as that is printed."""
    if not (siphon.flow_lps and siphon.diameter_mm):
        return False
    flow, head_m = siphon.flow_lps / 1000, results.head_m
    head_rounding_m = COARSE_ROUNDING_M if head_m >= FINE_HEAD_BELOW_M else _FINE_ROUNDING_M
    wider = pipe.of_bore(1000 * pipe.bore + _BORE_ROUNDING_MM)
    return (
        siphon.flow_lps - results.flow_lps < 0.5 * 10 ** -flow_decimals(results.flow_lps)
        or pipe.carrying(flow).head < head_m + head_rounding_m
        or (siphon.material == "any" and wider.carrying(flow).head < head_m)
    )


def _crest_conditions(height_m: float, conditions: Conditions) -> Iterator[Check]:
    excess = rules.to_the_centimetre(height_m - conditions.max_crest_height_m)
    yield SECOND.check(
        height_m,
        conditions.max_crest_height_m,
        remedy=_(
            "The air's pressure cannot lift this flow so high. Lower the crest by more than "
            "{drop}, or reduce the losses before it.",
            drop=excess,
        ),
    )
    yield THIRD.check(
        conditions.fall_m,
        conditions.max_fall_m,
        remedy=_(
            "The descending leg cannot stay full. Lower the crest, raise the outlet, or add a "
            "loss at the outlet."
        ),
    )


def _doubts(siphon: Siphon, pipe: Pipe, results: TrueSiphonResults) -> Iterator[Check]:
    if results.regime != "laminar":
        yield REGIME.check(
            results.reynolds,
            TURBULENT_REYNOLDS,
            remedy=_(
                "Between laminar and turbulent flow no friction factor is reliable, and the flow "
                "may waver. Change the diameter or the difference in level."
            ),
        )
        yield ROUGHNESS.check(
            pipe.roughness / pipe.bore,
            MAX_RELATIVE_ROUGHNESS,
            remedy=_("The friction laws were not made for so rough a pipe. Check the roughness."),
        )
    before = max((point.local_k or 0 for _key, point in siphon.profile()), default=0)
    yield EXIT_LOSS.check(
        siphon.total_local_k - before,
        EXIT_K,
        remedy=_("The exit's 1.0 seems to be missing, which overstates the flow. Add it to ΣK."),
    )
    yield from rules.reach_checks(results.stations)
