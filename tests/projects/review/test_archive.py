"""An approved revision gives the files that were frozen with it, whatever changes afterwards."""

from dataclasses import replace
from hashlib import sha256

import pytest

from hydraulics import System
from hydraulics.project.kinds import KINDS
from projects.background import memorials, queues
from projects.models import MemorialJob, Revision
from reports.exports.catalogue import Export
from tests.networks import junction
from tests.releases.served import unzipped
from tests.reviews import approved, in_admin, submitted

pytestmark = pytest.mark.usefixtures("quick_pdf")
NAMES = ("submission.zip", "approved.pdf", "submitted.pdf", "project.json", "results.json")


def lay_deeper(monkeypatch):
    """As a release that corrects a result."""
    kind = KINDS["network"]

    def calculate(unit, inflow):
        outcome = kind.calculate(unit, inflow)
        for section in outcome.results.sections.values():
            section.invert_up_m -= 0.05
        return outcome

    monkeypatch.setitem(KINDS, "network", replace(kind, calculate=calculate))


def break_everything(monkeypatch):
    monkeypatch.setitem(KINDS, "network", None)
    monkeypatch.setattr(System, "model_validate", None)
    monkeypatch.setattr(Export, "content", None)


@pytest.mark.parametrize("upgrade", [lay_deeper, break_everything])
def test_both_sides_get_the_same_bytes_after_an_upgrade(
    upgrade, monkeypatch, app, desk, store, engineer, utility, approver
):
    revision = approved(submitted(store(junction()), engineer, utility), approver)
    before = {name: app.get(f"/revisions/{revision.pk}/files/{name}").content for name in NAMES}
    upgrade(monkeypatch)
    engineer.name = "Renamed"
    engineer.save()
    for name, content in before.items():
        assert app.get(f"/revisions/{revision.pk}/files/{name}").content == content
        assert desk.get(in_admin(revision, f"files/{name}")).content == content


def test_an_upgrade_during_the_review_changes_nothing_that_is_approved(
    monkeypatch, app, store, engineer, utility, approver
):
    project = store(junction(name="Net"))
    notes = app.get(f"{project.units.get().get_absolute_url()}exports/setting-out.csv").content
    revision = submitted(project, engineer, utility)
    lay_deeper(monkeypatch)
    approved(revision, approver)
    files = unzipped(app.get(f"/revisions/{revision.pk}/files/submission.zip").content)
    assert files["01-net/setting-out-notes.csv"] == notes
    read_me = files.pop("read-me.txt").decode()
    assert all(f"{sha256(each).hexdigest()}  {name}" in read_me for name, each in files.items())


def test_a_revision_whose_results_change_before_it_is_printed_is_not_delivered(
    transactional_db, monkeypatch, settings, store, engineer, utility
):
    settings.PDF_IN_BACKGROUND = True
    submitted(store(junction()), engineer, utility)
    lay_deeper(monkeypatch)
    memorials.run(queues.claim_next(MemorialJob))
    assert (Revision.objects.get().delivered, MemorialJob.objects.get().state) == (False, "failed")


def test_the_drawings_are_withheld_until_it_is_approved(app, store, engineer, utility):
    revision = submitted(store(junction()), engineer, utility)
    for name in ("submission.zip", "exports.zip", "contents.json"):
        assert app.get(f"/revisions/{revision.pk}/files/{name}").status_code == 404
