"""The tables of a pump station."""

from collections.abc import Iterable, Sequence

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.units.pump_station import PumpStation, StationResults
from hydraulics.units.pump_station.catalogue import MATERIAL_NAMES, MATERIALS
from hydraulics.units.pump_station.main_rules import pipe_label
from hydraulics.units.pump_station.results import OperatingPoint
from reports.document.inputs import COLUMNS, input_rows, inputs_table
from reports.document.tables import without_empty_columns

FEATURES = {"high": _("air valve"), "low": _("drain")}
_LEVELS = {"min_level": _("lowest"), "max_level": _("highest")}


def tables(station: PumpStation, results: StationResults, inflow: Inflow) -> dict[str, Table]:
    """Those that have rows."""
    data = input_rows(
        station,
        *("design_flow_lps", "discharge_level_m", "ground_m", "inlet_invert_m", "duty_pumps"),
        *("standby_pumps", "installation", "efficiency", "altitude_m", "temperature_c"),
        *("atmospheric_m", "vapour_m"),
    )
    points = results.operating_points
    found = {
        "data": inputs_table(_("Data of the station"), data),
        "pipes": _pipes(results),
        "fittings": _fittings(station, results),
        "losses": _losses(results),
        "alternatives": _alternatives(station, results),
        "pump_curve": _pump_curve(station),
        "points": _points(_("Operating points"), points.all if points else ()),
        "speeds": _points(_("One pump at reduced speed"), points.reduced_speed if points else ()),
        "energy": _energy(results, inflow),
        "levels": _levels(station, results),
        "main": _main(station, results),
        "pump": _table(
            _("Pump's data sheet"), COLUMNS[:2], (row[:2] for row in input_rows(station.pump))
        ),
        "basket": inputs_table(_("Screening basket"), input_rows(station.basket)),
    }
    return {key: table for key, table in found.items() if table.rows}


def _table(
    title: Text,
    columns: Sequence[Column],
    rows: Iterable[tuple[Cell, ...]],
    note: Text | None = None,
) -> Table:
    return Table(title, tuple(columns), tuple(rows), note)


def _pipes(results: StationResults) -> Table:
    pipes = results.pipes
    columns = (
        Column(_("Pipe")),
        Column(_("Material")),
        Column(_("Length"), "m", 2),
        Column(_("By Bresse"), "mm", 0),
        Column(_("Nominal"), "mm", 0),
        Column(_("Bore"), "mm", 1),
        Column(_("K, new"), "mm", 4),
        Column(_("K, aged"), "mm", 4),
    )
    rows = (
        (
            pipe_label(pipes, index),
            MATERIAL_NAMES.get(pipe.material or ""),
            pipe.length_m,
            pipe.bresse_diameter_mm,
            Quantity(pipe.diameter_mm),
            pipe.bore_mm,
            pipe.new_roughness_mm,
            pipe.roughness_mm,
        )
        for index, pipe in enumerate(pipes)
    )
    note = None
    if materials := [MATERIALS[key] for key in dict.fromkeys(p.material for p in pipes) if key]:
        sources = (Listing((each.name, each.roughness_source), ": ") for each in materials)
        note = _(
            "The catalogue's bores, walls, moduli and pressure classes are illustrative, to be "
            "confirmed with the maker. Where no roughness was typed, it is the catalogue's "
            "({sources}).",
            sources=Listing(tuple(sources), "; "),
        )
    return _table(_("Pipes of the station"), columns, rows, note)


def _fittings(station: PumpStation, results: StationResults) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for index, pipe in enumerate(station.pipes):
        label = pipe_label(results.pipes, index)
        for fitting, count in pipe.fittings.present():
            rows.append((label, fitting.name, count, fitting.k, count * fitting.k, fitting.source))
        if pipe.local_k:
            rows.append((label, _("Given as a sum"), None, None, pipe.local_k, _("project data")))
    columns = (
        Column(_("Pipe")),
        Column(_("Fitting")),
        Column(_("Pieces"), decimals=0),
        Column(_("K"), decimals=2),
        Column(_("ΣK"), decimals=2),
        Column(_("Origin")),
    )
    return _table(_("Fittings and their loss coefficients"), columns, rows)


def _losses(results: StationResults) -> Table:
    columns = (
        Column(_("Pipe")),
        Column(_("Flow"), "L/s", 2),
        Column(_("Velocity"), "m/s", 2),
        Column(_("Re"), decimals=0),
        Column(_("f"), decimals=4),
        Column(_("ΣK"), decimals=2),
        Column(_("Friction"), "m", 3),
        Column(_("Local"), "m", 3),
        Column(_("Total"), "m", 3),
    )
    rows = (
        (
            pipe_label(results.pipes, index),
            *(p.flow_lps, p.velocity_mps, p.reynolds, p.friction_factor, p.local_k),
            *(p.friction_loss_m, p.local_loss_m, p.loss_m),
        )
        for index, p in enumerate(results.pipes)
    )
    return _table(_("Head losses at the design flow, in aged pipes"), columns, rows)


def _alternatives(station: PumpStation, results: StationResults) -> Table:
    columns = (
        Column(_("Nominal"), "mm", 0),
        Column(_("Bore"), "mm", 1),
        Column(_("Velocity"), "m/s", 2),
        Column(_("Total head"), "m", 2),
        Column(_("Power"), "kW", 2),
        Column(_("Yearly energy"), "kWh", 0),
        Column(_("Remark")),
    )
    rows = []
    for a in results.alternatives:
        remarks = [_("adopted")] if a.adopted else []
        remarks += [] if a.velocity_allowed else [_("velocity out of range")]
        figures = (a.bore_mm, a.velocity_mps, a.total_head_m, a.power_kw, a.energy_kwh_per_year)
        rows.append((Quantity(a.diameter_mm), *figures, Listing(tuple(remarks), "; ")))
    note = _("At the design flow and the assumed efficiency. The energy is the last stage's.")
    if station.pump_curve or station.pump.rated_efficiency:
        note = _(
            "{note} It serves to compare the sizes, and may differ from the station's yearly "
            "energy, which is worked with the pump's own data.",
            note=note,
        )
    return _table(_("The force main in neighbouring sizes"), columns, rows, note)


def _percent(share: float | None) -> float | None:
    return None if share is None else 100 * share


def _pump_curve(station: PumpStation) -> Table:
    columns = (
        Column(_("Flow"), "L/s", 2),
        Column(_("Total head"), "m", 2),
        Column(_("Efficiency"), "%", 1),
        Column(_("NPSH required"), "m", 2),
    )
    rows = ((p.flow_lps, p.head_m, _percent(p.efficiency), p.npsh_m) for p in station.pump_curve)
    return _table(_("Curve of one pump, as given"), columns, rows)


def _points(title: Text, points: Sequence[OperatingPoint]) -> Table:
    columns = (
        Column(_("Pumps"), decimals=0),
        Column(_("Water level")),
        Column(_("Pipes")),
        Column(_("Speed"), "%", 0),
        Column(_("Flow"), "L/s", 2),
        Column(_("Total head"), "m", 2),
        Column(_("η"), "%", 1),
        Column(_("Power"), "kW", 2),
        Column(_("NPSHa"), "m", 2),
        Column(_("NPSHr"), "m", 2),
    )
    rows = (
        (
            *(p.pumps, _LEVELS[p.level], _("aged") if p.aged else _("new"), 100 * p.speed_ratio),
            *(p.flow_lps, p.head_m, _percent(p.efficiency), p.pump_power_kw),
            *(p.npsh_available_m, p.npsh_required_m),
        )
        for p in points
    )
    note = _("The flow is of the running pumps together, and the power is each one's.")
    return _table(title, columns, rows, note)


def _energy(results: StationResults, inflow: Inflow) -> Table:
    columns = (
        Column(_("Stage")),
        Column(_("Mean flow"), "L/s", 2),
        Column(_("Pumping in a day"), "h", 1),
        Column(_("Yearly energy"), "kWh", 0),
    )
    by_stage = zip(inflow.stages, inflow.flows.mean_lps, results.energy, strict=True)
    rows = ((s.name, mean, e.hours_per_day, e.energy_kwh_per_year) for s, mean, e in by_stage)
    return _table(_("Running time and energy by stage"), columns, rows)


def _levels(station: PumpStation, results: StationResults) -> Table:
    well, levels = station.well, results.well

    def origin(typed: float | None) -> Text:
        return _("proposed") if typed is None else _("project data")

    rows: list[tuple[Cell, ...]] = []
    if levels.inlet_invert_m is not None:
        whence = _("outlet of the unit upstream") if station.inlet_invert_m is None else origin(0)
        rows.append((_("Invert of the inlet sewer"), levels.inlet_invert_m, whence))
    rows.append((_("Highest water level"), levels.max_level_m, origin(well.max_level_m)))
    for number, switch in reversed(list(enumerate(results.switches[:-1], start=1))):
        name = _("Pump {first} starts, and pump {second} stops", first=number, second=number + 1)
        rows.append((name, switch.start_m, origin(None)))
    rows += [
        (_("Lowest water level"), levels.min_level_m, origin(well.min_level_m)),
        (_("Level of the pump's axis"), levels.pump_axis_m, origin(station.pump_axis_m)),
        (_("Floor level"), levels.floor_m, origin(well.floor_m)),
    ]
    columns = (Column(_("Item")), Column(_("Level"), "m", 3), Column(_("Origin")))
    return _table(_("Levels of the wet well"), columns, rows)


def _main(station: PumpStation, results: StationResults) -> Table:
    columns = (
        Column(_("Distance"), "m", 1),
        Column(_("Ground"), "m", 2),
        Column(_("Invert"), "m", 2),
        Column(_("Cover"), "m", 2),
        Column(_("Grade line"), "m", 2),
        Column(_("Pressure"), "m", 2),
        Column(_("Surge, greatest"), "m", 1),
        Column(_("Surge, least"), "m", 1),
        Column(_("Needs")),
    )
    rows = (
        (
            *(p.distance_m, p.ground_m, p.invert_m, p.cover_m, p.grade_m, p.pressure_m),
            *(p.surge_max_pressure_m, p.surge_min_pressure_m, FEATURES.get(p.feature or "")),
        )
        for p in results.main
    )
    note = _("Pressures are at the invert, in metres of water above the air's pressure.")
    if not station.profile:
        note = _("{note} The inverts are assumed, since no profile was given.", note=note)
    title = _("Levels and pressures along the force main")
    return without_empty_columns(_table(title, columns, rows, note))
