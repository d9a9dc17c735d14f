"""The checks on an inverted siphon."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import hypot

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.printed import HEIGHT_ROUNDING_M
from hydraulics.core.rounding import round_up
from hydraulics.core.sources import GEOMETRY, ILLUSTRATIVE, NBR_9649, TSUTIYA
from hydraulics.core.text import (
    Listing,
    Quantity,
    _,
    litres_per_second,
    metres,
    metres_per_second,
    year,
)
from hydraulics.units.inverted_siphon.chambers import Chambers
from hydraulics.units.inverted_siphon.cleaning import Cleaning
from hydraulics.units.inverted_siphon.inputs import Criteria, InvertedSiphon
from hydraulics.units.inverted_siphon.labels import year_ranges
from hydraulics.units.inverted_siphon.results import SiphonResults
from hydraulics.units.inverted_siphon.sewers import Sewer

WARN = Status.WARN
BARREL_COUNT = Rule("barrel_count", _("Number of barrels"), "≥", "", 0, TSUTIYA)
MAX_BARRELS = Rule("max_barrels", _("Greatest number of barrels"), "≤", "", 0, ILLUSTRATIVE, WARN)
MIN_DIAMETER = Rule("min_diameter", _("Least diameter"), "≥", "mm", 0, TSUTIYA)
MAX_VELOCITY = Rule("max_velocity", _("Greatest velocity"), "≤", "m/s", 2, TSUTIYA)
CAPACITY = Rule("capacity", _("Capacity at the horizon"), "≥", "L/s", 1, TSUTIYA)
STANDBY = Rule("standby_capacity", _("Capacity with one barrel out"), "≥", "L/s", 1, TSUTIYA, WARN)
SELF_CLEANING = Rule("self_cleaning", _("Self-cleaning"), "≥", "m/s", 2, TSUTIYA, WARN)
BACKWATER = Rule("backwater", _("Backwater"), "≤", "m", 3, NBR_9649)
DEPTH_RATIO = Rule("depth_ratio", _("Depth ratio y/D"), "≤", "", 2, NBR_9649.at("5.1.6"))
VENT = Rule("vent", _("Vent diameter"), "≥", "mm", 0, TSUTIYA, WARN)
OVERFLOW = Rule("overflow_level", _("Overflow level"), "≥", "m", 2, TSUTIYA)
FLOTATION = Rule("flotation", _("Safety against flotation"), "≥", "", 2, ILLUSTRATIVE)
STOP_LOG_CHANGES = Rule(
    "stop_log_changes", _("Changes of stop-logs"), "≤", "", 0, ILLUSTRATIVE, WARN
)
SEAL = Rule(
    "barrel_crown", _("Crown of the barrels, below the floors"), "≤", "m", 2, GEOMETRY, WARN
)

ANOTHER_PIPE = _(
    "Flotation was worked with the wall or the density of ductile iron, but another material is "
    "named. Give its wall thickness and its density."
)
LEAST_CHANGES_ALLOWED = 6
INLET = Subject("inlet", _("inlet sewer"))
OUTLET = Subject("outlet", _("outlet sewer"))
LEAST_VENT_RATIO = 0.1


def siphon_checks(
    siphon: InvertedSiphon,
    results: SiphonResults,
    cleaning: Cleaning,
    chambers: Chambers,
    sewers: tuple[Sewer, Sewer],
) -> Iterator[Check]:
    yield from _barrel_checks(siphon.criteria, results)
    yield from _capacity_checks(results)
    yield _self_cleaning(siphon, cleaning)
    yield from _backwater_checks(siphon, chambers)
    for subject, sewer in zip((INLET, OUTLET), sewers, strict=True):
        yield DEPTH_RATIO.under(siphon.criteria, "max_depth_ratio").check(
            sewer.depth_m(results.design_flow_lps) / sewer.bore_m,
            siphon.criteria.max_depth_ratio,
            remedy=_("Increase this sewer's diameter or its slope."),
            subject=subject,
        )
    yield VENT.check(
        results.vent_diameter_mm,
        least_vent_mm(results),
        remedy=_("Use at least a tenth of the diameter that equals all the barrels in area."),
    )
    yield from _works_checks(siphon, results, cleaning)
    yield from _overflow_checks(siphon, results)
    yield from _flotation_checks(siphon, results)


def least_vent_mm(results: SiphonResults) -> float:
    return LEAST_VENT_RATIO * hypot(*results.barrels_mm)


def _barrel_checks(criteria: Criteria, results: SiphonResults) -> Iterator[Check]:
    yield BARREL_COUNT.under(criteria, "min_barrels").check(
        len(results.barrels_mm),
        criteria.min_barrels,
        remedy=_("Add a barrel, so that one can be closed for cleaning or repair."),
    )
    yield MAX_BARRELS.under(criteria, "max_barrels").check(
        len(results.barrels_mm),
        criteria.most_barrels,
        remedy=_(
            "So many barrels are hard to fit in a chamber and to operate. Use fewer, larger ones."
        ),
    )
    yield MIN_DIAMETER.under(criteria, "min_diameter_mm").check(
        min(results.barrels_mm),
        criteria.min_diameter_mm,
        remedy=_("Use a larger barrel: small ones block easily."),
    )
    yield MAX_VELOCITY.under(criteria, "max_velocity_mps").check(
        results.max_velocity_mps,
        criteria.max_velocity_mps,
        remedy=_("Use larger barrels, or allow less head loss."),
    )


def _capacity_checks(results: SiphonResults) -> Iterator[Check]:
    yield CAPACITY.check(
        results.capacity_lps,
        results.design_flow_lps,
        remedy=_(
            "Use larger or more barrels, or allow a head loss of {head}.",
            head=metres(round_up(results.design_head_loss_m, 0.01)),
        ),
    )
    remedy = _("With its only barrel closed the siphon carries nothing. Add a barrel.")
    if results.standby_head_loss_m is not None:
        remedy = _(
            "Without the largest barrel, the design flow needs a head loss of {head}. Add a "
            "spare barrel, or do maintenance only while the flow is below {flow}.",
            head=metres(results.standby_head_loss_m),
            flow=litres_per_second(results.standby_capacity_lps),
        )
    yield STANDBY.check(results.standby_capacity_lps, results.design_flow_lps, remedy=remedy)


def _self_cleaning(siphon: InvertedSiphon, cleaning: Cleaning) -> Check:
    """Either criterion will do, so a pass shows the one that holds at the tightest moment."""
    least_peak = siphon.criteria.min_peak_velocity_mps
    least_mean = siphon.criteria.min_mean_velocity_mps
    rule = SELF_CLEANING.under(siphon.criteria, "min_peak_velocity_mps", "min_mean_velocity_mps")
    if cleaning.missed:
        advice = _("Choose other barrels, allow more head loss, or plan cleaning for those years.")
        if siphon.control == "side_weirs":
            advice = _(
                "A barrel behind a weir starts with a trickle: use stop-logs, or plan cleaning "
                "for those years."
            )
        message = _(
            "Both criteria are missed in years {years}. At the peak flow the velocity falls to "
            "{velocity}, in year {year}. {advice}",
            years=year_ranges(cleaning.missed),
            velocity=metres_per_second(cleaning.worst.peak_mps),
            year=year(cleaning.worst.year),
            advice=advice,
        )
        return Check(rule, WARN, cleaning.worst.peak_mps, least_peak, message)
    if cleaning.worst.peak_mps >= least_peak:
        message = _("Met at the peak flow in every year.")
        return Check(rule, Status.PASS, cleaning.worst.peak_mps, least_peak, message)
    message = _(
        "The peak velocity falls to {velocity}, but the criterion of the mean flow is met "
        "whenever that of the peak flow is not.",
        velocity=metres_per_second(cleaning.worst.peak_mps),
    )
    slowest_mean = min(m.mean_mps for m in cleaning.moments if m.peak_mps < least_peak)
    return Check(rule, Status.PASS, slowest_mean, least_mean, message)


def _backwater_checks(siphon: InvertedSiphon, chambers: Chambers) -> Iterator[Check]:
    criteria, is_given = siphon.criteria, siphon.outlet_sewer.invert_m is not None
    allowance = HEIGHT_ROUNDING_M if is_given else 0
    rule = BACKWATER.under(criteria, "ignore_step_m")
    remedy = _(
        "The inlet chamber stands above the sewer's normal level. Lower the outlet sewer by "
        "{rise}, or use larger barrels.",
        rise=metres(round_up(chambers.inlet_rise_m, 0.01)),
    )
    if chambers.weir_rise_m > chambers.inlet_rise_m:
        remedy = _(
            "The weirs are too short to spill at the sewer's normal level. Lengthen them to "
            "{length}.",
            length=metres(round_up(chambers.weir_length_needed_m, 0.1), 1),
        )
    rise_m = max(chambers.inlet_rise_m, chambers.weir_rise_m)
    yield rule.check(
        rise_m, criteria.ignore_step_m, remedy=remedy, subject=INLET, allowance=allowance
    )
    remedy = _(
        "The outlet sewer stands above the level that the barrels discharge at. Lower it by "
        "{rise}, or allow less head loss.",
        rise=metres(round_up(chambers.outlet_rise_m, 0.01)),
    )
    yield rule.check(
        chambers.outlet_rise_m,
        criteria.ignore_step_m,
        remedy=remedy,
        subject=OUTLET,
        allowance=allowance,
    )


def _overflow_checks(siphon: InvertedSiphon, results: SiphonResults) -> Iterator[Check]:
    level_m = results.overflow_level_m
    yield OVERFLOW.check(
        level_m,
        results.inlet_max_level_m,
        remedy=_("Raise the overflow: it would spill in normal operation."),
        subject=Subject("operation", _("above the water in the chamber")),
    )
    if siphon.overflow.receiving_level_m is not None:
        yield OVERFLOW.check(
            level_m,
            siphon.overflow.receiving_level_m,
            remedy=_("Raise the overflow: a flood would enter the sewer through it."),
            subject=Subject("receiving_water", _("above the receiving water")),
        )
    if siphon.profile.ground_inlet_m is not None:
        yield replace(OVERFLOW, relation="≤").check(
            level_m,
            siphon.profile.ground_inlet_m,
            remedy=_("Lower the overflow or raise the chamber: it would spill at its cover first."),
            subject=Subject("ground", _("below the ground")),
        )


def _flotation_checks(siphon: InvertedSiphon, results: SiphonResults) -> Iterator[Check]:
    for ballast in results.flotation:
        note = _("The pipe is heavy enough by itself.")
        if ballast.encasement_mm:
            note = _(
                "With {thickness} of concrete.", thickness=Quantity(ballast.encasement_mm, "mm")
            )
        numbers = Listing(tuple(_("barrel ({number})", number=n) for n in ballast.barrels))
        check = FLOTATION.under(siphon.flotation, "safety_factor").check(
            ballast.safety_factor,
            siphon.flotation.safety_factor,
            remedy=_(
                "Encase it in {thickness} of concrete, or anchor it.",
                thickness=Quantity(round_up(ballast.required_encasement_mm, 1), "mm"),
            ),
            note=note,
            subject=Subject("+".join(map(str, ballast.barrels)), numbers),
        )
        if siphon.flotation_is_of_another_pipe and check.status is Status.PASS:
            check = replace(check, status=WARN, value=None, message=ANOTHER_PIPE)
        yield check


def _works_checks(
    siphon: InvertedSiphon, results: SiphonResults, cleaning: Cleaning
) -> Iterator[Check]:
    years = cleaning.moments[-1].year - cleaning.moments[0].year
    if siphon.control == "stop_logs" and years:
        yield STOP_LOG_CHANGES.check(
            sum(before.band != after.band for before, after in pairwise(cleaning.moments)),
            max(round(years), LEAST_CHANGES_ALLOWED),
            remedy=_("That is more than once a year. Use fewer barrels, or fewer different sizes."),
        )
    if not results.profile.assumed:
        yield SEAL.check(
            results.profile.low_invert_m + max(results.barrels_mm) / 1000,
            min(results.inlet_floor_m, results.outlet_floor_m),
            remedy=_("Lower the barrels: at small flows they would not run full, as is assumed."),
        )
