"""The columns of the sheet that every kind of network has."""

from collections.abc import Iterable, Iterator
from typing import Any

from hydraulics.core.fields import Model
from hydraulics.core.text import Text, _
from hydraulics.units.sewers.layout import Manhole
from projects.forms.schema import specs_of
from projects.forms.sheet_column import SheetColumn
from reports.units.sewers.columns import FIGURES

_GROUND = specs_of(Manhole)["ground_m"]


def typed_column(
    model: type[Model], key: str, decimals: int | None = None, **more: Any
) -> SheetColumn:
    spec = specs_of(model)[key]
    return SheetColumn(key, spec.about.label, spec.unit, decimals, spec, **more)


def figure_column(key: str, label: Text, **more: Any) -> SheetColumn:
    return SheetColumn(key, label, FIGURES[key].unit, FIGURES[key].decimals, **more)


def section_columns(
    model: type[Model], figures: Iterable[SheetColumn], choices: Iterable[SheetColumn]
) -> Iterator[SheetColumn]:
    """The columns that every kind has, around its own results and its own inputs."""
    yield from (typed_column(model, key, letters=11) for key in ("id", "from", "to"))
    yield typed_column(model, "length_m", 2, letters=10)
    yield figure_column("ground_up_m", _("Upstream ground"), spec=_GROUND)
    yield figure_column("ground_down_m", _("Downstream ground"), spec=_GROUND)
    yield typed_column(model, "diameter_mm", 0, designed=True, is_size=True)
    for key in ("slope", "invert_up_m", "invert_down_m"):
        yield typed_column(model, key, FIGURES[key].decimals, designed=True)
    yield figure_column("depth_up_m", _("Upstream depth"))
    yield figure_column("depth_down_m", _("Downstream depth"))
    yield from figures
    yield typed_column(model, "sides", 0, letters=6)
    yield typed_column(model, "head", letters=6)
    yield typed_column(model, "point_initial_lps", 2, letters=12)
    yield typed_column(model, "point_final_lps", 2, letters=12)
    yield from choices
    yield SheetColumn("slope_reason", _("What set the slope"), letters=28)
    yield SheetColumn("diameter_reason", _("What set the diameter"), letters=28)
    yield SheetColumn("depth_reason", _("What set the depth"), letters=28)


LEVEL_COLUMNS = (
    figure_column("water_up_m", _("Upstream water")),
    figure_column("water_down_m", _("Downstream water")),
    SheetColumn("cover_m", _("Cover"), "m", 3, letters=11),
    SheetColumn("step_m", _("Step"), "m", 3, letters=7),
)
MANHOLE_COLUMNS = (
    typed_column(Manhole, "id", letters=14),
    typed_column(Manhole, "ground_m", 3, letters=10),
    typed_column(Manhole, "x_m", 2, letters=13),
    typed_column(Manhole, "y_m", 2, letters=13),
    SheetColumn("kind", _("Kind")),
    SheetColumn("invert_m", _("Invert level"), "m", 3, letters=10),
    SheetColumn("depth_m", _("Depth"), "m", 2, letters=11),
)
