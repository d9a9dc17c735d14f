"""What users stored with each release opens whole in this one."""

import gzip
import json
from pathlib import Path

import pytest
from pytest import approx

from hydraulics import calculate, dump_system, read_system

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/project.json"))
OPEN_EVERYTHING = """
from hashlib import sha256
from hydraulics import calculate, read_system, validate_system
from projects.models import Approval, Project, Revision, RevisionFile
from projects.storage.project_files import project_data
from projects.review.comparison import Comparison
for project in Project.objects.all():
    calculate(validate_system(project_data(project)))
for file in RevisionFile.objects.all():
    assert sha256(file.content).hexdigest() == file.sha256
for revision in Revision.objects.all():
    assert not Comparison(revision, revision)
calculate(read_system(Approval.objects.get().revision.read(RevisionFile.Kind.PROJECT)))
"""
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def row_counts(backup):
    counts = {}
    for line in map(json.loads, gzip.decompress(backup.read_bytes()).splitlines()):
        if isinstance(line, dict):
            table = line.get("table")
        elif table.startswith("projects."):
            counts[table] = counts.get(table, 0) + 1
    return counts


@each_release
def test_its_project_file(release):
    """The São João system, whose memorial gives a total head of 7.66 m."""
    content = (release / "project.json").read_bytes()
    system = read_system(content)
    assert dump_system(system) == json.loads(content)
    assert calculate(system)["elevatoria"].results.total_head_m == approx(7.66, abs=0.01)


@each_release
def test_its_database(release, new_site, tmp_path):
    site = new_site()
    assert site.run("restore", release / "database.backup") == 0, site.log.read_text()
    assert site.run("shell", "-c", OPEN_EVERYTHING) == 0, site.log.read_text()
    assert site.run("backup", tmp_path / "now") == 0
    assert row_counts(release / "database.backup").items() <= row_counts(tmp_path / "now").items()
