import json
from hashlib import sha256

import pytest

from projects.background import memorials, queues
from projects.models import MemorialJob, Revision, RevisionFile
from projects.review import printing, workflow
from projects.storage.project_files import project_data
from tests.cases import HOSTILE
from tests.networks import interceptor
from tests.projects.pages import text_of
from tests.reviews import REASON, in_admin, justify, returned, submission, submitted

pytestmark = pytest.mark.usefixtures("quick_print")
Kind = RevisionFile.Kind


@pytest.fixture
def url(sewer):
    return f"{sewer.get_absolute_url()}review/"


def justifications(project):
    project.refresh_from_db()
    return {(j["check"], *j["subjects"]): j["text"] for j in project.data["justifications"]}


def test_every_unmet_check_needs_a_justification(app, url, sewer, utility):
    refused = app.post(url, submission(app, sewer, utility, text=" \n") | {"note": "Kept"})
    assert refused.status_code == 409
    assert "needs a justification first" in refused.text
    assert "Kept" in refused.text
    assert not Revision.objects.exists()


def test_one_justification_covers_the_sections_that_are_picked(app, url, sewer, utility):
    question = app.get(url).context["questions"][0]
    assert [case.subject for case in question.unmet.cases] == ["AB", "BC", "CD", "FG"]
    posted = submission(app, sewer, utility) | {f"only-{question.name}": ["AB", "CD"]}
    rest = app.post(url, posted).context["questions"]
    assert justifications(sewer)["tractive_stress", "AB", "CD"] == REASON
    assert [[case.subject for case in q.unmet.cases] for q in rest if not q.text] == [["BC", "FG"]]
    assert not Revision.objects.exists()


def test_a_justification_is_printed_as_text_and_cannot_be_written_over(app, url, sewer, utility):
    posted = submission(app, sewer, utility, text=f"{HOSTILE}\r\nSecond line.\x00")
    del posted["submit"]
    assert app.post(url, posted).status_code == 200
    sewer.texts.create(key="checks", data={"text": "Mine.", "mode": "replace"})
    memorial = app.get(f"{sewer.get_absolute_url()}memorial/")
    assert "<script>alert" not in memorial.text
    assert f"{HOSTILE} Second line. Applies to: AB; BC; CD; FG." in text_of(memorial)


def test_justifications_follow_renumbering_and_go_with_their_unit(app, sewer, engineer):
    justify(sewer, engineer)
    unit = sewer.units.get()
    app.post(f"{unit.get_absolute_url()}renumber/")
    assert ("tractive_stress", "1-1", "1-2", "1-3", "1-6") in justifications(sewer)
    app.post(f"{unit.get_absolute_url()}delete/")
    assert justifications(sewer) == {}


def test_submitting_freezes_what_later_edits_do_not_touch(app, url, sewer, utility, desk):
    page = app.post(url, submission(app, sewer, utility)).url
    revision, before = Revision.objects.get(), app.get(f"{sewer.get_absolute_url()}project.json")
    assert (revision.number, revision.state, page) == (1, "submitted", revision.get_absolute_url())
    assert {f.kind for f in revision.files.all()} == set(Kind) - {Kind.APPROVED_PDF}
    assert all(f.sha256 == sha256(f.content).hexdigest() for f in revision.files.all())
    sewer.units.all().delete()
    assert desk.get(in_admin(revision, "files/project.json")).content == before.content
    checks = desk.get(in_admin(revision, "files/results.json")).json()["units"]["net"]["checks"]
    assert revision.failed_checks == sum(check["status"] == "fail" for check in checks)
    assert REASON in desk.get(in_admin(revision)).text
    assert desk.get(in_admin(revision, "files/digest.json")).status_code == 404


def test_a_double_click_submits_once(app, url, sewer, utility):
    posted = submission(app, sewer, utility)
    assert app.post(url, posted).url == app.post(url, posted).url
    app.post(f"{Revision.objects.get().get_absolute_url()}withdraw/")
    app.post(url, posted)
    assert Revision.objects.count() == 1


def test_a_project_that_changed_meanwhile_is_not_submitted_unseen(app, url, sewer, utility):
    posted = submission(app, sewer, utility)
    sewer.touch()
    refused = app.post(url, posted)
    assert (refused.status_code, Revision.objects.count()) == (409, 0)
    assert REASON in refused.text


def test_the_next_revision_waits_for_the_last_to_close(app, url, revision, utility, approver):
    project = revision.project
    assert "still open" in app.post(url, submission(app, project, utility)).text
    returned(revision, approver)
    app.post(url, submission(app, project, utility))
    assert [(r.number, r.state) for r in Revision.objects.all()] == [
        (2, "submitted"),
        (1, "changes_requested"),
    ]


@pytest.mark.parametrize("change", [{"utility": ""}, {"ticket": "x"}, {"note": "x" * 2001}])
def test_a_bad_field_is_refused_and_the_justifications_are_kept(app, url, sewer, utility, change):
    assert app.post(url, submission(app, sewer, utility) | change).status_code == 409
    assert set(justifications(sewer).values()) == {REASON}
    assert not Revision.objects.exists()


def test_only_a_whole_project_goes_and_only_to_a_utility(app, store, sewer, url, engineer, utility):
    assert app.post(url, submission(app, sewer, engineer.organisation)).status_code == 409
    empty = store(interceptor() | {"units": []})
    refused = app.post(f"{empty.get_absolute_url()}review/", submission(app, empty, utility))
    assert "no units" in refused.text
    sewer.units.get().sections.all().delete()
    assert "Complete or correct" in app.get(url).text


def test_a_large_network_is_printed_in_the_background(
    transactional_db, monkeypatch, app, desk, sewer, engineer, utility
):
    monkeypatch.setattr(memorials, "MAX_SECTIONS_AT_ONCE", 2)
    revision = submitted(sewer, engineer, utility)
    assert "Waiting for its turn" in app.get(revision.get_absolute_url()).text
    assert desk.get(in_admin(revision)).status_code == 404
    # Neither an edit nor a draft's own job disturbs it.
    frozen = project_data(sewer)["units"]
    sewer.units.get().sections.last().delete()
    sewer.touch()
    sewer.refresh_from_db()
    memorials.job_for(sewer)
    memorials.run(queues.claim_next(MemorialJob))
    assert "HX-Refresh" in app.get(f"{revision.get_absolute_url()}progress/").headers
    assert json.loads(desk.get(in_admin(revision, "files/project.json")).content)["units"] == frozen


def test_a_failed_print_can_be_tried_again(monkeypatch, app, sewer, engineer, utility):
    with monkeypatch.context() as patch:
        patch.setattr(printing, "write_pdf", lambda *args: 1 / 0)
        revision = submitted(sewer, engineer, utility)
    assert "has not received" in app.get(revision.get_absolute_url()).text
    app.post(f"{revision.get_absolute_url()}retry/")
    assert Revision.objects.get().state == "submitted"


def test_one_withdrawn_before_it_is_printed_never_arrives(
    monkeypatch, app, desk, sewer, engineer, utility
):
    monkeypatch.setattr(memorials, "MAX_SECTIONS_AT_ONCE", 2)
    revision = submitted(sewer, engineer, utility)
    app.post(f"{revision.get_absolute_url()}withdraw/")
    workflow.print_revision(revision, lambda share: None)
    assert desk.get(in_admin(revision)).status_code == 404
    assert app.get(revision.get_absolute_url()).context["revision"].state == "withdrawn"


@pytest.mark.parametrize("retyped", ["note", "text-"])
def test_what_is_retyped_on_a_page_that_has_submitted_is_not_taken_as_sent(
    app, sewer, utility, url, retyped
):
    """Its user stopped waiting for the answer, and corrected a word."""
    posted = submission(app, sewer, utility) | {"note": "First issue"}
    app.post(url, posted)
    name = next(name for name in posted if name.startswith(retyped))
    refused = app.post(url, posted | {name: "Corrected"})
    assert (refused.status_code, Revision.objects.count()) == (409, 1)
    assert "Revision 1 had already been submitted" in text_of(refused)
    assert posted["ticket"] not in refused.text
