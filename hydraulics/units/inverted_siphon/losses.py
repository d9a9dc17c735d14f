"""Each barrel size's loss table, and its loss worked in full at capacity."""

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.quantities import VISCOSITY
from hydraulics.core.record import Workings
from hydraulics.core.rounding import round_step
from hydraulics.core.text import Quantity, _
from hydraulics.physics import friction
from hydraulics.units.inverted_siphon.barrel import Barrel
from hydraulics.units.inverted_siphon.results import LossRow

TABLE_VELOCITY_MPS = 2.0
MAX_TABLE_ROWS = 1000
USUAL_TABLE_ROWS = 15


def size_key(diameter_mm: float) -> str:
    return f"{diameter_mm:.10g}"


def loss_table(barrel: Barrel, max_head_m: float, step_lps: float | None) -> tuple[LossRow, ...]:
    """From one step until the velocity passes 2 m/s and the loss passes the greatest allowed."""
    last_lps = max(barrel.flow_at_velocity(TABLE_VELOCITY_MPS), barrel.flow(max_head_m))
    step_lps = step_lps or round_step(last_lps / USUAL_TABLE_ROWS)
    if last_lps / step_lps > MAX_TABLE_ROWS:
        message = _(
            "This step gives a table of over {rows} rows. Use at least {step}, or leave it blank.",
            rows=MAX_TABLE_ROWS,
            step=Quantity(round_step(last_lps / MAX_TABLE_ROWS), "L/s"),
        )
        raise InputError([Fault(("table_step_lps",), message)])
    rows = int(last_lps / step_lps) + 1
    return tuple(barrel.pipe_losses(row * step_lps) for row in range(1, rows + 1))


def show_losses(barrel: Barrel, flow_lps: float, workings: Workings) -> None:
    show = workings.under(f"losses:{size_key(barrel.diameter_mm)}")
    flow, bore, length = flow_lps / 1000, barrel.bore_m, barrel.length_m
    velocity = show(friction.full_velocity.step(_("Velocity"), flow, bore))
    caption = _("Friction loss")
    if barrel.loss_formula == "hazen_williams":
        step = friction.hazen_williams_loss.step(caption, flow, barrel.coefficient, length, bore)
    elif barrel.loss_formula == "manning":
        step = friction.manning_loss.step(caption, velocity, barrel.coefficient, length, bore)
    else:
        roughness = barrel.coefficient / 1000
        reynolds, factor, step = friction.darcy_steps(roughness, length, bore, velocity, VISCOSITY)
        show(reynolds)
        show(factor)
    along = show(step)
    local = show(friction.local_loss.step(_("Local loss"), barrel.local_k, velocity))
    show(friction.total_loss.step(_("Total loss"), along, local))
