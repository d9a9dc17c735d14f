"""The book's Tables I and II, computed, since the printed ones have misprints."""

from collections.abc import Iterator, Sequence
from math import pi

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Quantity, _
from hydraulics.units.small_bore.criteria import book
from hydraulics.units.small_bore.formulas import chezy_velocity, tourasse_coefficient
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.pipe import Pipe

USUAL_COEFFICIENTS = (100, 110, 120, 130, 140)


def annex_tables(network: SmallBore, pipes: Sequence[Pipe]) -> dict[str, Table]:
    return {"table_1": _full_pipes(network, pipes), "table_2": _open_pipes(network, pipes)}


def _full_pipes(network: SmallBore, pipes: Sequence[Pipe]) -> Table:
    coefficients = sorted({*USUAL_COEFFICIENTS, network.hazen_williams_c})
    columns = (
        Column(_("Diameter"), "mm", 0),
        Column(_("Area"), "cm²", 2),
        *(Column(_("C = {value}", value=c), decimals=4) for c in coefficients),
    )
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            Quantity(pipe.diameter_mm),
            pi * pipe.diameter_mm**2 / 400,
            *(Quantity(tourasse_coefficient(c, pipe.bore_m)) for c in coefficients),
        )
        for pipe in pipes
    )
    note = _("The loss in m/km is this coefficient times the flow in L/s to the power of 1.852.")
    title = _("Cynamon's Table I: Tourasse's coefficient for full pipes")
    return Table(title, columns, rows, note, (book("4.1"),))


def _open_pipes(network: SmallBore, pipes: Sequence[Pipe]) -> Table:
    limit = network.criteria.max_depth_ratio
    ratios = [*(n / 10 for n in range(1, 9) if n / 10 < limit), limit]
    columns = (
        Column(_("Diameter"), "mm", 0),
        Column(_("Greatest slope"), "m/m", 4),
        Column(_("y/D"), decimals=2),
        Column(_("Area"), "cm²", 2),
        Column(_("Hydraulic radius"), "mm", 2),
        Column(_("Chézy's C"), decimals=2),
        Column(_("Velocity"), "m/s", 2),
        Column(_("Flow"), "L/s", 2),
    )
    rows = tuple(row for pipe in pipes for row in _rows_of(pipe, ratios))
    note = _(
        "At any other slope, the velocity and the flow change as the square root of the slope."
    )
    title = _("Cynamon's Tables II: pipes with a free surface, at their greatest slope")
    return Table(title, columns, rows, note, (book("4.3"),))


def _rows_of(pipe: Pipe, ratios: Sequence[float]) -> Iterator[tuple[Cell, ...]]:
    heading: tuple[Cell, Cell] = (Quantity(pipe.diameter_mm), pipe.max_slope)
    for ratio in ratios:
        _angle, area, radius, chezy = pipe.wetted(ratio)
        velocity = chezy_velocity(chezy, radius, pipe.max_slope)
        yield *heading, ratio, area * 1e4, radius * 1000, chezy, velocity, velocity * area * 1000
        heading = ("", "")
