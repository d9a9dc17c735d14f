"""The columns of each kind of network's two tables, and where its unmet checks are marked."""

from collections.abc import Iterable, Iterator
from typing import Any

from hydraulics.core.fields import Model
from hydraulics.core.text import Text, _
from hydraulics.units import network, small_bore
from hydraulics.units.sewers.results import LaidSection
from projects.forms.schema import specs_of
from projects.sheet.columns import SheetColumn
from reports.units.sewers.columns import FIGURES

_GROUND = specs_of(network.Manhole)["ground_m"]


def _typed(model: type[Model], key: str, decimals: int | None = None, **more: Any) -> SheetColumn:
    spec = specs_of(model)[key]
    return SheetColumn(key, spec.about.label, spec.unit, decimals, spec, **more)


def _figure(key: str, label: Text, **more: Any) -> SheetColumn:
    return SheetColumn(key, label, FIGURES[key].unit, FIGURES[key].decimals, **more)


def _sections(
    model: type[Model], figures: Iterable[SheetColumn], choices: Iterable[SheetColumn]
) -> Iterator[SheetColumn]:
    """The columns that every kind has, around its own results and its own inputs."""
    yield from (_typed(model, key, letters=11) for key in ("id", "from", "to"))
    yield _typed(model, "length_m", 2, letters=10)
    yield _figure("ground_up_m", _("Upstream ground"), spec=_GROUND)
    yield _figure("ground_down_m", _("Downstream ground"), spec=_GROUND)
    yield _typed(model, "diameter_mm", 0, designed=True, is_size=True)
    for key in ("slope", "invert_up_m", "invert_down_m"):
        yield _typed(model, key, FIGURES[key].decimals, designed=True)
    yield _figure("depth_up_m", _("Upstream depth"))
    yield _figure("depth_down_m", _("Downstream depth"))
    yield from figures
    yield _typed(model, "sides", 0, letters=6)
    yield _typed(model, "head", letters=6)
    yield _typed(model, "point_initial_lps", 2, letters=12)
    yield _typed(model, "point_final_lps", 2, letters=12)
    yield from choices
    yield SheetColumn("slope_reason", _("What set the slope"), letters=28)
    yield SheetColumn("diameter_reason", _("What set the diameter"), letters=28)
    yield SheetColumn("depth_reason", _("What set the depth"), letters=28)


_LEVELS = (
    _figure("water_up_m", _("Upstream water")),
    _figure("water_down_m", _("Downstream water")),
    SheetColumn("cover_m", _("Cover"), "m", 2, letters=11),
    SheetColumn("step_m", _("Step"), "m", 3, letters=7),
)
_MANHOLES = (
    _typed(network.Manhole, "id", letters=14),
    _typed(network.Manhole, "ground_m", 3, letters=10),
    _typed(network.Manhole, "x_m", 2, letters=13),
    _typed(network.Manhole, "y_m", 2, letters=13),
    SheetColumn("kind", _("Kind")),
    SheetColumn("invert_m", _("Invert level"), "m", 3, letters=10),
    SheetColumn("depth_m", _("Depth"), "m", 2, letters=11),
)
_GRAVITY = _sections(
    network.Section,
    (
        _figure("flow_initial_lps", _("Initial flow"), letters=7),
        _figure("flow_final_lps", _("Final flow"), letters=7),
        _figure("tractive_pa", _("Tractive stress"), letters=7),
        _figure("depth_ratio_initial", _("Initial y/D"), letters=6),
        _figure("depth_ratio_final", _("Final y/D"), letters=6),
        _figure("velocity_initial_mps", _("Initial velocity")),
        _figure("velocity_final_mps", _("Final velocity")),
        _figure("critical_velocity_mps", _("Critical velocity")),
        *_LEVELS,
        SheetColumn("drop_pipe", _("Drop pipe"), letters=7),
    ),
    (
        _typed(network.Section, "existing"),
        _typed(network.Section, "location"),
        _typed(network.Section, "stage", 0, letters=6),
        _typed(network.Section, "material", designed=True, letters=11),
        _typed(network.Section, "manning_n", 3, designed=True),
    ),
)
_SMALL_BORE = _sections(
    small_bore.Section,
    (
        _typed(small_bore.Section, "regime", designed=True, letters=10),
        SheetColumn("flow_lps", _("Flow"), "L/s", 3, letters=7),
        SheetColumn("velocity_mps", _("Velocity"), "m/s", 3),
        SheetColumn("depth_ratio", _("y/D"), "", 2, letters=6),
        SheetColumn("head_loss_m", _("Head loss"), "m", 3),
        SheetColumn("share_m", _("Share of the head"), "m", 3),
        *_LEVELS,
        SheetColumn("added_tils", _("Added TILs"), "", 0, letters=12),
        SheetColumn("pressure_m", _("Pressure"), "m", 2),
    ),
    (_typed(small_bore.Section, key) for key in ("location", "flushed", "break_box")),
)
COLUMNS = {
    kind: {
        "sections": {column.key: column for column in sections},
        "manholes": {column.key: column for column in (*_MANHOLES, *of_manholes)},
    }
    for kind, sections, of_manholes in (
        ("network", _GRAVITY, [SheetColumn("drop_pipes", _("Drop pipes"), decimals=0)]),
        ("small_bore", _SMALL_BORE, []),
    )
}
# A rule is marked in the first of its columns that the kind has.
_COLUMNS_OF_RULE = {
    "tractive_stress": ["tractive_pa"],
    "depth_ratio": ["depth_ratio_final", "depth_ratio"],
    "velocity": ["velocity_final_mps", "velocity_mps"],
    "min_velocity": ["velocity_mps"],
    "head_loss": ["head_loss_m"],
    "pressure": ["pressure_m"],
    "cover": ["cover_m"],
    "backwater": ["water_up_m"],
    "spacing": ["length_m"],
    "falling_diameter": ["diameter_mm"],
    "min_diameter": ["diameter_mm"],
    "slope": ["slope"],
    "obstacle": ["invert_up_m"],
}


def column_of_rule(kind: str, rule_id: str, result: LaidSection) -> str:
    """Where a section's unmet check is marked."""
    if rule_id == "max_depth":
        return "depth_up_m" if result.depth_up_m > result.depth_down_m else "depth_down_m"
    return next(key for key in _COLUMNS_OF_RULE[rule_id] if key in COLUMNS[kind]["sections"])
