"""Where the pumps run: the crossings of their curve with the system's."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise, product

from hydraulics.physics.roots import find_root
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.pipework import Pipework, static_head
from hydraulics.units.pump_station.power import shaft_power
from hydraulics.units.pump_station.pump_curve import PumpCurve
from hydraulics.units.pump_station.results import (
    Case,
    OperatingPoint,
    OperatingPoints,
    WaterLevel,
    WellLevels,
)
from hydraulics.units.pump_station.suction import Ambient, npsh_available

LEVELS: tuple[WaterLevel, ...] = ("min_level", "max_level")
SPEED_STEP, SLOWEST, FASTEST = 0.1, 0.05, 1.2


@dataclass(frozen=True)
class Reach:
    """By how much the pump's head is above the system's, at each end of the pump's curve."""

    case: Case
    first_m: float
    last_m: float

    @property
    def margin_m(self) -> float:
        """Positive where the curves cross."""
        return min(self.first_m, -self.last_m)


@dataclass(frozen=True)
class Operation:
    """A station with its levels settled. Without a curve, each pump gives its share of the flow."""

    station: PumpStation
    pipework: Pipework
    levels: WellLevels
    ambient: Ambient
    design_flow_lps: float

    @property
    def duty(self) -> Case:
        """The case that the pumps are chosen for."""
        return Case(self.station.duty_pumps, "min_level", True, self.station.speed_ratio)

    @cached_property
    def cases(self) -> list[Case]:
        counts, speed = range(1, self.station.duty_pumps + 1), self.station.speed_ratio
        return [Case(*parts, speed) for parts in product(counts, LEVELS, self.pipework.ages)]

    def curve(self, case: Case) -> PumpCurve:
        return PumpCurve(self.station.pump_curve, case.speed_ratio)

    def level_m(self, case: Case) -> float:
        return self.levels.min_level_m if case.level == "min_level" else self.levels.max_level_m

    def system_head(self, case: Case, flow_lps: float) -> float:
        static = static_head(self.station.discharge_level_m, self.level_m(case))
        return static + self.pipework.loss(flow_lps, case.pumps, case.aged)

    def _surplus(self, case: Case, pump_lps: float) -> float:
        return self.curve(case).head(pump_lps) - self.system_head(case, pump_lps * case.pumps)

    def reach(self, case: Case) -> Reach:
        first, *_between, last = self.curve(case).flows
        return Reach(case, self._surplus(case, first), self._surplus(case, last))

    def crossing(self, case: Case) -> OperatingPoint | None:
        if self.reach(case).margin_m <= 0:
            return None
        curve = self.curve(case)
        first, *_between, last = curve.flows
        pump_lps = find_root(lambda flow: self._surplus(case, flow), first, last, xtol=1e-9)
        return self._point(case, pump_lps, curve.efficiency(pump_lps), curve.npsh(pump_lps))

    def nominal(self, case: Case) -> OperatingPoint:
        share = self.design_flow_lps / self.station.duty_pumps
        return self._point(case, share, self.station.fallback_efficiency, None)

    def _point(
        self, case: Case, pump_lps: float, efficiency: float | None, npsh_m: float | None
    ) -> OperatingPoint:
        flow_lps = pump_lps * case.pumps
        head = self.system_head(case, flow_lps)
        return OperatingPoint(
            **vars(case),
            flow_lps=flow_lps,
            head_m=head,
            pump_flow_lps=pump_lps,
            efficiency=efficiency,
            pump_power_kw=shaft_power(pump_lps / 1000, head, efficiency) if efficiency else None,
            npsh_available_m=npsh_available(
                self.ambient.atmospheric_m,
                self.ambient.vapour_m,
                self.level_m(case),
                self.levels.pump_axis_m,
                self.pipework.loss(flow_lps, case.pumps, case.aged, "suction"),
            ),
            npsh_required_m=self.station.pump.npsh_m if npsh_m is None else npsh_m,
        )

    @cached_property
    def crossings(self) -> dict[Case, OperatingPoint]:
        return self._crossings(self.cases) if self.station.pump_curve else {}

    def _crossings(self, cases: Iterable[Case]) -> dict[Case, OperatingPoint]:
        return {case: point for case in cases if (point := self.crossing(case))}

    @cached_property
    def points(self) -> list[OperatingPoint]:
        """What the checks go through: the crossings, or where there are none the design flow."""
        return list(self.crossings.values()) or [self.nominal(case) for case in self.cases]

    @property
    def duty_point(self) -> OperatingPoint:
        return self.crossings.get(self.duty) or self.nominal(self.duty)

    def greatest_flow(self, pumps: int) -> float:
        """A pump that runs off the end of its curve gives that point's flow at the least."""
        cases = [case for case in self.cases if case.pumps == pumps]
        flows = [self.crossings[case].flow_lps for case in cases if case in self.crossings]
        if self.station.pump_curve:
            flows += (pumps * self.curve(c).flows[-1] for c in cases if self.reach(c).last_m >= 0)
        return max(flows, default=self.design_flow_lps * pumps / self.station.duty_pumps)

    @cached_property
    def pumped_flow_lps(self) -> float:
        counts = range(1, self.station.duty_pumps + 1)
        return max(map(self.greatest_flow, counts))

    @property
    def added_flows_lps(self) -> list[float]:
        """What each duty pump adds to the greatest flow of those that started before it."""
        flows = map(self.greatest_flow, range(1, self.station.duty_pumps + 1))
        return [more - less for less, more in pairwise(accumulate(flows, max, initial=0.0))]

    def reduced_speed_cases(self) -> Iterator[Case]:
        """One pump at the lowest level, in steps down to the drive's least speed."""
        if (least := self.station.min_speed_ratio) is None:
            return
        ratio = self.station.speed_ratio
        while ratio > least:
            ratio = max(least, round(ratio - SPEED_STEP, 6))
            yield replace(self.duty, pumps=1, speed_ratio=ratio)

    def summary(self) -> OperatingPoints | None:
        if not self.station.pump_curve:
            return None

        def duty_at(level: WaterLevel, aged: bool) -> OperatingPoint | None:
            return self.crossings.get(replace(self.duty, level=level, aged=aged))

        newest = self.pipework.ages[-1]
        return OperatingPoints(
            min_level=duty_at("min_level", True),
            max_level=duty_at("max_level", True),
            min_level_new=duty_at("min_level", newest),
            max_level_new=duty_at("max_level", newest),
            all=tuple(self.crossings.values()),
            reduced_speed=tuple(self._crossings(self.reduced_speed_cases()).values()),
            design_speed_ratio=self._design_speed(),
        )

    def _design_speed(self) -> float | None:
        """The speed at which the duty pumps give exactly the design flow, if their curve has it."""
        pump_lps = self.design_flow_lps / self.station.duty_pumps
        first, *_between, last = (point.flow_lps for point in self.station.pump_curve)
        slowest = max(SLOWEST, pump_lps / last)
        fastest = min(FASTEST, pump_lps / first) if first else FASTEST

        def surplus(ratio: float) -> float:
            return self._surplus(replace(self.duty, speed_ratio=ratio), pump_lps)

        if slowest >= fastest or surplus(slowest) > 0 or surplus(fastest) < 0:
            return None
        return find_root(surplus, slowest, fastest, xtol=1e-9)
