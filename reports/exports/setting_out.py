"""Setting-out notes: the levels at each stake of each section that is to be built."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil

from hydraulics import Fault, InputError
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.rounding import round_up
from hydraulics.core.text import Quantity, _
from hydraulics.units.sewers.results import LaidSection
from reports.exports.network_data import is_existing
from reports.exports.spreadsheet import csv_bytes, xlsx_bytes
from reports.units.sewers.report import AnySewersReport

STAKE_M = 20
# A stake this near to a manhole would stand in its pit.
LEAST_GAP_M = 0.5
# The rod is a whole number of steps long, and keeps every board this high above the ground.
ROD_STEP_M, LEAST_BOARD_M = 0.5, 1.0

TITLE = _("Setting-out notes")
NOTE = _(
    "Stakes are {spacing} apart, from the upstream manhole. The ground between manholes is "
    "interpolated: level each stake before digging. The board's level is the invert plus the rod, "
    "and the depth is to the invert, without wall or bedding.",
    spacing=Quantity(STAKE_M, "m"),
)
STAKE_COLUMNS = (
    Column(_("Stake")),
    Column(_("Manhole")),
    Column(_("Distance"), "m", 2),
    Column(_("East, X"), "m", 3),
    Column(_("North, Y"), "m", 3),
    Column(_("Ground"), "m", 3),
    Column(_("Invert"), "m", 3),
    Column(_("Depth"), "m", 3),
    Column(_("Board's level"), "m", 3),
    Column(_("Board's height"), "m", 3),
)


@dataclass(frozen=True)
class Note:
    """One section's. `stakes` are rows under `STAKE_COLUMNS`."""

    section: str
    pipe: LaidSection
    rod_m: float
    stakes: list[tuple[Cell, ...]]


def notes_of(report: AnySewersReport) -> list[Note]:
    """Collector by collector, from upstream."""
    order = (name for collector in report.results.collectors for name in collector)
    places = {manhole.id: (manhole.x_m, manhole.y_m) for manhole in report.unit.manholes}
    notes = [_note(report, name, places) for name in order if not is_existing(report, name)]
    if not notes:
        message = _("Every section is already built, so there is nothing to set out.")
        raise InputError([Fault(("sections",), message, report.id)])
    return notes


def setting_out_xlsx(report: AnySewersReport) -> bytes:
    return xlsx_bytes([setting_out_table(report)])


def setting_out_csv(report: AnySewersReport) -> bytes:
    return csv_bytes(setting_out_table(report))


def setting_out_table(report: AnySewersReport) -> Table:
    columns = (
        Column(_("Section")),
        *STAKE_COLUMNS,
        Column(_("Rod"), "m", 2),
        Column(_("Diameter"), "mm", 0),
        Column(_("Slope"), "m/m", 5),
    )
    rows = (
        (note.section, *stake, note.rod_m, note.pipe.diameter_mm, note.pipe.slope)
        for note in notes_of(report)
        for stake in note.stakes
    )
    return Table(TITLE, columns, tuple(rows), NOTE)


def _note(
    report: AnySewersReport, name: str, places: dict[str, tuple[float | None, float | None]]
) -> Note:
    section, pipe = report.sections[name], report.results.sections[name]
    levels = list(_levels(pipe))
    deepest_m = max(pipe.ground_at(at_m) - invert_m for at_m, invert_m, _is_end in levels)
    rod_m = round_up(max(0, deepest_m) + LEAST_BOARD_M, ROD_STEP_M)
    ends = {0: section.start, len(levels) - 1: section.end}
    stakes: list[tuple[Cell, ...]] = []
    for index, (at_m, invert_m, is_end) in enumerate(levels):
        ground_m, board_m = pipe.ground_at(at_m), invert_m + rod_m
        place = (
            None if start is None or end is None else start + (end - start) * at_m / pipe.length_m
            for start, end in zip(places[section.start], places[section.end], strict=True)
        )
        manhole = ends.get(index, "TIL" if is_end else "")
        heights = (ground_m, invert_m, ground_m - invert_m, board_m, board_m - ground_m)
        stakes.append((_stake(at_m), manhole, at_m, *place, *heights))
    return Note(name, pipe, rod_m, stakes)


def _levels(pipe: LaidSection) -> Iterator[tuple[float, float, bool]]:
    """The distance, the invert, and whether a piece ends there. A step has a row for each side."""
    for from_m, to_m, up_m, down_m in pipe.pieces():
        yield from_m, up_m, True
        for number in range(
            ceil((from_m + LEAST_GAP_M) / STAKE_M), ceil((to_m - LEAST_GAP_M) / STAKE_M)
        ):
            at_m = number * STAKE_M
            yield at_m, up_m + (down_m - up_m) * (at_m - from_m) / (to_m - from_m), False
        yield to_m, down_m, True


def _stake(at_m: float) -> Cell:
    whole, rest_m = divmod(round(at_m, 2), STAKE_M)
    return _("{stake} + {rest}", stake=str(int(whole)), rest=Quantity(rest_m, decimals=2))
