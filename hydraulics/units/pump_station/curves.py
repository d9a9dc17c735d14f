"""The lines of the chart of heads against flow."""

from dataclasses import replace

import numpy as np

from hydraulics.core.record import Curve
from hydraulics.units.pump_station.operation import Operation
from hydraulics.units.pump_station.pump_curve import PumpCurve
from hydraulics.units.pump_station.results import Case

SAMPLES = 25


def head_curves(operation: Operation) -> dict[str, tuple[Curve, ...]]:
    """System curves are those of all duty pumps, and that of each fewer at the lowest level."""
    duty, cases = operation.duty, operation.cases
    curves = {}
    reach_lps = 1.3 * max(operation.design_flow_lps, operation.pumped_flow_lps)
    if operation.station.pump_curve:
        counts = [replace(duty, pumps=count) for count in range(1, duty.pumps + 1)]
        curves["pumps"] = tuple(_pump(operation, case, case.pumps) for case in counts)
        curves["speeds"] = tuple(
            _pump(operation, case, case.speed_ratio) for case in operation.reduced_speed_cases()
        )
        reach_lps = max(reach_lps, curves["pumps"][-1].x[-1])
        curves |= _of_one_pump(operation.curve(duty))
        curves["fewer"] = tuple(_system(operation, c, c.pumps, reach_lps) for c in counts[:-1])
    curves["system"] = tuple(
        _system(operation, case, f"{case.level}:{'aged' if case.aged else 'new'}", reach_lps)
        for case in cases
        if case.pumps == duty.pumps
    )
    return curves


def _system(operation: Operation, case: Case, key: float | str, reach_lps: float) -> Curve:
    flows = np.linspace(0, reach_lps, SAMPLES).tolist()
    return Curve.through(key, ((flow, operation.system_head(case, flow)) for flow in flows))


def _pump(operation: Operation, case: Case, key: float) -> Curve:
    curve = operation.curve(case)
    flows = np.linspace(0, curve.flows[-1], SAMPLES).tolist() if curve.exponent else curve.flows
    return Curve.through(key, ((flow * case.pumps, curve.head(flow)) for flow in flows))


def _of_one_pump(curve: PumpCurve) -> dict[str, tuple[Curve, ...]]:
    """Its efficiency in per cent, and its NPSH, where at least two points give them."""
    curves: dict[str, tuple[Curve, ...]] = {}
    for key, along, scale in (("efficiency", curve.efficiency, 100), ("npsh", curve.npsh, 1)):
        points = [(q, scale * value) for q in curve.flows if (value := along(q)) is not None]
        if len(points) > 1:
            curves[key] = (Curve.through(key, points),)
    return curves
