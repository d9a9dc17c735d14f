"""The checks on a septic tank."""

from collections.abc import Iterator
from dataclasses import replace

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.sources import CONTINUITY, CYNAMON, GEOMETRY, ILLUSTRATIVE, NBR_7229, NBR_17076
from hydraulics.core.text import Quantity, _, metres
from hydraulics.units.contribution import SECONDS_PER_DAY, litres_per_day
from hydraulics.units.septic_tank.dimensions import depth_range
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.results import TankResults

WARN = Status.WARN
SCOPE = Rule("scope", _("Scope of the standard"), "≤", "L/d", 0, NBR_17076, WARN)
VOLUME = Rule("volume", _("Useful volume"), "≥", "L", 0, CYNAMON)
MIN_DEPTH = Rule("min_depth", _("Least useful depth"), "≥", "m", 2, NBR_7229)
MAX_DEPTH = Rule("max_depth", _("Greatest useful depth"), "≤", "m", 2, NBR_7229)
MIN_WIDTH = Rule("min_width", _("Least width"), "≥", "m", 2, ILLUSTRATIVE)
MIN_RATIO = Rule("min_length_ratio", _("Least length over width"), "≥", "", 2, NBR_7229)
MAX_RATIO = Rule("max_length_ratio", _("Greatest length over width"), "≤", "", 2, NBR_7229)
MIN_LAYER = Rule("min_bed_depth", _("Thinnest layer of sludge"), "≥", "m", 2, CYNAMON, WARN)
MAX_LAYER = Rule("max_bed_depth", _("Thickest layer of sludge"), "≤", "m", 2, CYNAMON, WARN)
CONNECTION = Rule(
    "connection_diameter", _("Diameter of the house connection"), "≥", "mm", 0, CYNAMON, WARN
)
VELOCITY = Rule("sewer_velocity", _("Velocity in the sewer"), "≥", "m/s", 3, CYNAMON, WARN)
FLUSH_FLOW = Rule("flush_flow", _("Flow of a flush"), ">", "L/s", 3, CONTINUITY)
DRAWDOWN = Rule("drawdown", _("Fall of the water in each flush"), "≤", "m", 2, GEOMETRY)

THINNEST_LAYER_M, THICKEST_LAYER_M = 0.15, 0.30
# The book's 40 mm, which it also calls 38 mm and 1½ inches.
LEAST_CONNECTION_MM = 38


def tank_checks(tank: SepticTank, results: TankResults) -> Iterator[Check]:
    yield SCOPE.under(tank, "max_flow_lpd").check(
        results.served.flow_lpd,
        tank.max_flow_lpd,
        remedy=_(
            "The flow is above {limit}, where the rules for small systems end. Share it among "
            "several tanks, or design a treatment plant.",
            limit=litres_per_day(tank.max_flow_lpd),
        ),
    )
    rule = replace(VOLUME, source=NBR_17076) if tank.method == "nbr" else VOLUME
    yield rule.check(
        results.built_volume_l,
        results.volume_l,
        remedy=_("Enlarge the tank, or leave one of its sides blank to have it proposed."),
    )
    for check in _proportion_checks(tank, results):
        # The standard's proportions only advise a tank that is not sized by it.
        is_advice = tank.method == "cynamon" and check.status is Status.FAIL
        yield replace(check, status=WARN) if is_advice else check
    if results.sludge:
        remedy = _(
            "Spread the sludge between {least} and {most} deep.",
            least=metres(THINNEST_LAYER_M),
            most=metres(THICKEST_LAYER_M),
        )
        yield MIN_LAYER.check(tank.bed_depth_m, THINNEST_LAYER_M, remedy=remedy)
        yield MAX_LAYER.check(tank.bed_depth_m, THICKEST_LAYER_M, remedy=remedy)
    yield from _outlet_checks(tank, results)


def _proportion_checks(tank: SepticTank, results: TankResults) -> Iterator[Check]:
    depths = depth_range(tank, results.built_volume_l)
    remedy = _(
        "A tank of this volume is between {least} and {most} deep. Change the depth, or leave the "
        "sides blank to have them proposed.",
        least=metres(depths.least_m),
        most=metres(depths.greatest_m),
    )
    least_depth = replace(MIN_DEPTH, source=depths.source)
    yield least_depth.check(results.depth_m, depths.least_m, remedy=remedy)
    yield MAX_DEPTH.check(results.depth_m, depths.greatest_m, remedy=remedy)
    yield MIN_WIDTH.under(tank, "min_width_m").check(
        results.width_m,
        tank.min_width_m,
        remedy=_("Widen the tank to {width}.", width=metres(tank.min_width_m)),
    )
    ratio = results.length_m / results.width_m
    yield MIN_RATIO.under(tank, "min_length_ratio").check(
        ratio, tank.min_length_ratio, remedy=_("Make the tank longer, or narrower.")
    )
    yield MAX_RATIO.under(tank, "max_length_ratio").check(
        ratio, tank.max_length_ratio, remedy=_("Make the tank wider, or deeper and shorter.")
    )


def _outlet_checks(tank: SepticTank, results: TankResults) -> Iterator[Check]:
    if tank.method == "cynamon":
        yield CONNECTION.check(
            tank.connection_diameter_mm,
            LEAST_CONNECTION_MM,
            remedy=_("Use 40 mm. The book allows 25 mm only on steep ground that is hard to dig."),
        )
    rule, least = VELOCITY.under(tank, "min_sewer_velocity_mps"), tank.min_sewer_velocity_mps
    if siphon := results.siphon:
        yield rule.check(
            siphon.sewer_velocity_mps,
            least,
            remedy=_(
                "Even a flush is too slow. Let the water fall further, or use a wider pipe "
                "for the house connection."
            ),
            note=_("Met during each flush, of {volume}.", volume=Quantity(siphon.flush_l, "L", 0)),
        )
        yield FLUSH_FLOW.check(
            siphon.flow_lps,
            results.served.flow_lpd / SECONDS_PER_DAY,
            remedy=_(
                "The chamber fills faster than the siphon empties it. Use a wider pipe for the "
                "house connection."
            ),
        )
        yield DRAWDOWN.check(
            tank.drawdown_m,
            results.depth_m,
            remedy=_("The water cannot fall below the tank's floor. Reduce the fall."),
        )
    elif tank.sewer_velocity_mps is not None:
        yield rule.check(tank.sewer_velocity_mps, least, remedy=_("Fit a flushing siphon."))
