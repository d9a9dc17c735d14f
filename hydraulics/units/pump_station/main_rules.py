"""The checks on a station's pipes and along its force main."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.sources import ENERGY_BALANCE, ILLUSTRATIVE, NBR_12208, PRACTICE, SAO_JOAO
from hydraulics.core.text import Listing, Text, _, metres
from hydraulics.units.pump_station.criteria import Criteria
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.operation import Operation
from hydraulics.units.pump_station.pipe_inputs import ROLE_NAMES
from hydraulics.units.pump_station.pipework import velocity_in, velocity_limits
from hydraulics.units.pump_station.results import MainPoint, PipeRun, StationResults

MIN_VELOCITY = Rule("min_velocity", _("Least velocity"), "≥", "m/s", 2, NBR_12208)
MAX_VELOCITY = Rule("max_velocity", _("Greatest velocity"), "≤", "m/s", 2, NBR_12208)
COVER = Rule("cover", _("Cover over the force main"), "≥", "m", 2, SAO_JOAO)
GRADE_LINE = Rule("grade_line", _("Grade line above the main"), "≥", "m", 2, ENERGY_BALANCE)
HIGH_POINT = Rule("high_point", _("Highest point of the main"), "≤", "m", 2, PRACTICE, Status.WARN)
PRESSURE = Rule("pressure", _("Working pressure"), "≤", "m", 1, PRACTICE)
SURGE_PRESSURE = Rule(
    "surge_pressure",
    _("Greatest pressure in a surge (screening)"),
    "≤",
    "m",
    1,
    PRACTICE,
    Status.WARN,
)
SURGE_VACUUM = Rule(
    "surge_vacuum",
    _("Least pressure in a surge (screening)"),
    "≥",
    "m",
    1,
    ILLUSTRATIVE,
    Status.WARN,
)


def pipe_label(runs: Sequence[PipeRun], index: int) -> Text | Listing:
    """Its role, numbered where several pipes have that role."""
    role = runs[index].role
    alike = [other for other, run in enumerate(runs) if run.role == role]
    name = ROLE_NAMES[role]
    return name if len(alike) == 1 else Listing((name, alike.index(index) + 1), " ")


def main_checks(operation: Operation, results: StationResults) -> Iterator[Check]:
    station, points = operation.station, results.main
    yield from _velocity_checks(operation, results)
    if station.profile:
        yield from _cover_checks(station.criteria, points)
        yield from _grade_checks(station.discharge_level_m, points)
    yield from _pressure_checks(points)
    yield _vacuum_check(station, points)


def _vacuum_check(station: PumpStation, points: Sequence[MainPoint]) -> Check:
    rule = SURGE_VACUUM.under(station.criteria, "max_vacuum_m")
    limit = 0 - station.criteria.max_vacuum_m
    if parting := next((point for point in points if point.column_parts), None):
        message = _(
            "The water column may part when the power fails, and strike when it rejoins. A "
            "transient study, and protection against surge, are needed."
        )
        # No vacuum that is allowed can reach the pressure at which the water boils.
        boiling_m = parting.surge_min_pressure_m
        if limit <= boiling_m:
            rule, limit = replace(rule, relation=">"), boiling_m
        return rule.check(boiling_m, limit, remedy=message, subject=_at(parting))
    lowest = min(points, key=lambda point: point.surge_min_pressure_m)
    remedy = _(
        "The main may fall below the air's pressure when the power fails. Have a transient study "
        "made, and provide air valves or other protection."
    )
    check = rule.check(lowest.surge_min_pressure_m, limit, remedy=remedy, subject=_at(lowest))
    if check.status is Status.PASS and not station.profile:
        return rule.unknown(limit, _("Not verified: give the main's profile."))
    return check


def _at(point: MainPoint) -> Subject:
    return Subject(
        f"{point.distance_m:g}", _("at {distance}", distance=metres(point.distance_m, 0))
    )


def _velocity_checks(operation: Operation, results: StationResults) -> Iterator[Check]:
    station, runs = operation.station, operation.pipework.runs
    reduced = results.operating_points.reduced_speed if results.operating_points else ()
    for index, run in enumerate(runs):
        side = "suction" if run.role == "suction" else "delivery"
        least, greatest = velocity_limits(station, run.role)
        velocities = [velocity_in(run, point.flow_lps, point.pumps) for point in operation.points]
        subject = Subject(f"pipes.{index}", pipe_label(runs, index))
        rule = MIN_VELOCITY.under(station.criteria, f"min_{side}_mps")
        remedy = _("Solids would settle. Use a smaller pipe, or a pump of greater flow.")
        yield rule.check(min(velocities), least, remedy=remedy, subject=subject)
        yield MAX_VELOCITY.under(station.criteria, f"max_{side}_mps").check(
            max(velocities), greatest, remedy=_("Use a larger pipe."), subject=subject
        )
        if reduced and run.role == "main":
            yield replace(rule, id="min_speed_velocity", severity=Status.WARN).check(
                velocity_in(run, reduced[-1].flow_lps, 1),
                least,
                remedy=_("Raise the least speed, or flush the main at full speed every day."),
                subject=replace(subject, label=Listing((subject.label, _("least speed")), ", ")),
            )


def _cover_checks(criteria: Criteria, points: Sequence[MainPoint]) -> Iterator[Check]:
    """The shallowest point under each kind of surface."""
    for surface in ("street", "pavement"):
        covers = [(p.cover_m, p) for p in points if p.surface == surface and p.cover_m is not None]
        if not covers:
            continue
        field, (cover, worst) = f"cover_{surface}_m", min(covers, key=lambda pair: pair[0])
        least = getattr(criteria, field)
        shallow = [metres(p.distance_m, 0) for each, p in covers if not COVER.allows(each, least)]
        remedy = _("Lower the main, or protect it, at {places}.", places=Listing(tuple(shallow)))
        yield COVER.under(criteria, field).check(cover, least, remedy=remedy, subject=_at(worst))


def _grade_checks(discharge_m: float, points: Sequence[MainPoint]) -> Iterator[Check]:
    # At its end the main's pressure is about nil, which says nothing unless it is negative.
    *inner, end = points
    worst = min(points if end.least_pressure_m < 0 else inner, key=lambda p: p.least_pressure_m)
    yield GRADE_LINE.check(
        worst.least_pressure_m,
        0,
        remedy=_(
            "The main rises above its grade line, so the pumps face more head than was "
            "calculated. Lower it, or end the force main at this point."
        ),
        subject=_at(worst),
    )
    top = max(points, key=lambda point: point.invert_m)
    yield HIGH_POINT.check(
        top.invert_m,
        discharge_m,
        remedy=_(
            "The main is above its discharge here, so it drains at each stop and the pumps must "
            "fill it again. See that their shut-off head does, and fit an air valve."
        ),
        subject=_at(top),
    )


def _pressure_checks(points: Sequence[MainPoint]) -> Iterator[Check]:
    classed = [(point, point.pressure_class_m) for point in points if point.pressure_class_m]
    if len(classed) < len(points):
        needed = max(point.surge_max_pressure_m for point in points)
        message = _(
            "Not verified: give the main's material or pressure class. It must stand {pressure}.",
            pressure=metres(needed, 1),
        )
        yield SURGE_PRESSURE.unknown(needed, message)
    if not classed:
        return
    point, limit = min(classed, key=lambda pair: pair[1] - pair[0].greatest_pressure_m)
    remedy = _("Use a pipe of a higher pressure class.")
    yield PRESSURE.check(point.greatest_pressure_m, limit, remedy=remedy, subject=_at(point))
    point, limit = min(classed, key=lambda pair: pair[1] - pair[0].surge_max_pressure_m)
    remedy = _("Have a transient study made, and use a higher class or protect the main.")
    check = SURGE_PRESSURE.check(
        point.surge_max_pressure_m, limit, remedy=remedy, subject=_at(point)
    )
    if check.status is Status.PASS and any(each.column_parts for each in points):
        message = _(
            "Not verified: the water column parts, and may rejoin at well above the {pressure} of "
            "this screening. Have a transient study made.",
            pressure=metres(point.surge_max_pressure_m, 1),
        )
        check = SURGE_PRESSURE.unknown(limit, message)
    yield check
