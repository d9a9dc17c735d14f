"""Power, the motor that supplies it, and a year's energy."""

from collections.abc import Iterable
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.flows import Inflow
from hydraulics.core.formula import formula
from hydraulics.core.quantities import GRAVITY, WATER_DENSITY, Flow
from hydraulics.core.record import Workings
from hydraulics.core.sources import CONTINUITY, ENERGY_BALANCE, PRACTICE, Source
from hydraulics.core.text import _
from hydraulics.units.pump_station.catalogue import MOTOR_MARGINS, MOTORS_CV
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.pipework import TotalHead
from hydraulics.units.pump_station.results import OperatingPoint, StageEnergy

Efficiency = Annotated[float, Symbol("η", "", _("efficiency of the pump"))]
MotorEfficiency = Annotated[float, Symbol("η_m", "", _("efficiency of the motor"))]
Power = Annotated[float, Symbol("P", "kW", _("power at the shafts of the running pumps"))]
PowerInCv = Annotated[float, Symbol("P_cv", "cv", _("the same power, in cv"))]
Greatest = Annotated[float, Symbol("P_1", "cv", _("greatest power of one pump"))]
Margin = Annotated[float, Symbol("m", "", _("reserve of the motor"))]
LeastMotor = Annotated[float, Symbol("P_m", "cv", _("least power of each motor"))]
MeanInflow = Annotated[float, Symbol("Q_med", "L/s", _("mean flow"))]
Pumped = Annotated[float, Symbol("Q_b", "L/s", _("pumped flow"))]
Hours = Annotated[float, Symbol("t_b", "h", _("hours of pumping in a day"))]
Energy = Annotated[float, Symbol("E", "kWh", _("energy in a year"), 0)]


@formula(ENERGY_BALANCE)
def shaft_power(flow: Flow, head: TotalHead, efficiency: Efficiency) -> Power:
    return WATER_DENSITY * GRAVITY * flow * head / (1000 * efficiency)


@formula(Source(_("definition of the cv")))
def in_cv(power: Power) -> PowerInCv:
    return power / 0.7355


@formula(PRACTICE)
def least_motor(power: Greatest, margin: Margin) -> LeastMotor:
    return power * (1 + margin)


@formula(CONTINUITY)
def pumping_hours(mean: MeanInflow, pumped: Pumped) -> Hours:
    return 24 * mean / pumped


@formula(ENERGY_BALANCE)
def yearly_energy(power: Power, hours: Hours, motor: MotorEfficiency) -> Energy:
    return 365 * hours * power / motor


def pump_power_kw(station: PumpStation, point: OperatingPoint) -> float:
    """Where the curve gives no efficiency, the fallback stands in."""
    return point.pump_power_kw or shaft_power(
        point.pump_flow_lps / 1000, point.head_m, station.fallback_efficiency
    )


def greatest_power_kw(station: PumpStation, points: Iterable[OperatingPoint]) -> float:
    """Of one pump. Without a curve, the data sheet's own point counts too."""
    sheet, powers = station.pump, [pump_power_kw(station, point) for point in points]
    if sheet.rated_flow_lps and sheet.rated_head_m and not station.pump_curve:
        rated = (sheet.rated_flow_lps / 1000, sheet.rated_head_m, station.fallback_efficiency)
        powers.append(shaft_power(*rated))
    return max(powers)


def standard_motor(power_kw: float, workings: Workings) -> float | None:
    """In cv, or None above the list."""
    power_cv = in_cv(power_kw)
    margin = next(margin for up_to, margin in MOTOR_MARGINS if power_cv <= up_to)
    least = workings.show("motor", least_motor.step(_("Least motor"), power_cv, margin))
    return next((size for size in MOTORS_CV if size >= least), None)


def energy_by_stage(
    station: PumpStation, point: OperatingPoint, inflow: Inflow, workings: Workings
) -> tuple[StageEnergy, ...]:
    """As if all the sewage were lifted at this point. The last stage is shown."""
    power, motor = point.pumps * pump_power_kw(station, point), station.pump.motor_efficiency or 1
    stages = []
    for mean_lps in inflow.flows.mean_lps:
        lifted_lps = min(mean_lps, point.flow_lps)  # the rest overflows, and a check fails
        hours = pumping_hours.step(_("Hours of pumping"), lifted_lps, point.flow_lps)
        energy = yearly_energy.step(_("Yearly energy"), power, hours.value, motor)
        stages.append(StageEnergy(hours.value, energy.value))
    workings.show("energy", hours)
    workings.show("energy", energy)
    return tuple(stages)
