"""A pump station as an EPANET 2 model: its duty pumps, at the lowest level, with aged pipes."""

from bisect import bisect_right
from itertools import accumulate, pairwise

from hydraulics.core.record import Workings
from hydraulics.core.text import _, metres
from hydraulics.units.pump_station.results import PipeRun
from hydraulics.units.pump_station.suction import viscosity_of
from reports.exports.epa import InputFile
from reports.language.wording import say
from reports.units.pump_station import Report

# EPANET takes a viscosity as a multiple of this one, 1.1e-5 ft²/s.
REFERENCE_VISCOSITY = 1.1e-5 * 0.3048**2
# It refuses a pipe with no roughness, and a curve whose head does not fall at every point.
LEAST_ROUGHNESS_MM, LEAST_FALL_M = 1e-6, 1e-4
WELL, HEADER, DISCHARGE, CURVE = "WELL", "MAIN-0", "DISCHARGE", "PUMP-CURVE"
# Between the nodes of the station on the map, as a share of the main's length.
MAP_STEP = 0.06

_COLUMNS = {
    "JUNCTIONS": "ID Elevation Demand",
    "RESERVOIRS": "ID Head",
    "PIPES": "ID Node1 Node2 Length Diameter Roughness MinorLoss Status",
    "PUMPS": "ID Node1 Node2 Parameters",
    "CURVES": "ID Flow Head",
}


def epanet_bytes(report: Report) -> bytes:
    return _Model(report).content() + b"\n[END]\n"


class _Model(InputFile):
    def __init__(self, report: Report) -> None:
        self.station, self.results = station, results = report.unit, report.results
        case = _(
            "Lowest water level, and aged pipes. For the highest, give {node} a head of {level}.",
            node=WELL,
            level=metres(results.well.max_level_m, 3),
        )
        super().__init__(report.system.title, report.title, case)
        self.step_m = MAP_STEP * station.main_length_m
        for block, names in _COLUMNS.items():
            self.columns(block, names)
        self.add("RESERVOIRS", WELL, results.well.min_level_m)
        self.add("RESERVOIRS", DISCHARGE, station.discharge_level_m)
        self._main()
        for number in range(1, station.duty_pumps + station.standby_pumps + 1):
            self._branch(number)
        self._curve()
        self.add("ENERGY", "GLOBAL EFFICIENCY", 100 * station.efficiency)
        self.add("TIMES", "DURATION", 0)
        self.add("OPTIONS", "UNITS", "LPS")
        self.add("OPTIONS", "HEADLOSS", "D-W")
        viscosity = viscosity_of(station, Workings()) / REFERENCE_VISCOSITY
        self.add("OPTIONS", "VISCOSITY", round(viscosity, 6))
        self.add("OPTIONS", "ACCURACY", 0.0001)

    def _main(self) -> None:
        """A node at each point of the profile. A stretch's local losses are spread along it."""
        runs = [run for run in self.results.pipes if run.role == "main"]
        joints = list(accumulate(run.length_m for run in runs))
        points = list({round(point.distance_m, 6): point for point in self.results.main}.values())
        names = [*(f"MAIN-{number}" for number in range(len(points) - 1)), DISCHARGE]
        for name, point in zip(names, points, strict=True):
            self.add("COORDINATES", name, round(point.distance_m, 3), 0)
            if name != DISCHARGE:
                self.add("JUNCTIONS", name, round(point.invert_m, 6), 0)
        for number, (before, after) in enumerate(pairwise(points), start=1):
            run = runs[bisect_right(joints, (before.distance_m + after.distance_m) / 2)]
            share = (after.distance_m - before.distance_m) / run.length_m
            self._pipe(f"FORCE-{number}", names[number - 1], names[number], run, share)

    def _branch(self, number: int) -> None:
        """From the well to the main: a pump, between its own suction and its own manifold."""
        suction = [run for run in self.results.pipes if run.role == "suction"]
        manifold = [run for run in self.results.pipes if run.role == "manifold"]
        links: list[PipeRun | None] = [*suction, None, *manifold]
        inner = [f"P{number}-{place}" for place in range(1, len(links))]
        if number == 1:
            self.add("COORDINATES", WELL, round(-self.step_m * len(links), 3), 0)
        for place, name in enumerate(inner, start=1):
            self.add("JUNCTIONS", name, self.results.well.pump_axis_m, 0)
            x, y = self.step_m * (place - len(links)), self.step_m * (1 - number)
            self.add("COORDINATES", name, round(x, 3), round(y, 3))
        for place, (run, ends) in enumerate(
            zip(links, pairwise([WELL, *inner, HEADER]), strict=True)
        ):
            if run:
                self._pipe(f"{run.role.upper()}-{number}-{place + 1}", *ends, run)
            else:
                self.add(
                    "PUMPS",
                    f"PUMP-{number}",
                    *ends,
                    "HEAD",
                    CURVE,
                    "SPEED",
                    self.station.speed_ratio,
                )
        if number > self.station.duty_pumps:
            self.add("STATUS", f"PUMP-{number}", "CLOSED")

    def _pipe(self, name: str, start: str, end: str, run: PipeRun, share: float = 1) -> None:
        length_m, local_k = round(run.length_m * share, 9), round(run.local_k * share, 9)
        roughness_mm = max(run.roughness_mm, LEAST_ROUGHNESS_MM)
        self.add("PIPES", name, start, end, length_m, run.bore_mm, roughness_mm, local_k, "OPEN")

    def _curve(self) -> None:
        points = [(point.flow_lps, point.head_m) for point in self.station.pump_curve]
        if not points:
            told = _("The project has no pump curve. EPANET draws one through the design point.")
            self.comment("CURVES", f"PUMP: {say(told)}")
            share_lps = self.results.design_flow_lps / self.station.duty_pumps
            points = [(share_lps, self.results.total_head_m)]
        flows, heads = (list(values) for values in zip(*points, strict=True))
        heads = list(accumulate(heads, lambda before, head: min(head, before - LEAST_FALL_M)))
        if len(points) == 3 and heads != [head for _flow, head in points]:
            # Three points would get a fitted curve, and Soleira joins these by straight lines.
            flows.insert(2, (flows[1] + flows[2]) / 2)
            heads.insert(2, (heads[1] + heads[2]) / 2)
        for point in zip(flows, heads, strict=True):
            self.add("CURVES", CURVE, *point)
