"""A backup goes to SQLite, and from there to the engine that the tests run on."""

import gzip
import json
from io import BytesIO

import pytest
from django.core.management import CommandError, call_command

from projects.examples import EXAMPLES
from projects.models import User
from projects.operations import backups
from tests.cases import HOSTILE, picture_url
from tests.reviews import approved

STILL_SOUND = """
from hashlib import sha256
from django.db import Error, connection
from projects.models import Organisation, RevisionFile
files = list(RevisionFile.objects.all())
assert len(files) > 5 and all(sha256(file.content).hexdigest() == file.sha256 for file in files)
assert Organisation.objects.create(name="Next").pk
try:
    connection.cursor().execute("DELETE FROM projects_revisionfile")
except Error:
    pass
assert RevisionFile.objects.count() == len(files)
"""


def lines_of(path):
    with gzip.open(path, "rt") as file:
        return list(map(json.loads, file))


@pytest.fixture
def backup(transactional_db, store, revision, approver, tmp_path):
    approved(revision, approver)
    store(EXAMPLES["sao-joao"].data() | {"title": HOSTILE, "logo": picture_url()})
    call_command("backup", tmp_path / "first")
    return tmp_path / "first"


def test_every_row_survives_a_move_between_engines(backup, new_site, tmp_path):
    small, large = new_site(on_sqlite=True), new_site()
    assert small.run("restore", backup) == small.run("backup", tmp_path / "second") == 0
    assert large.run("migrate") == large.run("restore", tmp_path / "second") == 0
    assert large.run("backup", tmp_path / "third") == 0
    assert lines_of(tmp_path / "third") == lines_of(backup)
    assert HOSTILE in json.dumps(lines_of(backup), ensure_ascii=False).replace('\\"', '"')
    assert large.run("shell", "-c", STILL_SOUND) == 0, large.log.read_text()


def test_an_installation_is_never_restored_over(backup):
    with pytest.raises(CommandError, match="already holds an installation"):
        call_command("restore", backup)
    assert User.objects.count() == 2


def test_a_damaged_backup_restores_nothing(backup, new_site):
    site, whole = new_site(on_sqlite=True), backup.read_bytes()
    backup.write_bytes(whole[:-4])
    assert site.run("restore", backup) == 2
    assert "Nothing was restored. The file is damaged" in site.log.read_text()
    backup.write_bytes(whole)
    assert site.run("restore", backup) == 0


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"plain text", "not a backup"),
        (gzip.compress(b'{"format": 1}\n'), "not a backup"),
        (gzip.compress(b""), "cut short"),
        (gzip.compress(b'{"end": true}\n'), "not a backup"),
        (
            gzip.compress(
                json.dumps(
                    {"format": backups.FORMAT, "version": "9", "migrations": [["projects", "9999"]]}
                ).encode()
            ),
            "later Soleira, 9",
        ),
    ],
)
def test_other_files_are_refused(db, content, words):
    with pytest.raises(backups.BackupError, match=words):
        backups.restore_backup(BytesIO(content))
