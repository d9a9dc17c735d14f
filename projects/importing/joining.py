"""Give every section a name, and the columns that another table holds for it."""

from collections.abc import Sequence
from itertools import count

from hydraulics.core.text import _
from projects.importing.meanings import MEANINGS
from projects.importing.reading import Reading, every, some
from projects.importing.records import Record


def name_sections(sections: Sequence[Record], reading: Reading) -> None:
    """By their own column, with the collector's where they are numbered within collectors."""
    repeats = len({section.name for section in sections}) < len(sections)
    pairs = {(section.values.get("collector"), section.name) for section in sections}
    if repeats and len(pairs) == len(sections) and all(all(pair) for pair in pairs):
        reading.note(_("Sections are named by their collector and their number."))
        for section in sections:
            section.values["id"] = f"{section.values['collector']}-{section.name}"
    nameless = [section for section in sections if "id" not in section.sheet.columns]
    collectors = {section.values.get("collector") for section in nameless}
    if len(collectors - {None}) == len(nameless):
        for section in nameless:
            section.values["id"] = section.values["collector"]
        return
    taken = {section.name for section in sections}
    free = (name for number in count(1) if (name := f"T{number}") not in taken)
    for section in nameless:
        section.values["id"] = next(free)
    reading.note(_("Sections without a column of names are named T1, T2 and so on."))


def join_details(sections: Sequence[Record], details: Sequence[Record], reading: Reading) -> None:
    by_name = {section.name: section for section in sections}
    related = {id(detail.sheet) for detail in details if detail.name in by_name}
    for table in dict.fromkeys(d.sheet.table.name for d in details if id(d.sheet) not in related):
        reading.note(_("Left out, since none of its rows names a section."), table)
    details = [detail for detail in details if id(detail.sheet) in related]
    joined = set()
    for detail in details:
        if not (section := by_name.get(detail.name)):
            reading.fault(_("No table of sections has one of this name."), detail.place)
            continue
        joined.add(detail.name)
        section.unreadable += detail.unreadable
        for meaning, value in detail.values.items():
            if section.values.setdefault(meaning, value) != value and meaning != "remarks":
                message = _(
                    "“{field}” differs from the one given before for {place}.",
                    field=MEANINGS[meaning.removeprefix("written_")].label,
                    place=section.place,
                )
                reading.fault(message, detail.place)
    if details:
        tables = every(dict.fromkeys(detail.sheet.table.name for detail in details))
        reading.note(_("The rows of {tables} are joined to the sections by name.", tables=tables))
        if missing := [name for name in by_name if name not in joined]:
            reading.note(_("They have no row for {sections}.", sections=some(missing)))
