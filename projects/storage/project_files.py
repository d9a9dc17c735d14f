"""Between a project's rows and the data of its project file."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction

from hydraulics import InputError, calculate, validate_system
from hydraulics.core.faults import Path
from hydraulics.project.project_file import passes_over
from hydraulics.project.system import FORMAT
from hydraulics.units.network.inputs import lacks_values
from projects.models import (
    Budget,
    Logo,
    Organisation,
    Project,
    SearchJob,
    SectionFigure,
    SectionText,
    Unit,
    User,
)
from projects.storage.network_rows import TABLES, Row, rows_of, store_rows
from projects.storage.snapshots import snapshot
from reports.document.model import Document
from reports.exports.project_file import as_json
from reports.exports.project_file import project_file as project_file
from reports.memorial.build import build_memorial
from reports.memorial.own_text import read_picture

_OWN_ROWS = ("format", "units", "logo", "memorial", "budget")


@snapshot()
def unit_data(unit: Unit, rows: Mapping[str, Mapping[int, Row]] | None = None) -> dict[str, Any]:
    """`rows` are a network's, where they have already been read."""
    if rows is None:
        rows = {table: rows_of(unit, table) for table in TABLES if unit.has_rows}
    lists = {table: list(by_key.values()) for table, by_key in rows.items()}
    data = {"id": unit.key, "kind": unit.kind, **unit.data, **lists}
    if data.get("mode") == "least_cost":
        # Even when it is empty, this keeps `calculate` from searching while a page waits.
        data["found"] = SearchJob.found_for(unit)
    if unit.kind == "network" and lacks_values(data):
        # One cleared cell must not take the whole sheet's results away.
        data["propose_blanks"] = True
    return data


def document_of(data: dict[str, Any]) -> Document:
    """The memorial of `project_data`'s data. Raises `InputError` while that has faults."""
    system = validate_system(data)
    return build_memorial(system, calculate(system))


def file_as_it_stands(project: Project) -> bytes:
    """Its project file, which holds just what was typed if that has faults."""
    data = without_searches(project_data(project))
    try:
        system = validate_system(data)
    except InputError:
        return as_json(data)
    return as_json(data) if passes_over(system, data) else project_file(system)


@snapshot()
def project_data(project: Project, units: Iterable[Unit] | None = None) -> dict[str, Any]:
    """The project as it stands, valid or not, with all its units or only with these.

    All of it is of one moment. `project` is read again, so that its `worked_on_at` tells which.
    """
    project.refresh_from_db()
    stored = project.units.in_bulk()
    keys = stored if units is None else [unit.pk for unit in units if unit.pk in stored]
    data = {"format": FORMAT, **project.data, "units": [unit_data(stored[key]) for key in keys]}
    if logo := Logo.objects.filter(project=project).first():
        data["logo"] = logo.data_url
    if budget := Budget.of(project).data:
        data["budget"] = budget
    texts = project.texts.order_by("pk").prefetch_related("figures")
    if memorial := {text.key: own for text in texts if (own := _section_data(text))}:
        data["memorial"] = memorial
    return data


def without_searches(data: dict[str, Any]) -> dict[str, Any]:
    """The inputs alone, so that whoever edits and calculates the file gets a fresh search."""
    units = [
        {key: value for key, value in unit.items() if key != "found"} for unit in data["units"]
    ]
    return data | {"units": units}


def _section_data(section: SectionText) -> dict[str, Any] | None:
    figures = [
        {"caption": figure.caption, "source": figure.source, "image": figure.data_url}
        for figure in section.figures.all()
    ]
    if not (figures or section.data.get("text") or section.data.get("mode") == "replace"):
        return None
    return {**section.data, **({"figures": figures} if figures else {})}


@transaction.atomic
def store_project(data: dict[str, Any], organisation: Organisation, user: User) -> Project:
    """Store `dump_system`'s or `project_data`'s data. A damaged picture raises `InputError`."""
    own = {key: value for key, value in data.items() if key not in _OWN_ROWS}
    project = Project.objects.create(organisation=organisation, data=own, edited_by=user)
    for position, unit in enumerate(data["units"]):
        store_unit(project, unit, position, user)
    if "budget" in data:
        Budget.objects.create(project=project, data=data["budget"], edited_by=user)
    if "logo" in data:
        Logo.objects.create(project=project, **_picture(data["logo"], ("logo",)))
    for key, section in data.get("memorial", {}).items():
        text = {name: value for name, value in section.items() if name != "figures"}
        row = SectionText.objects.create(project=project, key=key, data=text, edited_by=user)
        for index, figure in enumerate(section.get("figures", ())):
            SectionFigure.objects.create(
                section=row,
                caption=figure["caption"],
                source=figure.get("source", ""),
                **_picture(figure["image"], ("memorial", key, "figures", index, "image")),
            )
    return project


def store_unit(project: Project, data: dict[str, Any], position: int, user: User) -> Unit:
    apart = ("id", "kind", "found", "propose_blanks", *TABLES)
    rest = {key: value for key, value in data.items() if key not in apart}
    unit = project.units.create(
        key=data["id"], kind=data["kind"], position=position, data=rest, edited_by=user
    )
    for table in TABLES:
        store_rows(unit, table, data.get(table, ()))
    if data.get("found", {}).get("sections"):
        unit.searches.create(state=SearchJob.State.DONE, found=data["found"])
    elif data.get("mode") == "least_cost":
        unit.searches.create()
    return unit


def _picture(data_url: str, path: Path) -> dict[str, Any]:
    raster = read_picture(data_url, path)
    return {"content": raster.content, "media_type": raster.media_type}
