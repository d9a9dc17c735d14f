"""A pump station's inputs."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import LOWER, About, Count, Level, Model, Number
from hydraulics.core.flows import Stage
from hydraulics.core.sources import SAO_JOAO
from hydraulics.core.text import _
from hydraulics.core.unit import Unit
from hydraulics.physics.water import WaterTemperature
from hydraulics.units.pump_station.criteria import Criteria
from hydraulics.units.pump_station.equipment import (
    Basket,
    CurvePoint,
    DataSheet,
    Efficiency,
    Side,
    curve_faults,
)
from hydraulics.units.pump_station.levels import level_faults
from hydraulics.units.pump_station.pipe_inputs import (
    Pipe,
    ProfilePoint,
    pipe_faults,
    profile_faults,
)

SpeedRatio = Annotated[Number, Field(ge=0.3, le=1.2)]


class Well(Model):
    diameter_m: Annotated[Side | None, About(_("Diameter"), _("Of a circular well."))] = None
    length_m: Annotated[Side | None, About(_("Length"), _("Of a rectangular well."))] = None
    width_m: Annotated[Side | None, About(_("Width"), _("Of a rectangular well."))] = None
    max_level_m: Annotated[
        Level | None, About(_("Highest water level"), _("Blank: proposed from the inlet sewer."))
    ] = None
    min_level_m: Annotated[
        Level | None, About(_("Lowest water level"), _("Blank: proposed from the cycle time."))
    ] = None
    floor_m: Annotated[
        Level | None, About(_("Floor level"), _("Blank: proposed from the submergence."))
    ] = None

    def faults(self) -> Iterator[Fault]:
        sides = {"length_m": self.length_m, "width_m": self.width_m}
        if self.diameter_m and any(sides.values()):
            message = _("Give a diameter, or a length and a width, but not both.")
            yield Fault(("well", "diameter_m"), message)
        elif not (self.diameter_m or all(sides.values())):
            blank = next(key for key, side in sides.items() if not side)
            key = blank if any(sides.values()) else "diameter_m"
            yield Fault(("well", key), _("Give a diameter, or a length and a width."))


class Surge(Model):
    wave_speed_mps: Annotated[
        Annotated[Number, Field(ge=50, le=1500)] | None,
        About(_("Wave speed"), _("Blank: from the main's material and wall.")),
    ] = None
    stop_time_s: Annotated[
        Annotated[Number, Field(ge=0, le=600)] | None,
        About(_("Time for the flow to stop"), _("Blank: by Mendiluce's formula."), unit="s"),
    ] = None


class PumpStation(Unit):
    kind: Annotated[Literal["pump_station"], About(_("Kind"))]
    design_flow_lps: Annotated[
        Annotated[Number, Field(ge=0.01, le=1e5)] | None,
        About(_("Design flow"), _("Of the duty pumps together. Blank: the greatest inflow.")),
    ] = None
    discharge_level_m: Annotated[
        Level, About(_("Discharge level"), _("Where the main ends, or its highest point."))
    ]
    ground_m: Annotated[Level | None, About(_("Ground at the station"))] = None
    inlet_invert_m: Annotated[
        Level | None,
        About(_("Invert of the inlet sewer"), _("Blank: the outlet of the unit upstream.")),
    ] = None
    well: Annotated[Well, About(_("Wet well"))]
    cycle_min: Annotated[
        Annotated[Number, Field(ge=1, le=120)],
        About(
            _("Cycle time"),
            _("The least time between two starts."),
            (6, 15),
            SAO_JOAO,
            "min",
            looser=LOWER,
        ),
    ] = 10
    duty_pumps: Annotated[Annotated[Count, Field(ge=1, le=10)], About(_("Duty pumps"))] = 1
    standby_pumps: Annotated[Annotated[Count, Field(ge=0, le=10)], About(_("Standby pumps"))] = 1
    installation: Annotated[
        Literal["submersible", "dry"],
        About(
            _("Installation"),
            choices={"submersible": _("Submersible"), "dry": _("Outside the well")},
        ),
    ] = "submersible"
    pump_axis_m: Annotated[
        Level | None, About(_("Level of the pump's axis"), _("Blank: just above the floor."))
    ] = None
    efficiency: Annotated[
        Efficiency,
        About(
            _("Efficiency"),
            _("The pump's at the design flow, as a fraction. A curve gives its own."),
            (0.3, 0.8),
        ),
    ]
    pipes: Annotated[
        tuple[Pipe, ...],
        Field(min_length=1, max_length=30),
        About(_("Pipes"), _("List the stretches of the force main from the station on.")),
    ]
    pump_curve: Annotated[
        tuple[CurvePoint, ...],
        Field(max_length=100),
        About(
            _("Pump curve"),
            _("Of one pump. Type it, or add a row and paste the columns from a spreadsheet."),
        ),
    ] = ()
    speed_ratio: Annotated[
        SpeedRatio, About(_("Running speed"), _("As a fraction of the curve's speed."))
    ] = 1
    min_speed_ratio: Annotated[
        SpeedRatio | None,
        About(_("Least speed"), _("With a variable-speed drive, as a fraction of the curve's.")),
    ] = None
    pump: Annotated[DataSheet, About(_("Pump's data sheet"))] = DataSheet()
    basket: Annotated[Basket, About(_("Screening basket"))] = Basket()
    altitude_m: Annotated[
        Level | None, About(_("Altitude"), _("Blank: the level of the pump's axis."))
    ] = None
    temperature_c: Annotated[
        WaterTemperature | None,
        About(
            _("Temperature of the sewage"),
            _("Blank: vapour pressure at 30 °C, and viscosity at 20 °C."),
            unit="°C",
        ),
    ] = None
    atmospheric_m: Annotated[
        Annotated[Number, Field(ge=3, le=11.5)] | None,
        About(_("Atmospheric pressure"), _("Blank: from the altitude.")),
    ] = None
    vapour_m: Annotated[
        Annotated[Number, Field(ge=0, le=3)] | None,
        About(_("Vapour pressure"), _("Blank: from the temperature.")),
    ] = None
    profile: Annotated[
        tuple[ProfilePoint, ...],
        Field(max_length=200),
        About(_("Profile of the force main"), _("Its ends, and every change of slope.")),
    ] = ()
    surge: Annotated[Surge, About(_("Surge"))] = Surge()
    criteria: Annotated[Criteria, About(_("Criteria"))] = Criteria()

    @property
    def main_length_m(self) -> float:
        return sum(pipe.length_m for pipe in self.pipes if pipe.role == "main")

    @property
    def design_cycle_min(self) -> float:
        """The cycle time, or longer if the data sheet allows fewer starts."""
        starts = self.pump.max_starts_per_hour
        return max(self.cycle_min, 60 / starts) if starts else self.cycle_min

    @property
    def fallback_efficiency(self) -> float:
        """For a pump whose curve gives none: the data sheet's, or else the assumed one."""
        return self.pump.rated_efficiency or self.efficiency

    @property
    def omits_valves(self) -> bool:
        """Whether a check valve or a stop valve is neither listed nor within a sum of losses."""
        if any(pipe.local_k for pipe in self.pipes):
            return False
        listed = {key for pipe in self.pipes for key, count in pipe.fittings if count}
        return "check_valve" not in listed or listed.isdisjoint({"gate_valve", "control_valve"})

    @classmethod
    def faults_in_draft(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        yield from super().faults_in_draft(data)
        well = data.get("well")
        if isinstance(well, dict) and well.keys().isdisjoint({"diameter_m", "length_m", "width_m"}):
            yield from Well().faults()

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        yield from self.well.faults()
        yield from self.level_faults(self.well)
        yield from pipe_faults(self.pipes)
        yield from curve_faults(self.pump_curve)
        yield from self._speed_faults()
        if self.main_length_m:
            yield from profile_faults(self.profile, self.main_length_m)
        yield from self.criteria.faults()

    def level_faults(self, well: Well) -> Iterator[Fault]:
        """With the well as it was given, or with its proposed levels filled in."""
        return level_faults(
            floor=well.floor_m,
            low=well.min_level_m,
            high=well.max_level_m,
            axis=self.pump_axis_m,
            inlet=self.inlet_invert_m,
            ground=self.ground_m,
            discharge=self.discharge_level_m,
        )

    def _speed_faults(self) -> Iterator[Fault]:
        needs_curve = _("A change of speed needs the pump's curve.")
        if not self.pump_curve and self.speed_ratio != 1:
            yield Fault(("speed_ratio",), needs_curve)
        if self.min_speed_ratio is None:
            return
        if not self.pump_curve:
            yield Fault(("min_speed_ratio",), needs_curve)
        elif self.min_speed_ratio >= self.speed_ratio:
            yield Fault(("min_speed_ratio",), _("The least speed must be below the running speed."))
