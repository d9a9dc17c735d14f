"""The sewers on either side, in uniform flow."""

from dataclasses import dataclass

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.record import Workings
from hydraulics.core.text import Text, _, litres_per_second
from hydraulics.physics import part_full
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon


@dataclass(frozen=True)
class Sewer:
    diameter_mm: float
    slope: float
    manning_n: float

    @property
    def bore_m(self) -> float:
        return self.diameter_mm / 1000

    @property
    def capacity_lps(self) -> float:
        return part_full.greatest_flow(self.bore_m, self.slope, self.manning_n) * 1000

    def carries(self, flow_lps: float) -> bool:
        return flow_lps < self.capacity_lps

    def depth_m(self, flow_lps: float) -> float:
        return part_full.depth_at_angle(self._angle(flow_lps), self.bore_m)

    def show_depth(self, flow_lps: float, caption: Text, workings: Workings) -> float:
        angle = self._angle(flow_lps)
        pipe = (self.bore_m, self.slope, self.manning_n)
        workings.show("levels", part_full.uniform_flow.step(caption, angle, flow_lps / 1000, *pipe))
        step = part_full.depth_at_angle.step(_("Depth of flow"), angle, self.bore_m)
        return workings.show("levels", step)

    def _angle(self, flow_lps: float) -> float:
        angle = part_full.normal_angle(flow_lps / 1000, self.bore_m, self.slope, self.manning_n)
        if angle is None:
            raise ArithmeticError("The sewer has no normal depth at this flow")
        return angle


def sewers_of(siphon: InvertedSiphon, design_lps: float) -> tuple[Sewer, Sewer]:
    """The inlet and outlet sewers. One that cannot carry the design flow is bad input."""
    inlet = Sewer(siphon.sewer.diameter_mm, siphon.sewer.slope, siphon.sewer.manning_n)
    given = siphon.outlet_sewer
    outlet = Sewer(
        given.diameter_mm or inlet.diameter_mm,
        given.slope or inlet.slope,
        given.manning_n or inlet.manning_n,
    )
    fields = {outlet: "outlet_sewer"} | {inlet: "sewer"}
    faults = [
        Fault((field, "diameter_mm"), _too_small(sewer, design_lps))
        for sewer, field in fields.items()
        if not sewer.carries(design_lps)
    ]
    if faults:
        raise InputError(faults)
    return inlet, outlet


def _too_small(sewer: Sewer, design_lps: float) -> Text:
    return _(
        "This sewer carries at most {capacity}, and the maximum flow is {flow}. "
        "Increase its diameter or its slope.",
        capacity=litres_per_second(sewer.capacity_lps),
        flow=litres_per_second(design_lps),
    )
