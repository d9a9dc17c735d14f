"""The checks on a dry-weather intake."""

from collections.abc import Iterator

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.sources import CONTINUITY, GEOMETRY, SAO_JOAO
from hydraulics.core.text import _, metres
from hydraulics.units.dry_weather_intake.inputs import Intake
from hydraulics.units.dry_weather_intake.results import IntakeResults

CAPACITY = Rule("capacity", _("Capacity of the orifice"), "≥", "L/s", 2, CONTINUITY)
LEAST_ORIFICE = Rule(
    "min_diameter", _("Diameter of the orifice"), "≥", "mm", 0, SAO_JOAO, Status.WARN
)
WEIR_HEIGHT = Rule("weir_height", _("Crest low enough for storms"), "≤", "m", 3, SAO_JOAO)
WEIR_IN_DRAIN = Rule(
    "weir_above_invert", _("Crest above the drain's invert"), ">", "m", 3, GEOMETRY, Status.WARN
)
TAILWATER = Rule("tailwater", _("Crest above the tide or river"), "≥", "m", 3, SAO_JOAO)


def intake_checks(intake: Intake, results: IntakeResults) -> Iterator[Check]:
    criteria, crest = intake.criteria, results.weir_crest_m
    remedy = _(
        "Sewage would spill over the weir in dry weather. Raise the crest to {level}, or use a "
        "larger orifice.",
        level=metres(results.datum_m + results.required_head_m, 3),
    )
    yield CAPACITY.check(results.capacity_lps, results.design_flow_lps, remedy=remedy)
    yield LEAST_ORIFICE.under(criteria, "min_orifice_mm").check(
        results.orifice_diameter_mm,
        criteria.min_orifice_mm,
        remedy=_("So small an orifice clogs easily. Use a larger one."),
    )
    remedy = _("The weir would choke the drain in a storm. Lower the crest, and increase the step.")
    if (tail_m := intake.tailwater_m) is not None and tail_m >= results.max_weir_level_m:
        remedy = _(
            "No crest is both above the tailwater and low enough for storms. Lower it and fit a "
            "flap gate, or move the intake up the drain."
        )
    rule = WEIR_HEIGHT.under(criteria, "max_weir_ratio")
    yield rule.check(crest, results.max_weir_level_m, remedy=remedy)
    remedy = _("A crest this low holds nothing back in the drain. Raise it.")
    yield WEIR_IN_DRAIN.check(round(crest, 9), intake.drain_invert_m, remedy=remedy)
    if intake.tailwater_m is not None:
        yield TAILWATER.under(criteria, "tailwater_margin_m").check(
            crest,
            intake.tailwater_m + criteria.tailwater_margin_m,
            remedy=_(
                "The tide or river would flow into the sewers. Raise the crest, or fit a flap gate."
            ),
        )
