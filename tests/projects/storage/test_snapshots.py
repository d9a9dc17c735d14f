"""A colleague commits in the middle of a reading, on a connection of their own."""

import gzip
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from io import BytesIO

import pytest
from django.db import DatabaseError, connection, transaction

from projects.models import Organisation, Project
from projects.operations.backups import write_backup
from projects.storage.project_files import project_data
from projects.storage.snapshots import snapshot
from tests.cast import signed_in
from tests.networks import network, points
from tests.projects.pages import text_of

pytestmark = pytest.mark.django_db(transaction=True)


def elsewhere(action):
    def act():
        try:
            return action()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        return pool.submit(act).result()


@contextmanager
def before_reading(table, action):
    """Does `action` elsewhere, just before this thread first reads the table."""
    pending = [action]

    def watch(execute, sql, *rest):
        if pending and f'FROM "projects_{table}"' in sql:
            elsewhere(pending.pop())
        return execute(sql, *rest)

    with connection.execute_wrapper(watch):
        yield
    assert not pending


@pytest.fixture
def project(store):
    sections = [("A", "B", 50, points(2)), ("B", "C", 60)]
    return store(network({"A": 102, "B": 101, "C": 100}, sections, worked_section="BC"))


@pytest.fixture
def renumber(colleague, unit):
    client = signed_in(colleague)

    def post():
        client.post(f"{unit.get_absolute_url()}renumber/")
        assert "BC" not in [section.data["id"] for section in unit.sections.all()]

    return post


def is_whole(data):
    (unit,) = data["units"]
    ends = {section[end] for section in unit["sections"] for end in ("from", "to")}
    names = [section["id"] for section in unit["sections"]]
    return ends == {row["id"] for row in unit["manholes"]} and unit["worked_section"] in names


@pytest.mark.parametrize("table", ["unit", "manhole", "section"])
def test_a_download_during_a_renumbering_is_whole(app, project, renumber, table):
    with before_reading(table, renumber):
        response = app.get(f"{project.get_absolute_url()}project.json")
    assert is_whole(json.loads(response.content))


def test_a_copy_made_during_a_renumbering_is_whole(app, project, renumber):
    with before_reading("section", renumber):
        app.post(f"{project.get_absolute_url()}duplicate/")
    assert is_whole(project_data(Project.objects.exclude(pk=project.pk).get()))


@pytest.mark.parametrize(
    "page",
    ["{project}", "{project}memorial/", "{project}budget/", "{unit}", "{unit}exports/swmm.inp"],
)
def test_a_page_read_during_a_renumbering_finds_no_fault(app, project, unit, renumber, page):
    url = page.format(project=project.get_absolute_url(), unit=unit.get_absolute_url())
    undisturbed = text_of(app.get(url))
    with before_reading("section", renumber):
        assert text_of(app.get(url)) == undisturbed


def test_rows_fetched_earlier_are_not_mixed_with_later_ones(project, unit, renumber):
    before = project.worked_on_at
    elsewhere(renumber)
    assert is_whole(project_data(project, [unit]))
    assert project.worked_on_at > before


def test_a_backup_is_of_one_moment(project, renumber):
    file = BytesIO()
    with before_reading("section", renumber):
        write_backup(file)
    assert gzip.decompress(file.getvalue()).count(b'"BC"') == 2


def test_it_nests_and_holds_up_no_writer():
    @snapshot()
    def count():
        return Organisation.objects.count()

    with snapshot():
        assert count() == 0
        elsewhere(lambda: Organisation.objects.create(name="Later"))
        assert count() == 0
    assert count() == 1


def test_it_refuses_to_write_and_leaves_the_connection_as_it_was():
    with pytest.raises(DatabaseError, match=r"read-?only"), snapshot():
        Organisation.objects.create(name="Within")
    with transaction.atomic():
        Organisation.objects.create(name="After")
    assert Organisation.objects.get().name == "After"
    assert getattr(connection, "transaction_mode", "IMMEDIATE") == "IMMEDIATE"


def test_it_is_harmless_within_a_transaction_that_writes():
    with transaction.atomic():
        Organisation.objects.create(name="Before")
        with snapshot():
            Organisation.objects.create(name="Within")
            assert Organisation.objects.count() == 2
    assert Organisation.objects.count() == 2
