"""The limits that a network is held to, and the presets that they start from."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from hydraulics.core.fields import (
    EITHER,
    HIGHER,
    LOWER,
    About,
    Default,
    Diameter,
    ManningN,
    Model,
    Number,
    Speed,
)
from hydraulics.core.sources import ILLUSTRATIVE, NBR_9649, NBR_12207, NBR_14486, PRACTICE, SAO_JOAO
from hydraulics.core.text import _

SIZES_MM = (150, 200, 250, 300, 350, 400, 500, 600, 700, 800, 900, 1000, 1200, 1500)

# The formula for the least slope is fitted to 1.0 Pa at small flows, so interceptors go without.
_INTERCEPTOR = {"min_slope_coefficient": Default(0, PRACTICE)}
PRESETS: dict[str, dict[str, Default]] = {
    "nbr_9649": {},
    "nbr_14486": {
        "manning_n": Default(0.010, NBR_14486),
        "min_tractive_pa": Default(0.6, NBR_14486),
        "min_slope_coefficient": Default(0.0035, NBR_14486),
    },
    "interceptor": _INTERCEPTOR | {"min_tractive_pa": Default(1.0, NBR_12207.at("4.2.3.2"))},
    "interceptor_with_intakes": _INTERCEPTOR
    | {"min_tractive_pa": Default(1.5, NBR_12207.at("4.2.3.3"))},
    "condominial": {
        "diameters_mm": Default((100, 150), PRACTICE),
        "min_diameter_mm": Default(100, SAO_JOAO),
        "max_depth_ratio": Default(0.5, SAO_JOAO),
        "min_cover_m": Default(0.3, ILLUSTRATIVE),
        "pavement_cover_m": Default(0.3, ILLUSTRATIVE),
    },
}

Height = Annotated[Number, Field(ge=0, le=30)]
Ratio = Annotated[Number, Field(ge=0.1, le=0.93)]


class Criteria(Model):
    preset: Annotated[
        Literal["nbr_9649", "nbr_14486", "interceptor", "interceptor_with_intakes", "condominial"],
        About(
            _("Preset"),
            _("It gives the limits that you leave blank."),
            choices={
                "nbr_9649": _("NBR 9649"),
                "nbr_14486": _("NBR 14486 (PVC)"),
                "interceptor": _("Interceptor"),
                "interceptor_with_intakes": _("Interceptor with dry-weather intakes"),
                "condominial": _("Condominial branch inside lots"),
            },
            sets_defaults=True,
            limits_nothing=True,
        ),
    ] = "nbr_9649"
    # More n, or more least flow, raises the tractive stress. Less raises the spare capacity.
    manning_n: Annotated[
        ManningN,
        About(
            _("Manning's n"),
            _("If blank, a named material's n is used."),
            (0.01, 0.015),
            NBR_9649.at("5.1.4"),
            looser=EITHER,
        ),
    ] = 0.013
    min_flow_lps: Annotated[
        Number,
        Field(ge=0, le=100),
        About(_("Least design flow"), source=NBR_9649.at("5.1.1.1"), looser=EITHER),
    ] = 1.5
    min_tractive_pa: Annotated[
        Number,
        Field(ge=0.01, le=20),
        About(
            _("Least tractive stress"), usual=(0.6, 1.5), source=NBR_9649.at("5.1.4"), looser=LOWER
        ),
    ] = 1.0
    min_slope_coefficient: Annotated[
        Number,
        Field(ge=0, le=0.1),
        About(
            _("Coefficient of the least slope"),
            _("It multiplies Qi^−0.47. Zero turns the formula off."),
            source=NBR_9649.at("5.1.4"),
            looser=LOWER,
        ),
    ] = 0.0055
    max_velocity_mps: Annotated[
        Speed, About(_("Greatest velocity"), source=NBR_9649.at("5.1.5"), looser=HIGHER)
    ] = 5.0
    max_depth_ratio: Annotated[
        Ratio, About(_("Greatest y/D"), source=NBR_9649.at("5.1.6"), looser=HIGHER)
    ] = 0.75
    fast_depth_ratio: Annotated[
        Ratio,
        About(
            _("Greatest y/D above the critical velocity"),
            source=NBR_9649.at("5.1.5.1"),
            looser=HIGHER,
        ),
    ] = 0.5
    min_cover_m: Annotated[
        Height, About(_("Least cover under streets"), source=PRACTICE, looser=LOWER)
    ] = 0.9
    pavement_cover_m: Annotated[
        Height, About(_("Least cover under pavements"), source=SAO_JOAO, looser=LOWER)
    ] = 0.65
    max_depth_m: Annotated[Height, About(_("Greatest depth"), source=PRACTICE, looser=HIGHER)] = 4.5
    max_spacing_m: Annotated[
        Number,
        Field(gt=0, le=20_000),
        About(_("Greatest manhole spacing"), source=PRACTICE, looser=HIGHER),
    ] = 100
    ignore_step_m: Annotated[
        Height, About(_("Backwater that may be ignored"), source=SAO_JOAO, looser=HIGHER)
    ] = 0.02
    min_step_m: Annotated[
        Height,
        About(_("Least step against backwater"), usual=(0, 0.05), source=PRACTICE, looser=LOWER),
    ] = 0
    drop_pipe_m: Annotated[
        Height, About(_("Step that needs a drop pipe"), source=NBR_9649, looser=HIGHER)
    ] = 0.5
    manhole_depth_m: Annotated[
        Height, About(_("Depth that needs a PV"), source=NBR_9649, looser=HIGHER)
    ] = 3.0
    clearance_m: Annotated[
        Height, About(_("Clearance below a crossing"), source=ILLUSTRATIVE, looser=LOWER)
    ] = 0.3
    min_diameter_mm: Annotated[
        Diameter, About(_("Least diameter"), source=SAO_JOAO, looser=LOWER)
    ] = 150
    diameters_mm: Annotated[
        tuple[Diameter, ...],
        Field(min_length=1, max_length=50),
        About(_("Commercial sizes"), source=PRACTICE, limits_nothing=True),
    ] = SIZES_MM

    @classmethod
    def preset_defaults(cls, values: Mapping[str, Any]) -> Mapping[str, Default]:
        return PRESETS.get(str(values.get("preset")), {})

    def in_force(self) -> Self:
        """Whoever lists a size below the least diameter means to use it."""
        criteria, given = super().in_force(), self.model_fields_set
        if "diameters_mm" not in given or "min_diameter_mm" in given:
            return criteria
        least_mm = min(criteria.min_diameter_mm, *self.diameters_mm)
        return criteria.model_copy(update={"min_diameter_mm": least_mm})

    def cover_at(self, location: str) -> float:
        return self.min_cover_m if location == "street" else self.pavement_cover_m
