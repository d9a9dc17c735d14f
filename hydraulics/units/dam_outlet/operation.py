"""A dam outlet of the adopted size, at one level of its reservoir."""

from dataclasses import dataclass

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.formula import Step
from hydraulics.core.record import Workings
from hydraulics.core.text import _
from hydraulics.physics.friction import full_velocity
from hydraulics.units.dam_outlet import pipe as formulas
from hydraulics.units.dam_outlet.inputs import Crest, DamOutlet
from hydraulics.units.dam_outlet.pipe import Pipe
from hydraulics.units.dam_outlet.results import Operation
from hydraulics.units.siphonage import pressures
from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.pressures import RISING_LOSS, Place, Station, velocity_head


@dataclass(frozen=True)
class Reservoir:
    """`level` names the topics under which the steps are shown."""

    outlet: DamOutlet
    pipe: Pipe
    bore: float
    ambient: Ambient
    level: str
    head_m: float

    @property
    def rise_m(self) -> float:
        return self.head_m - self.outlet.head_m

    def operation(self, workings: Workings) -> Operation:
        show = workings.under(self.level)
        length, crest = self.pipe.total_length(self.bore), self.outlet.crest
        gradient = show(formulas.gradient_under.step(_("Head loss per metre"), self.head_m, length))
        flow = show(formulas.flow_at.step(_("Capacity"), gradient, self.pipe.c, self.bore))
        velocity = show(full_velocity.step(_("Velocity"), flow, self.bore))
        stations = self._stations(flow)
        if not crest:
            return Operation(self.head_m, 1000 * flow, velocity, None, None, None, stations)
        self._show_crest(crest, flow, velocity, workings)
        least = self.outlet.criteria.min_vapour_margin_m
        throttled = pressures.throttled_lps(
            lambda trial: self._stations(trial)[1].vapour_margin_m - least, flow
        )
        at_crest = (stations[1].pressure_m, stations[1].vapour_margin_m)
        return Operation(self.head_m, 1000 * flow, velocity, *at_crest, throttled, stations)

    def _show_crest(self, crest: Crest, flow: float, velocity: float, workings: Workings) -> None:
        topic = f"crest:{self.level}"
        kinetic = workings.show(topic, velocity_head.step(_("Velocity head"), velocity))
        loss = workings.show(topic, self._rising_loss(crest, flow, kinetic))
        if crest.local_k and loss > self.head_m:
            message = _("The losses up to the crest would exceed those of the whole pipe.")
            raise InputError([Fault(("crest", "local_k"), message)])
        height = crest.height_m - self.rise_m
        pressures.show_crest(workings, topic, self.ambient, height, kinetic, loss)

    def _stations(self, flow: float) -> tuple[Station, ...]:
        kinetic, places = velocity_head(full_velocity(flow, self.bore)), []
        if crest := self.outlet.crest:
            loss = self._rising_loss(crest, flow, kinetic).value
            places.append(Place("crest", crest.length_m, crest.height_m, loss))
        return pressures.stations_along(
            self.outlet,
            self.ambient,
            places,
            length_m=self.outlet.length_m,
            head_m=self.outlet.head_m,
            kinetic_m=kinetic,
            rise_m=self.rise_m,
        )

    def _rising_loss(self, crest: Crest, flow: float, kinetic: float) -> Step:
        pipe, bore, fittings = self.pipe, self.bore, self.outlet.rising_fittings
        gradient = formulas.gradient_under(pipe.head(bore, flow), pipe.total_length(bore))
        leg = (gradient, crest.length_m)
        if crest.local_k is not None:
            return formulas.rising_loss_by_k.step(RISING_LOSS, *leg, crest.local_k, kinetic)
        equivalent = formulas.equivalent_length(fittings.fixed_m, fittings.diameters, bore)
        return formulas.rising_loss_by_length.step(RISING_LOSS, *leg, equivalent)
