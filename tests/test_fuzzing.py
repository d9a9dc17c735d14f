"""Damaged files get a result or a clear refusal from every reader, and never a traceback.

SOLEIRA_FUZZ_RUNS makes the run longer. A failure names the seed that repeats it.
"""

import gzip
import json
import os
import re
from io import BytesIO
from random import Random
from zipfile import ZipFile

import ezdxf
import pytest
from django.core.management import call_command
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor
from django.template.loader import render_to_string
from pypdf import PdfWriter

from hydraulics import InputError, calculate, read_system
from hydraulics.units.network.criteria import Criteria
from projects.auditing import audit_files
from projects.budget.reading import ListReading, read_price_list
from projects.examples import EXAMPLES
from projects.importing import Choices, File, import_network
from projects.models import User
from projects.operations import backups
from reports.audit import audit_json
from reports.document.pictures import BadPictureError, Raster
from reports.language.wording import say, say_fault
from reports.memorial.attached import project_file_in
from reports.project.results import results_json
from tests import budgets, sheets
from tests.cases import picture
from tests.networks import junction
from tests.projects.importing.files import HEADER, ROWS, sheet, zipped
from tests.projects.importing.test_maps import dxf, qesg
from tests.projects.importing.test_swmm import DEPTHS, MODEL
from tests.reports.exports.cases import exported

RUNS = int(os.environ.get("SOLEIRA_FUZZ_RUNS", "40"))
ODD_VALUES = [b"0", b"-1", b"1e308", b"1e-300", b"NaN", b"9" * 400, b"null", b"[]", b"{}", b'""']
_TOKEN = re.compile(rb'"[^"\n]*"(?!:)|-?\d+(?:\.\d+)?')


def damaged(content, random):
    for _change in range(random.randint(1, 3)):
        start = random.randrange(len(content) + 1)
        end, tokens = start + random.randint(1, 30), list(_TOKEN.finditer(content))
        if tokens and random.random() < 0.7:
            start, end = random.choice(tokens).span()
            new = random.choice([random.choice(ODD_VALUES), random.choice(tokens)[0]])
        else:
            new = random.choice([b"", content[start:end] * 2, random.randbytes(end - start)])
        content = content[:start] + new + content[end:]
    return content


def damaged_inside(archive, random):
    """Damage to an archive itself gets no further than its checksum."""
    with ZipFile(BytesIO(archive)) as opened:
        members = {name: opened.read(name) for name in opened.namelist()}
    name = random.choice([n for n in members if re.search("sheet1|content|Strings|book", n)])
    members[name] = damaged(members[name], random)
    return zipped("", [File(*member) for member in members.items()]).content


def tries(read, content, damage=damaged, runs=RUNS):
    for seed in range(runs):
        try:
            read(damage(content, Random(seed)))
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise


@pytest.mark.parametrize("example", EXAMPLES)
def test_project_files(example):
    def read(content):
        try:
            json.loads(results_json(calculate(read_system(content))), parse_constant=pytest.fail)
        except InputError as error:
            assert all(map(say_fault, error.faults))  # noqa: PT017

    tries(read, json.dumps(EXAMPLES[example].data()).encode())


def drawing():
    space = ezdxf.new("R12").modelspace()
    space.add_line((0, 0, 12), (30, 40, 11))
    space.add_text("PV-1", dxfattribs={"insert": (0, 1)})
    return dxf(space)


def network_files():
    line = {"type": "LineString", "coordinates": [[1000, 2000], [1030, 2040]]}
    feature = {"type": "Feature", "geometry": line, "properties": {"CTM": 12, "CTJ": 11}}
    table = sheet(
        "Trecho;PVM;PVJ;Extensão;CTM;CTJ;DN", "1;A;B;50;12;11;150", "2;B;C;60,5;11;10;200"
    )
    return [
        [table],
        [zipped("a.zip", [table])],
        [File("a.inp", MODEL.format(units="LPS", **DEPTHS).encode())],
        [
            File(
                "a.geojson",
                json.dumps({"type": "FeatureCollection", "features": [feature]}).encode(),
            )
        ],
        [drawing()],
        *(
            [File(key, exported(junction(material="pvc"), key))]
            for key in ("swmm.inp", "drawings.dxf")
        ),
        qesg(),
        [qesg()[2], *qesg()[:2], *qesg()[3:]],
    ]


@pytest.mark.parametrize("files", network_files(), ids=lambda files: files[0].name)
def test_network_files(files):
    def read(content):
        imported = import_network([File(files[0].name, content), *files[1:]], Choices())
        messages = [say(fault.message) for fault in imported.reading.faults]
        assert (imported.unit is None) == bool(messages)
        json.dumps(imported.unit, allow_nan=False)

    assert import_network(files, Choices()).unit
    tries(read, files[0].content)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_pictures(kind):
    def read(content):
        try:
            assert Raster.from_upload(content).content
        except BadPictureError as error:
            assert say(error.message)  # noqa: PT017

    tries(read, picture(kind))


@pytest.mark.parametrize("damage", [damaged, damaged_inside])
def test_workbooks(damage):
    def read(content):
        imported = import_network([File("a.xlsx", content)], Choices())
        assert (imported.unit is None) == bool([say(f.message) for f in imported.reading.faults])
        json.dumps(imported.unit, allow_nan=False)

    content = budgets.workbook(Rede=[HEADER, *ROWS])
    assert import_network([File("a.xlsx", content)], Choices()).unit
    tries(read, content, damage, RUNS // 4)  # Each starts a process.


@pytest.mark.parametrize(
    ("name", "content", "damage", "runs"),
    [
        ("a.csv", budgets.as_csv(budgets.compositions()), damaged, RUNS),
        ("a.xlsx", budgets.workbook(SP=budgets.national()), damaged_inside, RUNS // 4),
    ],
)
def test_price_lists(name, content, damage, runs):
    def read(content):
        entries = read_price_list(File(name, content), reading := ListReading(price_column="SP"))
        if [say(fault.message) for fault in reading.faults]:
            return []
        assert entries
        for entry in entries:
            assert entry.price is None or 0 < entry.price <= 1e9
            assert re.fullmatch(r"\d{4}-\d\d", entry.base_date)
        return entries

    assert read(content)
    tries(read, content, damage, runs)


def test_audit_sheets():
    def read(content):
        audited = audit_files([File("a.csv", content)], Choices(), Criteria())
        assert (audited.report is None) == bool([say(f.message) for f in audited.reading.faults])
        if report := audited.report:
            json.loads(audit_json(report), parse_constant=pytest.fail)
            assert render_to_string("audit/report.html", {"report": report})
        return report

    content = sheets.as_csv(sheets.printed(sheets.design(4)))
    assert read(content)
    tries(read, content, runs=2 * RUNS)


def test_uploaded_pdfs():
    def read(content):
        try:
            return read_system(project_file_in(content))
        except InputError as error:
            assert all(map(say_fault, error.faults))  # noqa: PT017

    writer, buffer = PdfWriter(), BytesIO()
    writer.add_blank_page(100, 100)
    writer.add_attachment("project.json", json.dumps(junction()).encode())
    writer.write(buffer)
    assert read(buffer.getvalue())
    tries(read, buffer.getvalue())


def test_backups(transactional_db, project, monkeypatch):
    """Migrating is the same for every file and takes seconds, so the tables are only emptied."""
    backups.write_backup(buffer := BytesIO())
    call_command("flush", interactive=False, inhibit_post_migrate=True)
    models = MigrationExecutor(connection).loader.project_state().apps
    monkeypatch.setattr(MigrationExecutor, "migrate", lambda *_arguments: None)
    monkeypatch.setattr(backups, "_as_migrated", lambda *_arguments: models)

    def read(lines):
        try:
            count = backups.restore_backup(BytesIO(gzip.compress(lines)))
        except (backups.BackupError, Error):  # The command words both.
            assert not User.objects.exists()
            return 0
        call_command("flush", interactive=False, inhibit_post_migrate=True)
        return count

    lines = gzip.decompress(buffer.getvalue())
    assert read(lines)
    tries(read, lines, runs=RUNS // 2)
