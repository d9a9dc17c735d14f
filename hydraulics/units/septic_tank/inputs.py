"""What the engineer gives for a septic tank."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from hydraulics.core.faults import Fault, RefusedValueError
from hydraulics.core.fields import HIGHER, LOWER, About, Count, Default, Flag, Number
from hydraulics.core.flows import Stage
from hydraulics.core.sources import CYNAMON, ILLUSTRATIVE, NBR_7229, NBR_17076, PRACTICE
from hydraulics.core.text import Quantity, _
from hydraulics.units.contribution import TreatmentUnit

_CYNAMON, _NBR = ("method", "cynamon"), ("method", "nbr")
_SIPHON = ("outlet", "automatic", "flushing_siphon")
_STANDARD_DEFAULTS = {
    "compartments": Default(1, ILLUSTRATIVE),
    "min_width_m": Default(0.8, NBR_7229),
}


def _whole_years(years: float) -> float:
    if years % 1:
        raise RefusedValueError(_("The standard's table goes by whole years, from 1 to 5."))
    return years


Side = Annotated[Number, Field(ge=0.3, le=200)]
Days = Annotated[Number, Field(ge=0.1, le=1000)]
SmallPipe = Annotated[Number, Field(ge=20, le=300)]
OneOrTwo = Annotated[Count, Field(ge=1, le=2)]
Ratio = Annotated[Number, Field(ge=1, le=10)]
Velocity = Annotated[Number, Field(ge=0, le=10)]
Disinfectant = Literal["lime", "soda"]


class SepticTank(TreatmentUnit):
    criteria_order = ("min_width_m", "min_length_ratio", "min_sewer_velocity_mps")

    method: Annotated[
        Literal["cynamon", "nbr"],
        About(
            _("Method"),
            choices={"cynamon": _("Cynamon's"), "nbr": _("the standard's (NBR 17076)")},
            sets_defaults=True,
        ),
    ] = "cynamon"
    detention_days: Annotated[
        Annotated[Days, Field(le=10)] | None,
        About(_("Detention time"), _("Blank: one day by Cynamon, or the standard's table.")),
    ] = None
    stored_sludge_l: Annotated[
        Number,
        Field(gt=0, le=1000),
        About(
            _("Room for sludge, per person"), source=CYNAMON, unit="L", when=_CYNAMON, looser=LOWER
        ),
    ] = 45
    fresh_sludge_lpd: Annotated[
        Number,
        Field(gt=0, le=20),
        About(_("Fresh sludge per person"), source=NBR_7229, when=_NBR, looser=LOWER),
    ] = 1
    cleaning_years: Annotated[
        Number,
        Field(ge=1, le=5),
        AfterValidator(_whole_years),
        About(_("Years between cleanings"), source=PRACTICE, when=_NBR, looser=LOWER),
    ] = 1
    coldest_month_c: Annotated[
        Number,
        Field(ge=-30, le=45),
        About(
            _("Temperature of the coldest month"),
            _("Its mean. The sludge's volume changes at 10 °C and at 20 °C."),
            source=ILLUSTRATIVE,
            unit="°C",
            when=_NBR,
        ),
    ] = 15
    accumulation_days: Annotated[
        Days | None,
        About(_("Sludge accumulation K"), _("Blank: the standard's table."), when=_NBR),
    ] = None

    depth_m: Annotated[
        Annotated[Number, Field(ge=0.3, le=10)] | None,
        About(_("Useful depth"), _("Blank: proposed.")),
    ] = None
    width_m: Annotated[Side | None, About(_("Inside width"), _("Blank: proposed."))] = None
    length_m: Annotated[Side | None, About(_("Inside length"), _("Blank: proposed."))] = None
    compartments: Annotated[OneOrTwo, About(_("Compartments"), _("1 or 2."), source=CYNAMON)] = 2
    freeboard_m: Annotated[
        Number, Field(ge=0.15, le=2), About(_("Freeboard"), source=ILLUSTRATIVE, looser=LOWER)
    ] = 0.3

    sludge_disposal: Annotated[
        Literal["drying_bed", "lime_chamber"],
        About(
            _("Sludge goes to"),
            _("A bed needs ground that absorbs water, and a deep water table."),
            choices={"drying_bed": _("a drying bed"), "lime_chamber": _("a sealed, limed chamber")},
            when=_CYNAMON,
        ),
    ] = "drying_bed"
    yearly_sludge_l: Annotated[
        Number,
        Field(gt=0, le=1000),
        About(
            _("Sludge drawn off, per person a year"),
            source=CYNAMON,
            unit="L",
            when=_CYNAMON,
            looser=LOWER,
        ),
    ] = 22.5
    bed_depth_m: Annotated[
        Number,
        Field(ge=0.02, le=2),
        About(
            _("Layer of sludge"), usual=(0.15, 0.3), source=CYNAMON, when=_CYNAMON, looser=HIGHER
        ),
    ] = 0.15
    discharges_per_year: Annotated[
        OneOrTwo,
        About(
            _("Discharges a year"),
            _("1, or 2 in hot climates."),
            source=CYNAMON,
            when=_CYNAMON,
            looser=HIGHER,
        ),
    ] = 1
    lime_g_per_l: Annotated[
        Number,
        Field(gt=0, le=500),
        About(
            _("Lime per litre of sludge"),
            _("The book gives no dose for the chamber. This is its cholera privy's."),
            source=ILLUSTRATIVE,
            unit="g/L",
            when=("sludge_disposal", "lime_chamber"),
            looser=LOWER,
        ),
    ] = 25

    outlet: Annotated[
        Literal["automatic", "plain", "flushing_siphon"],
        About(
            _("Flushing siphon"),
            choices={
                "automatic": _("if the sewer is too slow"),
                "flushing_siphon": _("always"),
                "plain": _("never"),
            },
        ),
    ] = "automatic"
    sewer_velocity_mps: Annotated[
        Velocity | None,
        About(
            _("Velocity in the sewer"),
            _("In the section that takes the effluent, at its design flow. Blank: not checked."),
        ),
    ] = None
    connection_diameter_mm: Annotated[
        SmallPipe, About(_("Diameter of the house connection"), source=CYNAMON)
    ] = 40
    connection_length_m: Annotated[
        Number,
        Field(ge=1, le=200),
        About(_("Length of the house connection"), usual=(10, 15), source=CYNAMON, when=_SIPHON),
    ] = 15
    sewer_diameter_mm: Annotated[
        SmallPipe | None,
        About(_("Diameter of the sewer"), _("Blank: as the house connection's."), when=_SIPHON),
    ] = None
    drawdown_m: Annotated[
        Number,
        Field(ge=0.05, le=1),
        About(_("Fall of the water in each flush"), source=ILLUSTRATIVE, when=_SIPHON),
    ] = 0.15

    twin_pit_privy: Annotated[
        Flag,
        About(
            _("Starts as a twin-pit privy"),
            _("Describes the privy that becomes this tank once water is piped in."),
            when=_CYNAMON,
        ),
    ] = False
    cholera_privy: Annotated[
        Literal["none", Disinfectant],
        About(
            _("Privy for cholera areas"),
            choices={"none": _("not described"), "lime": _("with lime"), "soda": _("with soda")},
        ),
    ] = "none"
    privy_box_l: Annotated[
        Annotated[Number, Field(ge=1, le=10_000)] | None,
        About(_("Capacity of each box"), unit="L", when=("cholera_privy", "lime", "soda")),
    ] = None

    min_width_m: Annotated[Side, About(_("Least width"), source=ILLUSTRATIVE, looser=LOWER)] = 0.6
    min_length_ratio: Annotated[
        Ratio, About(_("Least length over width"), source=NBR_7229, looser=LOWER)
    ] = 2
    max_length_ratio: Annotated[
        Ratio, About(_("Greatest length over width"), source=NBR_7229, looser=HIGHER)
    ] = 4
    min_sewer_velocity_mps: Annotated[
        Velocity, About(_("Least velocity in the sewer"), source=CYNAMON, looser=LOWER)
    ] = 0.05
    max_flow_lpd: Annotated[
        Number,
        Field(gt=0, le=1e9),
        About(_("Greatest daily flow"), source=NBR_17076, looser=HIGHER),
    ] = 12_000

    @classmethod
    def preset_defaults(cls, values: Mapping[str, Any]) -> Mapping[str, Default]:
        return _STANDARD_DEFAULTS if values.get("method") == "nbr" else {}

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        if self.cholera_privy != "none" and self.privy_box_l is None:
            yield Fault(("privy_box_l",), _("The dose is worked out from this capacity: give it."))
        if self.max_length_ratio < self.min_length_ratio:
            message = _("Must be at least {limit}.", limit=Quantity(self.min_length_ratio))
            yield Fault(("max_length_ratio",), message)
