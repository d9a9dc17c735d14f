"""A network's sections and manholes in full, under headings that the importer knows."""

from collections.abc import Mapping, Sequence

from hydraulics.core.fields import Model, about, unit_of
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Text, _
from hydraulics.units import network
from hydraulics.units.sewers.layout import Manhole
from hydraulics.units.sewers.reasons import REASON_WORDS
from hydraulics.units.small_bore.layout import REGIME_WORDS
from reports.exports.marks import MANHOLES_TITLE, SECTIONS_TITLE
from reports.exports.network_data import Fields, manhole_fields, section_fields, status_of
from reports.language.wording import STATUS_WORDS
from reports.units.sewers.report import AnySewersReport

_DECIMALS = {"length_m": 2, "sides": 0, "stage": 0, "diameter_mm": 0, "slope": 5, "manning_n": 3}
_DECIMALS |= dict.fromkeys(("point_initial_lps", "point_final_lps"), 2)
_DECIMALS |= dict.fromkeys(("invert_up_m", "invert_down_m", "ground_m", "x_m", "y_m"), 3)
# The rest follow the results.
_LEADING = ("id", "from", "to", "length_m", "diameter_mm", "slope", "invert_up_m", "invert_down_m")

_GROUND = {
    "ground_up_m": Column(_("Upstream ground"), "m", 3),
    "ground_down_m": Column(_("Downstream ground"), "m", 3),
}
_WATER = {
    "water_up_m": Column(_("Upstream water level"), "m", 3),
    "water_down_m": Column(_("Downstream water level"), "m", 3),
    "step_m": Column(_("Step"), "m", 3),
}
_GRAVITY = {
    "depth_up_m": Column(_("Upstream depth"), "m", 3),
    "depth_down_m": Column(_("Downstream depth"), "m", 3),
    "flow_initial_lps": Column(_("Initial accumulated flow"), "L/s", 2),
    "flow_final_lps": Column(_("Final accumulated flow"), "L/s", 2),
    "velocity_initial_mps": Column(_("Initial velocity"), "m/s", 2),
    "velocity_final_mps": Column(_("Final velocity"), "m/s", 2),
    "critical_velocity_mps": Column(_("Critical velocity"), "m/s", 2),
    "tractive_pa": Column(_("Tractive stress"), "Pa", 2),
    "depth_ratio_initial": Column(_("Initial y/D"), "", 2),
    "depth_ratio_final": Column(_("Final y/D"), "", 2),
    "bore_mm": Column(_("True bore"), "mm", 1),
    "drop_pipe": Column(_("Drop pipe")),
}
# These must not pass for the typed values, which alone are imported.
_SMALL_BORE = {
    "regime": Column(_("Adopted regime")),
    "diameter_mm": Column(_("Adopted diameter"), "mm", 0),
    "slope": Column(_("Adopted slope"), "m/m", 5),
    "invert_up_m": Column(_("Adopted upstream invert"), "m", 3),
    "invert_down_m": Column(_("Adopted downstream invert"), "m", 3),
    "depth_up_m": Column(_("Adopted upstream depth"), "m", 3),
    "depth_down_m": Column(_("Adopted downstream depth"), "m", 3),
    "flow_lps": Column(_("Flow"), "L/s", 3),
    "velocity_mps": Column(_("Velocity"), "m/s", 2),
    "depth_ratio": Column(_("y/D"), "", 2),
    "head_loss_m": Column(_("Head loss"), "m", 3),
    "added_tils": Column(_("TILs added"), "", 0),
}
_REASONS = {
    "slope_reason": Column(_("What set the slope")),
    "diameter_reason": Column(_("What set the diameter")),
    "depth_reason": Column(_("What set the invert")),
}
_PLACES = (_("Upstream X"), _("Upstream Y"), _("Downstream X"), _("Downstream Y"))
_YES, _NO = _("yes"), _("no")


def result_columns(report: AnySewersReport) -> dict[str, Column]:
    """By the name of a field of a section's results."""
    own = _GRAVITY if isinstance(report.unit, network.Network) else _SMALL_BORE
    return _GROUND | own | _WATER


def sections_table(report: AnySewersReport) -> Table:
    """Whole by itself, since a CSV has room for no second table."""
    names = list(report.sections)
    typed = _typed_columns(
        type(report.unit.sections[0]), [section_fields(report, n) for n in names]
    )
    columns = [typed.pop(key) for key in _LEADING if key in typed]
    results = list(report.results.sections.values())
    for key, column in result_columns(report).items():
        words = REGIME_WORDS if key == "regime" else None
        columns.append((column, [_cell(getattr(result, key), words) for result in results]))
    unmet = [tuple(c.rule.title for c in report.unmet_by_section.get(n, ())) for n in names]
    columns += [
        (Column(_("Result")), [STATUS_WORDS[status_of(report, name)] for name in names]),
        (Column(_("Checks not met")), [Listing(titles, "; ") for titles in unmet]),
        *((c, [REASON_WORDS[getattr(r, key)] for r in results]) for key, c in _REASONS.items()),
        *typed.values(),
    ]
    places = {manhole.id: (manhole.x_m, manhole.y_m) for manhole in report.unit.manholes}
    ends = zip(*((*places[s.start], *places[s.end]) for s in report.unit.sections), strict=True)
    columns += (
        (Column(heading, "m", 3), list(values))
        for heading, values in zip(_PLACES, ends, strict=True)
        if any(value is not None for value in values)
    )
    return _table(SECTIONS_TITLE, columns)


def manholes_table(report: AnySewersReport) -> Table:
    rows = list(manhole_fields(report))
    laid = {
        "kind": Column(_("Kind")),
        "invert_m": Column(_("Bottom of the chamber"), "m", 3),
        "depth_m": Column(_("Height of the chamber"), "m", 3),
    }
    columns = [(column, [row[key] for row in rows]) for key, column in laid.items()]
    return _table(MANHOLES_TITLE, [*_typed_columns(Manhole, rows).values(), *columns])


_Filled = tuple[Column, Sequence[Cell]]


def _typed_columns(model: type[Model], rows: list[Fields]) -> dict[str, _Filled]:
    """Those of the model's fields that any row has."""
    columns: dict[str, _Filled] = {}
    for name, field in model.model_fields.items():
        key, told = field.alias or name, about(field)
        if any(row[key] is not None for row in rows):
            column = Column(told.label, unit_of(name, field), _DECIMALS.get(key))
            columns[key] = (column, [_cell(row[key], told.choices) for row in rows])
    return columns


def _cell(value: float | str | None, words: Mapping[str, Text] | None) -> Cell:
    if isinstance(value, bool):
        return _YES if value else _NO
    return words[value] if words and isinstance(value, str) else value


def _table(title: Text, columns: list[_Filled]) -> Table:
    headings, cells = zip(*columns, strict=True)
    return Table(title, headings, tuple(zip(*cells, strict=True)))
