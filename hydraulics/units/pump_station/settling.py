"""The levels of the well and the flow of the pumps, which depend on each other."""

from collections.abc import Sequence

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Workings
from hydraulics.core.rounding import round_up
from hydraulics.units.pump_station import well
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.operation import Operation
from hydraulics.units.pump_station.pipework import Pipework
from hydraulics.units.pump_station.suction import ambient_of


def settled_operation(
    station: PumpStation, pipework: Pipework, flow_lps: float, inflow: Inflow, workings: Workings
) -> Operation:
    """Proposed levels follow from the pumps' flow, and that from the levels, so both are found.

    The depths only grow, and by whole steps, while a pump's flow is bounded by its curve.
    """
    inlet_m = inflow.invert_m if station.inlet_invert_m is None else station.inlet_invert_m

    def needed(added_lps: Sequence[float]) -> tuple[float, float]:
        submergence = well.submergence_step(added_lps[0], pipework.first.bore_mm).value
        submergence = max(submergence, station.pump.submergence_m or 0)
        return well.useful_depth(station, added_lps), round_up(submergence, well.LEVEL_STEP_M)

    depths = needed([flow_lps / station.duty_pumps] * station.duty_pumps)
    while True:
        levels = well.settle_levels(station, inlet_m, *depths)
        trial = Workings()  # only the last round's is printed
        ambient = ambient_of(station, levels.pump_axis_m, trial)
        operation = Operation(station, pipework, levels, ambient, flow_lps)
        depth, submergence = needed(operation.added_flows_lps)
        grown = (max(depth, depths[0]), max(submergence, depths[1]))
        if grown == depths or well.settle_levels(station, inlet_m, *grown) == levels:
            break
        depths = grown
    for topic, steps in trial.by_topic().items():
        for step in steps:
            workings.show(topic, step)
    return operation
