"""One pump's curve, between its first and last points and never beyond them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import log
from typing import Annotated

import numpy as np

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.sources import Source
from hydraulics.core.text import _
from hydraulics.units.pump_station.equipment import CurvePoint

AFFINITY = Source(_("affinity laws of pumps"))

SpeedRatio = Annotated[float, Symbol("r", "", _("speed, as a fraction of the curve's"))]
CurveFlow = Annotated[float, Symbol("Q_0", "L/s", _("flow on the maker's curve"))]
CurveHead = Annotated[float, Symbol("H_0", "m", _("head on the maker's curve"))]
FlowAtSpeed = Annotated[float, Symbol("Q_r", "L/s", _("flow at that speed"))]
HeadAtSpeed = Annotated[float, Symbol("H_r", "m", _("head at that speed"))]


@formula(AFFINITY)
def flow_at_speed(flow: CurveFlow, ratio: SpeedRatio) -> FlowAtSpeed:
    return flow * ratio


@formula(AFFINITY)
def head_at_speed(head: CurveHead, ratio: SpeedRatio) -> HeadAtSpeed:
    return head * ratio**2


@dataclass(frozen=True)
class PumpCurve:
    """Flows are in L/s. Points are joined as EPANET joins them, so that the two agree."""

    points: Sequence[CurvePoint]
    speed_ratio: float = 1

    def at_speed(self, ratio: float) -> "PumpCurve":
        return replace(self, speed_ratio=ratio)

    @property
    def flows(self) -> list[float]:
        return [flow_at_speed(point.flow_lps, self.speed_ratio) for point in self.points]

    @cached_property
    def exponent(self) -> float | None:
        """Of H = A − B·Q^C, for three points from shut-off on. Others take straight lines."""
        if len(self.points) != 3:
            return None
        first, middle, last = self.points
        if first.flow_lps or not first.head_m > middle.head_m > last.head_m:
            return None
        fall = (first.head_m - last.head_m) / (first.head_m - middle.head_m)
        return log(fall) / log(last.flow_lps / middle.flow_lps)

    def head(self, flow_lps: float) -> float:
        first, *_between, last = self.points
        if self.exponent is None:
            head = self._along(flow_lps, [(p.flow_lps, p.head_m) for p in self.points])
        else:
            share = flow_lps / self.speed_ratio / last.flow_lps
            head = first.head_m - (first.head_m - last.head_m) * share**self.exponent
        if head is None:
            raise ArithmeticError("a flow outside the pump's curve")
        return head_at_speed(head, self.speed_ratio)

    def efficiency(self, flow_lps: float) -> float | None:
        known = [(p.flow_lps, p.efficiency) for p in self.points if p.efficiency is not None]
        return self._along(flow_lps, known)

    def npsh(self, flow_lps: float) -> float | None:
        known = [(p.flow_lps, p.npsh_m) for p in self.points if p.npsh_m is not None]
        npsh = self._along(flow_lps, known)
        return None if npsh is None else head_at_speed(npsh, self.speed_ratio)

    def _along(self, flow_lps: float, known: Sequence[tuple[float, float]]) -> float | None:
        """The value at the like point of the maker's curve, or None outside these points."""
        flow = flow_lps / self.speed_ratio
        if not known or not known[0][0] - 1e-9 <= flow <= known[-1][0] + 1e-9:
            return None
        flows, values = zip(*known, strict=True)
        return float(np.interp(flow, flows, values))
