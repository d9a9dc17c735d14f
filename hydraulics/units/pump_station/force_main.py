"""The force main, point by point: its cover, its grade line and the envelope of a surge."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np

from hydraulics.units.pump_station.operation import Operation
from hydraulics.units.pump_station.results import MainPoint, OperatingPoint, SurgeResult
from hydraulics.units.pump_station.surge import critical_length, surge_at

_ROUNDING_M = 1e-9


def main_points(operation: Operation, surge: SurgeResult) -> tuple[MainPoint, ...]:
    """Every point at which the pipe, its grade line or the envelope bends, so none is missed."""
    main = _Main(operation, surge)
    fading_m = main.length_m - critical_length(surge)
    distances = {*main.surveyed, *main.joints, *([fading_m] if fading_m > 0 else [])}
    distances.update(main.boiling_limits(sorted(distances)))
    return tuple(map(main.point, sorted(distances)))


class _Main:
    """Without a profile, it is taken to rise evenly from the pumps to the discharge."""

    def __init__(self, operation: Operation, surge: SurgeResult) -> None:
        self.operation, self.surge, station = operation, surge, operation.station
        self.runs, self.discharge_m = operation.pipework.mains, station.discharge_level_m
        self.joints = [0.0, *accumulate(run.length_m for run in self.runs)]
        self.length_m, self.profile = self.joints[-1], station.profile
        inner = [point.distance_m or 0.0 for point in self.profile[:-1]]
        self.distances = [*(inner or [0.0]), self.length_m]
        self.surveyed = {at: row for row, at in enumerate(self.distances) if self.profile}
        self.inverts = [point.invert_m for point in self.profile] or [
            min(operation.levels.pump_axis_m, self.discharge_m),
            self.discharge_m,
        ]
        self.boiling_m = operation.ambient.vapour_m - operation.ambient.atmospheric_m
        self.duty_grades = self._grades(operation.duty_point)
        self.all_grades = [self._grades(point) for point in operation.points]

    def _grades(self, point: OperatingPoint) -> list[float]:
        """At each joint. A stretch's local losses are spread along it."""
        loss_in = self.operation.pipework.loss_in
        losses = [loss_in(run, point.flow_lps, point.pumps, point.aged) for run in self.runs]
        return list(accumulate(reversed(losses), initial=self.discharge_m))[::-1]

    def _over_boiling(self, at: float) -> float:
        """The least pressure of a surge, if water could not boil, less that at which it does."""
        head_m = self.discharge_m - surge_at(self.surge, self.length_m - at)
        return head_m - _along(at, self.distances, self.inverts) - self.boiling_m

    def boiling_limits(self, bends: Sequence[float]) -> Iterator[float]:
        """Where the envelope, which is straight between these distances, meets that pressure."""
        for start, end in pairwise(bends):
            before, after = self._over_boiling(start), self._over_boiling(end)
            # A sudden stop's surge does not fade, but ends at once at the discharge.
            is_straight = self.surge.stop_time_s > 0 or end < self.length_m
            if before * after < 0 and is_straight:
                yield start + (end - start) * before / (before - after)

    def point(self, at: float) -> MainPoint:
        invert = _along(at, self.distances, self.inverts)
        grade = _along(at, self.joints, self.duty_grades)
        grades = [grade, *(_along(at, self.joints, each) for each in self.all_grades)]
        swing = surge_at(self.surge, self.length_m - at)
        # Both stretches count at a joint.
        runs = [r for i, r in enumerate(self.runs) if self.joints[i] <= at <= self.joints[i + 1]]
        classes = [run.pressure_class_m for run in runs if run.pressure_class_m]
        ground = surface = cover = None
        if self.profile:
            ground = _along(at, self.distances, [point.ground_m for point in self.profile])
            surface = self.profile[bisect_left(self.distances, at)].surface
            cover = ground - invert - max(r.bore_mm + (r.wall_mm or 0) for r in runs) / 1000
        return MainPoint(
            distance_m=at,
            ground_m=ground,
            invert_m=invert,
            cover_m=cover,
            surface=surface,
            surveyed=at in self.surveyed,
            feature=self._feature(self.surveyed[at]) if at in self.surveyed else None,
            grade_m=grade,
            pressure_m=grade - invert,
            least_pressure_m=min(grades) - invert,
            greatest_pressure_m=max(grades) - invert,
            surge_max_pressure_m=max(*grades, self.discharge_m + swing) - invert,
            surge_min_pressure_m=max(self.discharge_m - swing - invert, self.boiling_m),
            pressure_class_m=min(classes) if len(classes) == len(runs) else None,
            column_parts=self._over_boiling(at) < _ROUNDING_M,
        )

    def _feature(self, row: int) -> Literal["high", "low"] | None:
        """Where a stretch is level, its far end counts, since the flow carries air there."""
        here = self.inverts[row]
        before = next((level for level in reversed(self.inverts[:row]) if level != here), None)
        if row == len(self.inverts) - 1:
            return None
        after = self.inverts[row + 1]
        if after < here and (before is None or before < here):
            return "high"
        return "low" if after > here and before is not None and before > here else None


def _along(at: float, distances: Sequence[float], values: Sequence[float]) -> float:
    return float(np.interp(at, distances, values))
