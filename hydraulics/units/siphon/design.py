"""From a true siphon's inputs to its outcome."""

from dataclasses import replace
from typing import get_args

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record, Workings
from hydraulics.core.text import Quantity, _
from hydraulics.core.unit import Outcome
from hydraulics.physics.friction import LAMINAR_REYNOLDS, full_velocity, reynolds_number
from hydraulics.physics.friction_laws import TURBULENT_REYNOLDS, Law, factor_steps
from hydraulics.physics.iron import DUCTILE_IRON
from hydraulics.units.siphon import formulas, sizing
from hydraulics.units.siphon.catalogue import true_bore
from hydraulics.units.siphon.inputs import Siphon
from hydraulics.units.siphon.pipe import Balance, Iteration, Pipe
from hydraulics.units.siphon.profile import Profile
from hydraulics.units.siphon.results import LawOption, Regime, TrueSiphonResults, Unknown
from hydraulics.units.siphon.rules import siphon_checks
from hydraulics.units.siphonage.ambient import ambient_of
from hydraulics.units.siphonage.inputs import MAX_HEAD_M
from hydraulics.units.siphonage.pressures import velocity_head, weakest
from hydraulics.units.siphonage.sizing import rating_curve

# The iterations are shown until the factor changes by no more than this, as in the lecture.
SHOWN_TOLERANCE = 5e-6


def design(siphon: Siphon, inflow: Inflow) -> Outcome[TrueSiphonResults]:
    workings = Workings()
    ambient = ambient_of(siphon, workings)
    wanted_lps = siphon.flow_lps or inflow.design_lps or None
    pipe = _unsized_pipe(siphon, ambient.viscosity_m2_per_s)
    diameter_mm, required_mm = _diameter(siphon, pipe, wanted_lps, workings)
    if siphon.material == "ductile_iron":
        barrel = DUCTILE_IRON[diameter_mm]
        workings.show("bore", true_bore.step(_("True bore"), *barrel, siphon.lining_mm))
    pipe = pipe.of_bore(siphon.bore_mm(diameter_mm))
    balance = pipe.under(siphon.head_m) if siphon.head_m else _head_from_flow(pipe, wanted_lps)
    loss_m = _show_balance(pipe, balance, workings, head_is_given=bool(siphon.head_m))

    profile, crest = Profile(siphon, pipe, ambient), siphon.crest
    stations = profile.stations(balance)
    least = weakest(stations)
    sizes = sizing.size_options(siphon, pipe, diameter_mm, balance.head)
    adopted = next(size for size in sizes if size.diameter_mm == diameter_mm)
    unknown: Unknown = "diameter" if required_mm else "flow" if siphon.head_m else "head"
    results = TrueSiphonResults(
        solved_for=unknown,
        flow_lps=1000 * balance.flow,
        head_m=balance.head,
        diameter_mm=diameter_mm,
        bore_mm=adopted.bore_mm,
        wanted_flow_lps=wanted_lps,
        required_diameter_mm=required_mm,
        nominal_flow_lps=adopted.nominal_flow_lps,
        nominal_error=adopted.nominal_error,
        velocity_mps=full_velocity(balance.flow, pipe.bore),
        reynolds=pipe.reynolds(balance.flow),
        regime=_regime(pipe, balance),
        friction_factor=balance.factor,
        head_loss_m=loss_m,
        crest_pressure_m=next((s.pressure_m for s in stations if s.key == "crest"), None),
        min_pressure_m=least.pressure_m if least else None,
        vapour_margin_m=least.vapour_margin_m if least else None,
        column_breaks=least.vapour_margin_m < 0 if least else None,
        throttled_flow_lps=profile.throttled_lps(balance) if crest else None,
        conditions=profile.conditions(crest, balance, loss_m, workings) if crest else None,
        ambient=ambient,
        iterations=_shown(balance.iterations),
        stations=stations,
        sizes=sizes,
        laws=tuple(_by_law(pipe, law, balance.head) for law in get_args(Law)),
    )
    record = Record(
        steps=workings.by_topic(),
        curves={"rating": (rating_curve(lambda flow: pipe.carrying(flow).head, balance.flow),)},
        checks=tuple(siphon_checks(siphon, pipe, results, inflow.design_lps)),
    )
    return Outcome(results, record, inflow, inflow.flows)


def _unsized_pipe(siphon: Siphon, viscosity: float) -> Pipe:
    equivalent_m = siphon.equivalent_length_m
    return Pipe(
        bore=siphon.least_bore_mm / 1000,
        length=siphon.length_m,
        roughness=siphon.roughness_mm / 1000,
        local_losses=siphon.total_local_k if equivalent_m is None else equivalent_m,
        by_length=siphon.by_length,
        viscosity=viscosity,
        law=siphon.friction,
    )


def _needed(flow_lps: float | None) -> float:
    if flow_lps is None:
        message = _("No flow reaches this siphon. Give the flow that it is to carry.")
        raise InputError([Fault(("flow_lps",), message)])
    return flow_lps


def _diameter(
    siphon: Siphon, pipe: Pipe, wanted_lps: float | None, workings: Workings
) -> tuple[float, float | None]:
    """The diameter to adopt and, where it was to be found, the bore that is needed."""
    if siphon.diameter_mm:
        return siphon.diameter_mm, None
    if siphon.head_m is None:
        raise AssertionError("Validation asks for the diameter or the head")
    duty = (_needed(wanted_lps), siphon.head_m)
    required_mm = sizing.required_bore_mm(siphon, pipe, *duty, workings)
    if not siphon.sizes_mm:
        return required_mm, required_mm
    return sizing.size_for(siphon, pipe, *duty) or siphon.sizes_mm[-1], required_mm


def _head_from_flow(pipe: Pipe, flow_lps: float | None) -> Balance:
    balance = pipe.carrying(_needed(flow_lps) / 1000)
    if balance.head > MAX_HEAD_M:
        message = _(
            "This flow would need a difference in level of over {head}. Use a larger diameter.",
            head=Quantity(MAX_HEAD_M, "m"),
        )
        raise InputError([Fault(("flow_lps",), message)])
    return balance


def _show_balance(
    pipe: Pipe, balance: Balance, workings: Workings, *, head_is_given: bool
) -> float:
    """Print the balance from its known side, and give the head that is lost inside the pipe."""
    resistance = pipe.resistance_step(balance.factor)
    velocity = full_velocity.step(_("Velocity"), balance.flow, pipe.bore)
    kinetic = velocity_head.step(_("Velocity head"), velocity.value)
    reynolds = reynolds_number.step(_("Reynolds number"), velocity.value, pipe.bore, pipe.viscosity)
    factor = (
        [] if balance.held else factor_steps(pipe.law, pipe.roughness, pipe.bore, reynolds.value)
    )
    if head_is_given:
        flow = formulas.flow_under.step(_("Flow"), balance.head, resistance.value, pipe.bore)
        steps = [resistance, flow, velocity, reynolds, *factor, kinetic]
    else:
        head = formulas.head_for.step(_("Difference in level"), resistance.value, kinetic.value)
        steps = [velocity, reynolds, *factor, resistance, kinetic, head]
    for step in steps:
        workings.show("balance", step)
    loss = formulas.pipe_loss.step(
        _("Head lost before the outlet"), resistance.value, kinetic.value
    )
    return workings.show("first", loss)


def _regime(pipe: Pipe, balance: Balance) -> Regime:
    reynolds = pipe.reynolds(balance.flow)
    if reynolds < LAMINAR_REYNOLDS and not balance.held:
        return "laminar"
    return "transitional" if reynolds < TURBULENT_REYNOLDS else "turbulent"


def _shown(iterations: tuple[Iteration, ...]) -> tuple[Iteration, ...]:
    for count, row in enumerate(iterations, start=1):
        if abs(row.friction_factor - row.assumed_factor) <= SHOWN_TOLERANCE:
            return iterations[:count]
    return iterations


def _by_law(pipe: Pipe, law: Law, head_m: float) -> LawOption:
    balance = replace(pipe, law=law).under(head_m)
    return LawOption(law, balance.factor, 1000 * balance.flow)
