"""The checks on a station's pumps."""

from collections.abc import Iterator
from dataclasses import replace

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.flows import Inflow
from hydraulics.core.sources import CONTINUITY, DATA_SHEET, ENERGY_BALANCE, PRACTICE, SAO_JOAO
from hydraulics.core.text import Listing, Quantity, Text, _, litres_per_second, metres
from hydraulics.units.pump_station.catalogue import MOTORS_CV
from hydraulics.units.pump_station.operation import Operation, Reach
from hydraulics.units.pump_station.results import Case, StationResults

LEVEL_NAMES = {"min_level": _("lowest level"), "max_level": _("highest level")}
AGE_NAMES = {True: _("aged pipes"), False: _("new pipes")}

OPERATING_POINT = Rule(
    "operating_point", _("Pump and system curves cross"), ">", "m", 2, ENERGY_BALANCE
)
CAPACITY = Rule("capacity", _("Capacity of the duty pumps"), "≥", "L/s", 2, CONTINUITY)
DESIGN_FLOW = Rule(
    "design_flow",
    _("Operating flow against the design flow"),
    "≥",
    "L/s",
    2,
    CONTINUITY,
    Status.WARN,
)
RATED_FLOW = Rule("rated_flow", _("Pump's rated flow"), "≥", "L/s", 2, DATA_SHEET)
RATED_HEAD = Rule("rated_head", _("Pump's rated head"), "≥", "m", 2, DATA_SHEET)
STANDBY = Rule("standby_pumps", _("Standby pumps"), "≥", "", 0, SAO_JOAO)
NPSH = Rule("npsh", _("NPSH available"), "≥", "m", 2, SAO_JOAO)
MOTOR = Rule("motor_power", _("Power of the motor"), "≥", "kW", 2, DATA_SHEET)
LISTED_MOTOR = Rule("listed_motor", _("Standard motor"), "≤", "cv", 0, PRACTICE, Status.WARN)
FREE_PASSAGE = Rule("free_passage", _("Free passage of the pump"), "≥", "mm", 0, SAO_JOAO)
BASKET = Rule("basket_opening", _("Opening of the basket"), "≤", "mm", 1, PRACTICE)


def pumps_label(count: int) -> Text:
    return _("1 pump") if count == 1 else _("{count} pumps", count=count)


def case_label(case: Case) -> Listing:
    return Listing((pumps_label(case.pumps), LEVEL_NAMES[case.level], AGE_NAMES[case.aged]), ", ")


def pump_checks(operation: Operation, results: StationResults, inflow: Inflow) -> Iterator[Check]:
    station, sheet, criteria = operation.station, operation.station.pump, operation.station.criteria
    if station.pump_curve:
        yield from _crossing_checks(operation)
    rated = [] if station.pump_curve else list(_rated_checks(operation, results))
    yield from rated
    if any(check.status is Status.FAIL for check in rated):
        message = _("The pump's rated point falls short of the design, so its capacity is unknown.")
        yield CAPACITY.unknown(inflow.design_lps, message)
    else:
        yield _capacity_check(operation, inflow)
    if operation.duty in operation.crossings and results.design_flow_lps > inflow.design_lps:
        remedy = _(
            "The pumps deliver less than the design flow, at which the head, the power and the "
            "losses are stated. Choose a stronger pump, or lower the design flow."
        )
        yield DESIGN_FLOW.check(
            operation.duty_point.flow_lps, results.design_flow_lps, remedy=remedy
        )
    yield STANDBY.under(criteria, "min_standby_pumps").check(
        station.standby_pumps,
        criteria.min_standby_pumps,
        remedy=_("Add a standby pump, so that one can be repaired while the others run."),
    )
    yield _npsh_check(operation)
    if results.motor_cv is None and not sheet.motor_kw:
        message = _("No listed motor is this large. Share the flow among more duty pumps.")
        yield LISTED_MOTOR.unknown(MOTORS_CV[-1], message)
    if sheet.motor_kw:
        remedy = _("The pump would overload this motor. Choose a larger one.")
        yield MOTOR.check(sheet.motor_kw, results.greatest_pump_power_kw, remedy=remedy)
    if sheet.free_passage_mm:
        yield FREE_PASSAGE.under(criteria, "min_free_passage_mm").check(
            sheet.free_passage_mm,
            criteria.min_free_passage_mm,
            remedy=_("Raw sewage would clog this pump. Choose one with a wider passage."),
        )
        remedy = _("The basket lets through solids that the pump cannot pass. Use a finer mesh.")
        yield BASKET.check(station.basket.opening_mm, sheet.free_passage_mm, remedy=remedy)


def _crossing_checks(operation: Operation) -> Iterator[Check]:
    """The worst case of each number of pumps, and the least speed of a drive."""
    for count in range(1, operation.station.duty_pumps + 1):
        reaches = (operation.reach(case) for case in operation.cases if case.pumps == count)
        worst = min(reaches, key=lambda reach: reach.margin_m)
        subject = Subject(f"pumps:{count}", pumps_label(count))
        yield OPERATING_POINT.check(
            worst.margin_m, 0, remedy=_why_not(operation, worst), subject=subject
        )
    for slowest in list(operation.reduced_speed_cases())[-1:]:
        yield OPERATING_POINT.check(
            operation.reach(slowest).margin_m,
            0,
            remedy=_(
                "The curves do not cross at the least speed, so the pump may turn without "
                "delivering. Raise the least speed."
            ),
            subject=Subject("least_speed", _("least speed")),
        )


def _why_not(operation: Operation, reach: Reach) -> Text:
    first, *_between, last = operation.curve(reach.case).flows
    if reach.first_m <= 0:
        return _(
            "The curves do not cross ({case}): at the first point of its curve, {flow}, the pump "
            "is {head} short of the system's head. Choose a pump of greater head.",
            case=case_label(reach.case),
            flow=litres_per_second(first),
            head=metres(-reach.first_m),
        )
    return _(
        "The curves do not cross ({case}): at the last point of its curve, {flow}, the pump still "
        "has {head} to spare. It would run past its curve, which is not extrapolated. Give more of "
        "the curve, or choose a pump of less head.",
        case=case_label(reach.case),
        flow=litres_per_second(last),
        head=metres(reach.last_m),
    )


def _rated_checks(operation: Operation, results: StationResults) -> Iterator[Check]:
    station = operation.station
    if (flow := station.pump.rated_flow_lps) and (head := station.pump.rated_head_m):
        remedy = _(
            "The rated point does not cover the design. Give the pump's curve, or change pump."
        )
        yield RATED_FLOW.check(flow, results.design_flow_lps / station.duty_pumps, remedy=remedy)
        yield RATED_HEAD.check(head, results.total_head_m, remedy=remedy)


def _capacity_check(operation: Operation, inflow: Inflow) -> Check:
    if operation.station.pump_curve and operation.duty not in operation.crossings:
        message = _(
            "The duty pumps have no operating point, so their capacity is unknown. Correct that "
            "first: until then the flow passed on is only an estimate."
        )
        return CAPACITY.unknown(inflow.design_lps, message)
    remedy = _("The well would overflow at the greatest inflow. Pump more, or enlarge the main.")
    return CAPACITY.check(operation.duty_point.flow_lps, inflow.design_lps, remedy=remedy)


def _npsh_check(operation: Operation) -> Check:
    criteria = operation.station.criteria
    rule, margin = NPSH.under(criteria, "npsh_margin_m"), criteria.npsh_margin_m
    remedy = _("The pump may cavitate. Lower it, or make its suction shorter or wider.")
    worst = min(operation.points, key=lambda p: p.npsh_available_m - (p.npsh_required_m or 0))
    check = rule.check(
        worst.npsh_available_m,
        (worst.npsh_required_m or 0) + margin,
        remedy=remedy,
        note=_("The least margin is with {case}.", case=case_label(worst)),
    )
    if check.status is Status.PASS and any(p.npsh_required_m is None for p in operation.points):
        message = _(
            "The pump's NPSH required is not given for every flow, so this is not verified. The "
            "pump must require at most {head}.",
            head=Quantity(min(p.npsh_available_m for p in operation.points) - margin, "m", 2),
        )
        return replace(check, status=Status.WARN, value=None, message=message)
    return check
