"""The checks on a station's wet well."""

from collections.abc import Iterator
from dataclasses import replace

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.printed import HEIGHT_ROUNDING_M
from hydraulics.core.sources import DATA_SHEET, SAO_JOAO
from hydraulics.core.text import Quantity, _, litres_per_second, metres
from hydraulics.units.pump_station.criteria import DETENTION_CLAUSE
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.results import StationResults
from hydraulics.units.pump_station.well import least_submergence, required_volume

USEFUL_VOLUME = Rule("useful_volume", _("Useful volume"), "≥", "m³", 2, SAO_JOAO)
STARTS = Rule("starts_per_hour", _("Starts per hour"), "≤", "", 1, SAO_JOAO)
BAND = Rule("switch_band", _("Band between level switches"), "≥", "m", 2, SAO_JOAO, Status.WARN)
DETENTION = Rule("detention", _("Detention time"), "≤", "min", 1, DETENTION_CLAUSE)
SUBMERGENCE = Rule("submergence", _("Submergence"), "≥", "m", 2, least_submergence.source)
CLEARANCE = Rule(
    "inlet_clearance", _("Clearance under the inlet sewer"), "≥", "m", 2, SAO_JOAO, Status.WARN
)


def well_checks(station: PumpStation, results: StationResults) -> Iterator[Check]:
    criteria, sheet, levels = station.criteria, station.pump, results.well
    deeper = _(
        "The pumps would start too often. Widen the well, or set its two water levels at least "
        "{depth} apart.",
        depth=metres(results.required_volume_m3 / results.well_area_m2, 3),
    )
    volume = USEFUL_VOLUME.under(station, "cycle_min").check(
        results.useful_volume_m3, results.required_volume_m3, remedy=deeper
    )
    yield _with_rated_flow(volume, station, results)
    starts, limit = STARTS.under(station, "cycle_min"), 60 / station.cycle_min
    if sheet.max_starts_per_hour:
        starts, limit = replace(STARTS, source=DATA_SHEET), sheet.max_starts_per_hour
    remedy = _("The motors would overheat. Enlarge the useful volume.")
    yield starts.check(results.starts_per_hour, limit, remedy=remedy)
    yield BAND.under(criteria, "min_useful_depth_m").check(
        min(switch.start_m - switch.stop_m for switch in results.switches),
        criteria.min_useful_depth_m,
        remedy=_("Ripples would trip switches this close. Set the two water levels further apart."),
    )

    detention = DETENTION.under(criteria, "max_detention_min")
    if results.detention_min is None:
        message = _("The mean inflow is zero, so sewage would stand in the well.")
        yield detention.unknown(criteria.max_detention_min, message)
    else:
        remedy = _("The sewage would turn septic. Make the well narrower, or raise its floor.")
        yield detention.check(results.detention_min, criteria.max_detention_min, remedy=remedy)

    by_maker = results.required_submergence_m == sheet.submergence_m
    remedy = _("The pump would draw air. Lower its inlet, or raise the lowest water level.")
    if results.submergence_m <= 0 and station.installation == "submersible":
        remedy = _(
            "The pump would be out of the water. Lower it or, if it stands outside the well, say "
            "so under “Installation”."
        )
    yield (replace(SUBMERGENCE, source=DATA_SHEET) if by_maker else SUBMERGENCE).check(
        results.submergence_m, results.required_submergence_m, remedy=remedy
    )
    if levels.inlet_invert_m is not None:
        yield _clearance_check(station, levels.inlet_invert_m, levels.max_level_m)


def _with_rated_flow(volume: Check, station: PumpStation, results: StationResults) -> Check:
    """Without a curve the well is checked at the design flow, and the pump may deliver more."""
    rated_lps = (station.pump.rated_flow_lps or 0) * station.duty_pumps
    needed_m3 = required_volume(rated_lps, station.cycle_min)
    is_short = not volume.rule.allows(results.useful_volume_m3, needed_m3)
    if station.pump_curve or volume.status is not Status.PASS or not is_short:
        return volume
    remark = _(
        "Met at the design flow only. The data sheet's {flow} would need {volume}: give the "
        "pump's curve to check the well at the flow that it delivers.",
        flow=litres_per_second(rated_lps),
        volume=Quantity(needed_m3, "m³", 3),
    )
    return replace(volume, message=remark)


def _clearance_check(station: PumpStation, inlet_m: float, high_m: float) -> Check:
    least = station.criteria.inlet_clearance_m
    rule = CLEARANCE.under(station.criteria, "inlet_clearance_m")
    remedy = _("Lower the highest water level to {level}.", level=metres(inlet_m - least, 3))
    if high_m > inlet_m:
        rule = replace(rule, severity=Status.FAIL)
        remedy = _("The well would back up into the sewer. {remedy}", remedy=remedy)
    return rule.check(inlet_m - high_m, least, remedy=remedy, allowance=HEIGHT_ROUNDING_M)
