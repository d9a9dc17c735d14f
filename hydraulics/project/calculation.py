"""Calculate every unit of a system, following the flow."""

from typing import Any

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Flows, Inflow
from hydraulics.core.text import _
from hydraulics.core.unit import Outcome, Unit
from hydraulics.project.kinds import KINDS
from hydraulics.project.links import with_inlet_check, with_repeat_checks
from hydraulics.project.storms import with_storm_checks
from hydraulics.project.system import System

Outcomes = dict[str, Outcome[Any]]


def calculate(system: System) -> Outcomes:
    """Each unit's outcome by id, in the file's order. Raises `InputError` if any has none."""
    outcomes, faults = calculate_what_can_be(system)
    if faults:
        raise InputError(faults)
    return outcomes


def calculate_what_can_be(system: System) -> tuple[Outcomes, list[Fault]]:
    """Like `calculate`, but leaves out each faulty unit and all that are downstream of it."""
    outcomes: Outcomes = {}
    faults: list[Fault] = []
    ordered = system.upstream_first()
    for unit in ordered:
        if not all(source in outcomes for source in unit.upstream):
            continue
        inflow = _inflow(system, unit, [outcomes[source] for source in unit.upstream])
        try:
            outcomes[unit.id] = with_inlet_check(_calculate_unit(unit, inflow))
        except InputError as error:
            faults += (fault.in_unit(unit.id) for fault in error.faults)
    done = [unit for unit in ordered if unit.id in outcomes]
    outcomes = with_storm_checks(done, with_repeat_checks(done, outcomes))
    return {unit.id: outcomes[unit.id] for unit in system.units if unit.id in outcomes}, faults


def _inflow(system: System, unit: Unit, senders: list[Outcome[Any]]) -> Inflow:
    parts = [sender.outflow for sender in senders] + ([unit.inflow] if unit.inflow else [])
    inverts = [sender.outlet_invert_m for sender in senders if sender.outlet_invert_m is not None]
    return Inflow(
        system.stages,
        Flows.total(parts, len(system.stages)),
        tuple(sender.results for sender in senders),
        min(inverts, default=None),
        None if unit.inflow else _people_behind(senders),
    )


def _people_behind(senders: list[Outcome[Any]]) -> float | None:
    people = 0.0
    for sender in senders:
        if sender.inflow.people is None:
            return None
        people += sender.inflow.people + sender.added_people
    return people


def _calculate_unit(unit: Unit, inflow: Inflow) -> Outcome[Any]:
    try:
        return KINDS[unit.kind].calculate(unit, inflow)
    except ArithmeticError as error:
        message = _("These values are too extreme to calculate. Check their units.")
        raise InputError([Fault((), message)]) from error
