"""A pump station, from its inputs to its results and record."""

from dataclasses import replace

from hydraulics.core.checks import Check
from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record, Workings
from hydraulics.core.text import _
from hydraulics.core.unit import Outcome
from hydraulics.units.pump_station import power, pump_curve, well
from hydraulics.units.pump_station.alternatives import compare_sizes
from hydraulics.units.pump_station.curves import head_curves
from hydraulics.units.pump_station.depth_rules import depth_checks
from hydraulics.units.pump_station.force_main import main_points
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.main_rules import main_checks
from hydraulics.units.pump_station.operation import Operation
from hydraulics.units.pump_station.pipework import Pipework, lay_pipes, static_head, total_head
from hydraulics.units.pump_station.pump_rules import pump_checks
from hydraulics.units.pump_station.resizing import best_sizes
from hydraulics.units.pump_station.results import StationResults
from hydraulics.units.pump_station.settling import settled_operation
from hydraulics.units.pump_station.suction import npsh_available, viscosity_of
from hydraulics.units.pump_station.surge import screen
from hydraulics.units.pump_station.unknown_flow import unverified_if_flow_unknown
from hydraulics.units.pump_station.well_rules import well_checks


def design(station: PumpStation, inflow: Inflow) -> Outcome[StationResults]:
    flow_lps = station.design_flow_lps or inflow.design_lps
    if not flow_lps:
        raise InputError([Fault(("inflow",), _("No flow reaches the station in any stage."))])
    workings = Workings()
    first = lay_pipes(station, flow_lps, viscosity_of(station, workings), workings)

    def worked(pipework: Pipework, workings: Workings) -> tuple[Operation, StationResults]:
        operation = settled_operation(station, pipework, flow_lps, inflow, workings)
        return operation, _results(operation, inflow, workings)

    pipework = best_sizes(station, first, lambda trial: _checks(*worked(trial, Workings()), inflow))
    operation, results = worked(pipework, workings)
    results = replace(results, pipes_resized=pipework != first)
    checks = _checks(operation, results, inflow)
    record = Record(steps=workings.by_topic(), curves=head_curves(operation), checks=checks)
    pumped, spare = results.pumped_flow_lps, operation.duty_point.flow_lps - inflow.design_lps
    outflow = inflow.flows.pumped_at(pumped)
    return Outcome(
        results,
        record,
        inflow,
        outflow,
        inlet_invert_m=station.inlet_invert_m,
        outlet_invert_m=station.discharge_level_m,
        spare_lps=spare,
        storm_lps=pumped,
    )


def _checks(operation: Operation, results: StationResults, inflow: Inflow) -> tuple[Check, ...]:
    checks = (
        *pump_checks(operation, results, inflow),
        *well_checks(operation.station, results),
        *depth_checks(operation, results),
        *main_checks(operation, results),
    )
    return unverified_if_flow_unknown(checks)


def _results(operation: Operation, inflow: Inflow, workings: Workings) -> StationResults:
    station, pipework, levels = operation.station, operation.pipework, operation.levels
    flow_lps, pumped_lps = operation.design_flow_lps, operation.pumped_flow_lps
    high, low, pumps = levels.max_level_m, levels.min_level_m, station.duty_pumps
    pipes = tuple(pipework.worked(flow_lps, pumps, workings))
    losses = [
        sum(pipe.loss_m for pipe in pipes if pipe.role == role)
        for role in ("suction", "manifold", "main")
    ]

    show = workings.under("head")
    least_static = show(static_head.step(_("Least static head"), station.discharge_level_m, high))
    static = show(static_head.step(_("Greatest static head"), station.discharge_level_m, low))
    head = show(total_head.step(_("Total head"), static, *losses))

    show, inlet = workings.under("well"), levels.inlet_invert_m
    area = show(well.area_step(station.well))
    required = show(
        well.required_volume.step(_("Least useful volume"), pumped_lps, station.cycle_min)
    )
    useful = show(well.useful_volume.step(_("Useful volume"), area, high, low))
    starts = show(well.most_starts.step(_("Starts at the worst inflow"), pumped_lps, useful))
    effective = show(
        well.effective_volume.step(_("Effective volume"), area, high, low, levels.floor_m)
    )
    detention = None
    if initial_lps := next(filter(None, inflow.flows.mean_lps), None):
        detention = show(well.detention_time.step(_("Detention time"), effective, initial_lps))
    submergence = show(well.submergence_step(operation.greatest_flow(1), pipework.first.bore_mm))

    show = workings.under("power")
    power_kw = show(power.shaft_power.step(_("Power"), flow_lps / 1000, head, station.efficiency))
    power_cv = show(power.in_cv.step(_("Power in cv"), power_kw))
    greatest_kw = power.greatest_power_kw(station, operation.points)
    motor_cv = power.standard_motor(greatest_kw, workings)

    ambient = operation.ambient
    terms = (ambient.atmospheric_m, ambient.vapour_m, low, levels.pump_axis_m, losses[0])
    npsh = workings.show("npsh", npsh_available.step(_("NPSH available"), *terms))

    _show_affinity(station, workings)
    fastest = max(operation.points, key=lambda point: (point.flow_lps, point.head_m))
    surge = screen(station.surge, pipework.mains, pumped_lps, fastest.head_m, workings)
    return StationResults(
        design_flow_lps=flow_lps,
        pumped_flow_lps=pumped_lps,
        pipes=pipes,
        static_head_min_m=least_static,
        static_head_max_m=static,
        total_head_m=head,
        alternatives=tuple(compare_sizes(operation, inflow.flows.mean_lps[-1])),
        operating_points=operation.summary(),
        well=levels,
        switches=well.switches(station, levels, operation.added_flows_lps),
        well_area_m2=area,
        required_volume_m3=required,
        useful_volume_m3=useful,
        effective_volume_m3=effective,
        reserve_volume_m3=None if inlet is None else area * max(0, inlet - high),
        detention_min=detention,
        starts_per_hour=starts,
        submergence_m=low - levels.mouth_m,
        required_submergence_m=max(submergence, station.pump.submergence_m or 0),
        power_kw=power_kw,
        power_cv=power_cv,
        greatest_pump_power_kw=greatest_kw,
        motor_cv=motor_cv,
        motor_kw=motor_cv and motor_cv / power.in_cv(1),
        energy=power.energy_by_stage(station, operation.duty_point, inflow, workings),
        atmospheric_m=ambient.atmospheric_m,
        vapour_m=ambient.vapour_m,
        npsh_available_m=npsh,
        main=main_points(operation, surge),
        surge=surge,
    )


def _show_affinity(station: PumpStation, workings: Workings) -> None:
    """One point of the curve, carried to the slowest speed in use."""
    ratio = station.min_speed_ratio or station.speed_ratio
    if ratio != 1:
        show, point = workings.under("affinity"), station.pump_curve[len(station.pump_curve) // 2]
        show(pump_curve.flow_at_speed.step(_("Flow at another speed"), point.flow_lps, ratio))
        show(pump_curve.head_at_speed.step(_("Head at another speed"), point.head_m, ratio))
