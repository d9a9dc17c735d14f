"""Say what each column of a table means, and whether its rows are sections or manholes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from hydraulics.core.text import Listing, _
from projects.importing.choices import IGNORE
from projects.importing.meanings import GROUNDS, MEANINGS, RESULTS
from projects.importing.reading import Reading, every
from projects.importing.tables import Table
from projects.importing.vocabulary import Recognised, recognise
from projects.text.folding import fold

# "details" are more columns for the sections of another table, joined by name.
Role = Literal["sections", "details", "manholes", "unknown"]

_CHOSEN, _SUGGESTED = -1, 100
# A table of manholes may have these columns too, and "N" for its northing.
_INCONCLUSIVE = {"collector", "diameter_mm", "material", "manning_n", "remarks", "stage"}
_INCONCLUSIVE |= {"existing", "location"}


@dataclass
class Sheet:
    """A table whose columns are known. `columns` gives each meaning's index."""

    table: Table
    role: Role
    columns: dict[str, int] = field(default_factory=dict)


def column_key(table: Table, header: str) -> str:
    return f"{table.name}:{header}"


def recognise_tables(tables: Sequence[Table], reading: Reading) -> list[Sheet]:
    found = [_candidates(table, reading) for table in tables]
    sheets = [Sheet(t, _role(t, each)) for t, each in zip(tables, found, strict=True)]
    found = [_fitting(sheet, each) for sheet, each in zip(sheets, found, strict=True)]
    has_ground = any(
        r.meaning in GROUNDS and r.rank != _SUGGESTED for each in found for r in each.values()
    )
    for sheet, each in zip(sheets, found, strict=True):
        if has_ground:
            each = {
                i: r for i, r in each.items() if r.meaning not in GROUNDS or r.rank != _SUGGESTED
            }
        _settle(sheet, each, reading)
        _tell(sheet, reading)
    return sheets


def _candidates(table: Table, reading: Reading) -> dict[int, Recognised]:
    chosen = {fold(key): meaning for key, meaning in reading.choices.columns.items()}
    found = {}
    for index, header in enumerate(table.headers):
        if meaning := chosen.get(fold(column_key(table, header))) or chosen.get(fold(header)):
            if meaning != IGNORE:
                found[index] = Recognised(meaning, _CHOSEN)
        elif header in table.suggested:
            found[index] = Recognised(table.suggested[header], _SUGGESTED)
        elif (known := recognise(header)) and any(row.cells[index] != "" for row in table.rows):
            found[index] = known
    return {i: r for i, r in found.items() if reading.choices.results or r.meaning not in RESULTS}


def _role(table: Table, found: dict[int, Recognised]) -> Role:
    meanings = {each.meaning for each in found.values()}
    points = max((len(row.shape) for row in table.rows), default=0)
    if points:
        return "sections" if points > 1 else "manholes"
    if meanings & {"from", "to", "x_up_m"}:
        return "sections"
    of_sections = {m for m in meanings - _INCONCLUSIVE if MEANINGS[m].of == "section"}
    if meanings & {"ground_m", "x_m"} and not of_sections:
        return "manholes"
    return "details" if "id" in meanings and len(meanings) > 1 else "unknown"


def _fitting(sheet: Sheet, found: dict[int, Recognised]) -> dict[int, Recognised]:
    if sheet.role == "unknown":
        return {}
    if sheet.role != "manholes":
        return {i: r for i, r in found.items() if MEANINGS[r.meaning].of != "manhole"}
    # Among manholes, a bare "N" is the northing.
    north = Recognised("y_m", 9)
    found = {
        i: north if fold(sheet.table.headers[i]) in ("n", "n (m)") else r for i, r in found.items()
    }
    return {i: r for i, r in found.items() if MEANINGS[r.meaning].of != "section"}


def _settle(sheet: Sheet, found: dict[int, Recognised], reading: Reading) -> None:
    table = sheet.table
    for meaning in dict.fromkeys(each.meaning for each in found.values()):
        surest = min(each.rank for each in found.values() if each.meaning == meaning)
        first, *rivals = (i for i, each in found.items() if each == (meaning, surest))
        sheet.columns[meaning] = first
        differ = any(row.cells[i] != row.cells[first] for i in rivals for row in table.rows)
        if differ and meaning != "remarks":
            message = _(
                "Columns {headers} could each be “{meaning}”. Choose one, and ignore the rest.",
                headers=every(table.headers[i] for i in (first, *rivals)),
                meaning=MEANINGS[meaning].label,
            )
            reading.fault(message, table.name, "column")


def _tell(sheet: Sheet, reading: Reading) -> None:
    table = sheet.table
    if sheet.role == "unknown":
        message = _(
            "Left out, since its columns name no sections or manholes: {headers}.",
            headers=every(table.headers),
        )
        reading.note(message, table.name)
        return
    pairs = tuple(
        _("“{header}” as {meaning}", header=table.headers[index], meaning=MEANINGS[key].label)
        for key, index in sheet.columns.items()
    )
    if pairs:
        reading.note(_("Columns read: {columns}.", columns=Listing(pairs, "; ")), table.name)
    used = set(sheet.columns.values())
    if ignored := [header for i, header in enumerate(table.headers) if i not in used]:
        reading.note(_("Columns ignored: {headers}.", headers=every(ignored)), table.name)
