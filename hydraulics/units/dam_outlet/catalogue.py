"""The two tables of DAEE's method, which it takes from Porto's Hidráulica básica (1998)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

from hydraulics.core.fields import About, Model
from hydraulics.core.text import Quantity, Text, _
from hydraulics.physics.fittings import Pieces


@dataclass(frozen=True, slots=True)
class Material:
    name: Text
    c: float


@dataclass(frozen=True, slots=True)
class Fitting:
    """Its equivalent length is `fixed_m` plus so many `diameters`."""

    name: Text
    fixed_m: float
    diameters: float


MaterialKey = Literal[
    "corrugated_steel",
    "lock_bar_steel_new",
    "lock_bar_steel_used",
    "riveted_steel_new",
    "riveted_steel_used",
    "welded_steel_new",
    "welded_steel_used",
    "welded_steel_lined",
    "galvanised_iron",
    "cast_iron_new",
    "cast_iron_aged",
    "cast_iron_used",
    "cast_iron_lined",
    "concrete_smooth",
    "concrete",
    "copper",
    "wood_stave",
    "pvc",
]
MATERIALS = {
    "corrugated_steel": Material(_("Corrugated steel"), 60),
    "lock_bar_steel_new": Material(_("Lock-bar steel, new"), 130),
    "lock_bar_steel_used": Material(_("Lock-bar steel, in service"), 90),
    "riveted_steel_new": Material(_("Riveted steel, new"), 110),
    "riveted_steel_used": Material(_("Riveted steel, in service"), 85),
    "welded_steel_new": Material(_("Welded steel, new"), 130),
    "welded_steel_used": Material(_("Welded steel, in service"), 90),
    "welded_steel_lined": Material(_("Welded steel, specially lined"), 130),
    "galvanised_iron": Material(_("Galvanised iron"), 125),
    "cast_iron_new": Material(_("Cast iron, new"), 130),
    "cast_iron_aged": Material(_("Cast iron, after 15 to 20 years"), 100),
    "cast_iron_used": Material(_("Cast iron, worn"), 90),
    "cast_iron_lined": Material(_("Cast iron, cement-lined"), 130),
    "concrete_smooth": Material(_("Concrete, well finished"), 130),
    "concrete": Material(_("Concrete, ordinary finish"), 120),
    "copper": Material(_("Copper"), 130),
    "wood_stave": Material(_("Wood staves"), 120),
    "pvc": Material(_("Extruded PVC"), 150),
}
FITTINGS = {
    "foot_valve": Fitting(_("Foot valve with strainer"), 0.56, 255.48),
    "entrance": Fitting(_("Flush entrance"), -0.23, 18.63),
    "entrance_projecting": Fitting(_("Projecting (Borda) entrance"), -0.05, 30.98),
    "elbow_45": Fitting(_("45° elbow"), 0.013, 15.14),
    "elbow_90_long": Fitting(_("90° elbow, long radius"), 0.068, 20.96),
    "elbow_90_medium": Fitting(_("90° elbow, medium radius"), 0.114, 26.56),
    "elbow_90_short": Fitting(_("90° elbow, short radius"), 0.189, 30.53),
    "bend_45": Fitting(_("45° bend"), 0.045, 7.08),
    "bend_90_long": Fitting(_("90° bend, R/D = 1.5"), 0.036, 12.15),
    "bend_90_short": Fitting(_("90° bend, R/D = 1"), 0.115, 15.53),
    "tee_run": Fitting(_("Tee, straight through"), 0.054, 20.9),
    "tee_branch": Fitting(_("Tee, through the branch"), 0.396, 62.32),
    "tee_bilateral": Fitting(_("Tee, out both sides"), 0.396, 62.32),
    "gate_valve": Fitting(_("Gate valve"), 0.01, 6.89),
    "globe_valve": Fitting(_("Globe valve"), 0.01, 340.27),
    "angle_valve": Fitting(_("Angle valve"), 0.05, 170.69),
    "check_valve": Fitting(_("Light check valve"), 0.247, 79.43),
    "exit": Fitting(_("Exit"), -0.05, 30.98),
}


def _about(key: str) -> About:
    fitting = FITTINGS[key]
    length = _("Leq = {a} + {b}·D", a=Quantity(fitting.fixed_m), b=Quantity(fitting.diameters))
    return About(fitting.name, length)


class OutletFittings(Model):
    foot_valve: Annotated[Pieces, _about("foot_valve")] = 0
    entrance: Annotated[Pieces, _about("entrance")] = 0
    entrance_projecting: Annotated[Pieces, _about("entrance_projecting")] = 0
    elbow_45: Annotated[Pieces, _about("elbow_45")] = 0
    elbow_90_long: Annotated[Pieces, _about("elbow_90_long")] = 0
    elbow_90_medium: Annotated[Pieces, _about("elbow_90_medium")] = 0
    elbow_90_short: Annotated[Pieces, _about("elbow_90_short")] = 0
    bend_45: Annotated[Pieces, _about("bend_45")] = 0
    bend_90_long: Annotated[Pieces, _about("bend_90_long")] = 0
    bend_90_short: Annotated[Pieces, _about("bend_90_short")] = 0
    tee_run: Annotated[Pieces, _about("tee_run")] = 0
    tee_branch: Annotated[Pieces, _about("tee_branch")] = 0
    tee_bilateral: Annotated[Pieces, _about("tee_bilateral")] = 0
    gate_valve: Annotated[Pieces, _about("gate_valve")] = 0
    globe_valve: Annotated[Pieces, _about("globe_valve")] = 0
    angle_valve: Annotated[Pieces, _about("angle_valve")] = 0
    check_valve: Annotated[Pieces, _about("check_valve")] = 0
    exit: Annotated[Pieces, _about("exit")] = 0

    def present(self) -> Iterator[tuple[str, int]]:
        return ((key, count) for key, count in self if count)

    @property
    def fixed_m(self) -> float:
        return sum(FITTINGS[key].fixed_m * count for key, count in self.present())

    @property
    def diameters(self) -> float:
        return sum(FITTINGS[key].diameters * count for key, count in self.present())
