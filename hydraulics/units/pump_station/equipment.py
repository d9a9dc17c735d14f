"""The inputs that describe what is bought: the pump's curve and data sheet, and the basket."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import HIGHER, About, Count, FlowRate, Line, Model, Number
from hydraulics.core.sources import SAO_JOAO
from hydraulics.core.text import Quantity, _

LEAST_CURVE_POINTS = 3

Head = Annotated[Number, Field(ge=0, le=1000)]
Efficiency = Annotated[Number, Field(ge=0.05, le=1)]
Positive = Annotated[Number, Field(gt=0, le=1e6)]
Side = Annotated[Number, Field(ge=0.1, le=100)]

AS_A_FRACTION = _("Type 0.65, or 65%.")


class CurvePoint(Model):
    identified_by = ("flow_lps",)

    flow_lps: Annotated[FlowRate, About(_("Flow"))]
    head_m: Annotated[Head, About(_("Total head"))]
    efficiency: Annotated[
        Annotated[Number, Field(ge=0, le=1)] | None, About(_("Efficiency"), AS_A_FRACTION)
    ] = None
    npsh_m: Annotated[Head | None, About(_("NPSH required"))] = None


def curve_faults(points: Sequence[CurvePoint]) -> Iterator[Fault]:
    if 0 < len(points) < LEAST_CURVE_POINTS:
        message = _(
            "A pump curve needs at least {least} points, and this one has {count}.",
            least=LEAST_CURVE_POINTS,
            count=len(points),
        )
        yield Fault(("pump_curve",), message)
    for row, (before, point) in enumerate(pairwise(points), start=1):
        if point.flow_lps <= before.flow_lps:
            message = _(
                "Flows must rise from point to point: this one must be above {flow}.",
                flow=Quantity(before.flow_lps, "L/s"),
            )
            yield Fault(("pump_curve", row, "flow_lps"), message)
        elif point.head_m > before.head_m:
            message = _(
                "The head cannot rise with the flow: this one must be at most {head}. If the "
                "curve has a hump, start it at the top of the hump.",
                head=Quantity(before.head_m, "m"),
            )
            yield Fault(("pump_curve", row, "head_m"), message)
    for row, point in enumerate(points):
        if point.efficiency == 0 and point.flow_lps and point.head_m:
            message = _("A pump that delivers has some efficiency. Leave it blank if unknown.")
            yield Fault(("pump_curve", row, "efficiency"), message)


class DataSheet(Model):
    """Those fields that have a help text are used in a check or a formula."""

    make: Annotated[Line, About(_("Make"))] = ""
    model: Annotated[Line, About(_("Model"))] = ""
    mounting: Annotated[Line, About(_("Mounting"))] = ""
    impeller: Annotated[Line, About(_("Type of impeller"))] = ""
    impeller_mm: Annotated[Positive | None, About(_("Impeller's diameter"))] = None
    outlet_mm: Annotated[Positive | None, About(_("Discharge flange"))] = None
    free_passage_mm: Annotated[
        Positive | None, About(_("Free passage"), _("The largest solid that goes through."))
    ] = None
    rated_flow_lps: Annotated[
        Positive | None,
        About(
            _("Rated flow"), _("Of one pump. With its head, it is checked if there is no curve.")
        ),
    ] = None
    rated_head_m: Annotated[Positive | None, About(_("Rated head"))] = None
    rated_efficiency: Annotated[
        Efficiency | None, About(_("Efficiency at the rated point"), AS_A_FRACTION)
    ] = None
    npsh_m: Annotated[
        Head | None, About(_("NPSH required"), _("Used where the curve gives none."))
    ] = None
    submergence_m: Annotated[
        Positive | None, About(_("Least submergence"), _("Over the pump's inlet."))
    ] = None
    motor_kw: Annotated[
        Positive | None,
        About(_("Motor's rated power"), _("At the shaft."), unit="kW"),
    ] = None
    motor_efficiency: Annotated[
        Efficiency | None, About(_("Motor's efficiency"), AS_A_FRACTION)
    ] = None
    max_starts_per_hour: Annotated[
        Positive | None, About(_("Starts per hour"), _("The most that the maker allows."))
    ] = None
    speed_rpm: Annotated[Positive | None, About(_("Rated speed"), unit="rpm")] = None
    poles: Annotated[Annotated[Count, Field(ge=2, le=48)] | None, About(_("Poles"))] = None
    voltage_v: Annotated[Positive | None, About(_("Voltage"), unit="V")] = None
    frequency_hz: Annotated[Positive | None, About(_("Frequency"), unit="Hz")] = None
    power_factor: Annotated[Efficiency | None, About(_("Power factor"))] = None
    rated_current_a: Annotated[Positive | None, About(_("Rated current"), unit="A")] = None
    starting_current_a: Annotated[Positive | None, About(_("Starting current"), unit="A")] = None
    rated_torque_nm: Annotated[Positive | None, About(_("Rated torque"), unit="N·m")] = None
    starting_torque_nm: Annotated[Positive | None, About(_("Starting torque"), unit="N·m")] = None
    protection: Annotated[Line, About(_("Degree of protection"))] = ""
    insulation: Annotated[Line, About(_("Insulation class"))] = ""


class Basket(Model):
    opening_mm: Annotated[
        Annotated[Number, Field(ge=1, le=300)],
        About(_("Opening of the mesh"), source=SAO_JOAO, looser=HIGHER),
    ] = 25.4
    material: Annotated[Line, About(_("Material and frame"))] = ""
    length_m: Annotated[Side | None, About(_("Length"))] = None
    width_m: Annotated[Side | None, About(_("Width"))] = None
    height_m: Annotated[Side | None, About(_("Height"))] = None
