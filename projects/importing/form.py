"""The preview's choices, as a form. A value that is not on offer counts as blank."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from django.http import QueryDict

from hydraulics.core.text import Text, _
from projects.importing import choices
from projects.importing.choices import IGNORE, Choices
from projects.importing.columns import Sheet, column_key
from projects.importing.meanings import MEANINGS, RESULTS
from projects.importing.reading import Reading, first_faults
from projects.importing.tables import as_text
from reports.language.wording import say

SAMPLES = 3
SHOWN_FAULTS = 200
_COLUMN = "column:"
_FROM_THE_FILE = _("As the file shows")
_SELECTS: dict[str, tuple[Text, Text, Mapping[str, Text | str]]] = {
    "mode": (_("Mode"), _("Verify if all is given"), choices.MODES),
    "decimal_mark": (_("Decimal mark"), _FROM_THE_FILE, choices.DECIMAL_MARKS),
    "slope_unit": (_("Unit of slopes"), _FROM_THE_FILE, {u: u for u in choices.SLOPE_UNITS}),
    "encoding": (_("Encoding"), _FROM_THE_FILE, choices.ENCODINGS),
    "accumulated_flows": (_("Accumulated flows"), _FROM_THE_FILE, choices.ACCUMULATED_FLOWS),
    "ground": (_("Ground levels that disagree"), _("Refuse them"), choices.GROUNDS),
}
_ROLES = {
    "sections": _("Sections"),
    "details": _("More columns for the sections"),
    "manholes": _("Manholes"),
    "unknown": _("Not recognised"),
}


class Select(NamedTuple):
    name: str
    label: Text | str
    value: str
    options: Mapping[str, Text | str]


class ColumnRow(NamedTuple):
    select: Select
    samples: list[str]
    is_read: bool


class SheetView(NamedTuple):
    name: str
    role: Text
    rows: int
    columns: list[ColumnRow]


def choices_from(data: QueryDict, stages: int | None = None, *, results: bool = False) -> Choices:
    given = data.dict()
    return Choices(
        **{n: str(given[n]) for n in choices.BY_NAME if given.get(n) in _SELECTS[n][2]},
        mark_dry_heads="mark_dry_heads" in given,
        columns={
            key.removeprefix(_COLUMN): str(meaning)
            for key, meaning in given.items()
            if key.startswith(_COLUMN) and meaning in (*MEANINGS, IGNORE)
        },
        parts=frozenset(data.getlist("part")) if "parts_offered" in given else None,
        stages=stages,
        results=results,
    )


def selects(chosen: Choices) -> Iterator[Select]:
    for name, (label, blank, options) in _SELECTS.items():
        if name == "mode" and not chosen.can_verify:
            blank, options = choices.MODES["design"], {"afresh": choices.MODES["afresh"]}
        yield Select(name, label, getattr(chosen, name), {"": blank, **options})


def reading_context(reading: Reading, sheets: Sequence[Sheet]) -> dict[str, Any]:
    """What templates/importing/reading.html shows."""
    return {
        "faults": first_faults(reading.faults, SHOWN_FAULTS),
        "notes": [say(note) for note in reading.notes],
        "parts": list(reading.parts.items()),
        "sheets": [sheet_view(sheet, reading.choices) for sheet in sheets],
    }


def sheet_view(sheet: Sheet, chosen: Choices) -> SheetView:
    table = sheet.table
    meaning_at = {index: meaning for meaning, index in sheet.columns.items()}
    offered = {IGNORE: _("Ignore")}
    offered |= {k: m.label for k, m in MEANINGS.items() if chosen.results or k not in RESULTS}
    columns = []
    for index, header in enumerate(table.headers):
        key = column_key(table, header)
        value = chosen.columns.get(key, "")
        blank = _("Recognise it again")
        if not value:
            blank = offered[meaning_at[index]] if index in meaning_at else _("(not read)")
        filled = (as_text(row.cells[index])[:24] for row in table.rows if row.cells[index] != "")
        select = Select(_COLUMN + key, header, value, {"": blank} | offered)
        columns.append(ColumnRow(select, list(islice(filled, SAMPLES)), index in meaning_at))
    return SheetView(table.name, _ROLES[sheet.role], len(table.rows), columns)
