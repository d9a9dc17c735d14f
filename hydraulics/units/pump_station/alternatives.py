"""The force main in the commercial sizes on either side of the one adopted."""

from collections.abc import Iterator
from dataclasses import replace

from hydraulics.physics.materials import Size
from hydraulics.units.pump_station import power
from hydraulics.units.pump_station.operation import Operation
from hydraulics.units.pump_station.pipework import velocity_in, velocity_limits
from hydraulics.units.pump_station.results import Alternative

NEIGHBOURS = 2
# A listed size this close to a typed bore is that same pipe.
SAME_BORE = 0.03


def compare_sizes(operation: Operation, mean_lps: float) -> Iterator[Alternative]:
    station, runs, flow_lps = operation.station, operation.pipework.runs, operation.design_flow_lps
    index = max(range(len(runs)), key=lambda i: (runs[i].role == "main", runs[i].length_m))
    adopted = Size(runs[index].diameter_mm, runs[index].bore_mm)
    sizes = station.pipes[index].sizes.values()
    smaller = [size for size in sizes if size.bore_mm < adopted.bore_mm * (1 - SAME_BORE)]
    larger = [size for size in sizes if size.bore_mm > adopted.bore_mm * (1 + SAME_BORE)]
    least, greatest = velocity_limits(station, "main")
    hours = power.pumping_hours(min(mean_lps, flow_lps), flow_lps)
    for size in (*smaller[-NEIGHBOURS:], adopted, *larger[:NEIGHBOURS]):
        run = replace(runs[index], bore_mm=size.bore_mm)
        pipework = replace(operation.pipework, runs=(*runs[:index], run, *runs[index + 1 :]))
        head = replace(operation, pipework=pipework).system_head(operation.duty, flow_lps)
        velocity = velocity_in(run, flow_lps, station.duty_pumps)
        power_kw = power.shaft_power(flow_lps / 1000, head, station.efficiency)
        yield Alternative(
            diameter_mm=size.nominal_mm,
            bore_mm=size.bore_mm,
            velocity_mps=velocity,
            total_head_m=head,
            power_kw=power_kw,
            energy_kwh_per_year=power.yearly_energy(
                power_kw, hours, station.pump.motor_efficiency or 1
            ),
            velocity_allowed=least <= velocity <= greatest,
            adopted=size is adopted,
        )
