import pytest
from django.core.mail.backends.locmem import EmailBackend

from projects.models import Comment, Organisation, Role, User
from projects.review import comments, workflow
from tests.cases import HOSTILE
from tests.cast import signed_in
from tests.projects.pages import text_of
from tests.reviews import approved, in_admin, member, returned, submitted


def state_of(revision):
    revision.refresh_from_db()
    return revision.state


def comment(desk, revision, about=":net", subject="", text="Why?"):
    posted = {"about": about, "subject": subject, "text": text}
    return desk.post(in_admin(revision, "comments/new/"), posted)


@pytest.mark.parametrize("decision", ["approved", "changes_requested", "rejected"])
def test_a_decision_follows_the_start_of_the_review_and_is_final(desk, app, revision, decision):
    def decide(choice):
        return desk.post(in_admin(revision, "decide/"), {"decision": choice, "text": "My reasons."})

    assert (decide(decision).status_code, state_of(revision)) == (409, "submitted")
    desk.post(in_admin(revision, "start/"))
    assert state_of(revision) == "under_review"
    assert [decide(decision).status_code for _click in range(2)] == [302, 302]
    late = decide("rejected" if decision == "approved" else "approved")
    assert (late.status_code, "Not saved" in late.text) == (409, True)
    assert app.post(f"{revision.get_absolute_url()}withdraw/").status_code == 409
    assert state_of(revision) == decision
    steps = list(revision.events.reverse().values_list("action", flat=True))
    assert steps == ["froze", "submitted", "under_review", decision]


def test_a_return_needs_its_reason(desk, revision):
    desk.post(in_admin(revision, "start/"))
    assert (
        "Write the reason"
        in desk.post(in_admin(revision, "decide/"), {"decision": "rejected"}).text
    )
    assert desk.post(in_admin(revision, "decide/"), {"decision": "withdrawn"}).status_code == 400
    assert state_of(revision) == "under_review"


def test_nobody_approves_what_they_submitted(revision, engineer, utility, approver, desk):
    workflow.start(revision, approver)
    User.objects.filter(pk=engineer.pk).update(organisation=utility, role=Role.APPROVER)
    moved = signed_in(engineer)
    assert "another approver must review it" in moved.get(in_admin(revision)).text
    assert moved.post(in_admin(revision, "decide/"), {"decision": "approved"}).status_code == 403
    assert desk.post(in_admin(revision, "assign/"), {"assignee": engineer.pk}).status_code == 409


def test_an_approver_sees_no_draft_even_of_their_own_utility(sewer, utility, desk):
    type(sewer).objects.update(organisation=utility)
    assert desk.get(sewer.get_absolute_url()).status_code == 404
    assert desk.get("/").url == "/admin/projects/revision/"


def test_comments_attach_to_a_unit_a_section_or_a_check(desk, revision):
    for about, subject in ((":net", ""), (":net", "DE"), ("tractive_stress:net", "AB")):
        assert [comment(desk, revision, about, subject).status_code for _ in range(2)] == [302, 302]
    unit = "Gravity network “net”"
    places = [each.place for each in Comment.objects.all()]
    assert places == [unit, f"{unit} › DE", f"{unit} › AB › Tractive stress"]
    assert "Tensão trativa" in Comment.objects.last().places["pt-br"]
    assert state_of(revision) == "under_review"


@pytest.mark.parametrize(("about", "subject"), [(":none", ""), ("none:net", ""), (":net", "Z\x00")])
def test_a_comment_on_nothing_is_refused_and_not_lost(desk, revision, about, subject):
    refused = comment(desk, revision, about, subject, "A long thought")
    assert (refused.status_code, Comment.objects.count()) == (409, 0)
    assert "A long thought" in refused.text


def test_a_thread_is_seen_in_place_answered_and_resolved_in_the_next_revision(
    desk, app, revision, engineer, utility, approver
):
    comment(desk, revision, subject="DE", text=HOSTILE)
    returned(revision, approver)
    project, thread = revision.project, Comment.objects.get()
    unit = project.units.get()
    for url in (project.get_absolute_url(), unit.get_absolute_url(), unit.workplace_url):
        assert HOSTILE in text_of(page := app.get(url))
        assert "<script>alert" not in page.text
    notes = app.get(f"{unit.workplace_url}content/").json()["tables"]["sections"]["notes"]
    assert HOSTILE in notes["3"]["told"][-1]

    url = f"{revision.get_absolute_url()}comments/{thread.pk}/answer/"
    assert app.post(url, {"text": "Relaid.", "next": "//evil.example"}).url.startswith(
        "/revisions/"
    )
    second = submitted(project, engineer, utility)
    assert "Relaid." in desk.get(in_admin(second)).text
    resolve = in_admin(second, f"comments/{thread.pk}/resolve/")
    desk.post(resolve, {"text": "Good."})
    assert [answer.text for answer in thread.answers.all()] == ["Relaid.", "Good."]
    assert "Relaid." not in app.get(unit.get_absolute_url()).text
    desk.post(resolve, {"reopen": ""})
    assert "Relaid." in app.get(unit.get_absolute_url()).text


def test_another_utility_learns_nothing_of_earlier_revisions(desk, revision, engineer, approver):
    comment(desk, revision, text="Only ours")
    returned(revision, approver)
    other = Organisation.objects.create(name="Other", kind="utility")
    theirs, second = (
        signed_in(member(other, Role.APPROVER)),
        submitted(revision.project, engineer, other),
    )
    for tab in ("", "comments/", "changes/?since=1", "history/"):
        text = theirs.get(in_admin(second, tab)).text
        assert not any(word in text for word in ("Only ours", "Waterworks", "Since revision"))
    url = in_admin(second, f"comments/{Comment.objects.get().pk}/resolve/")
    assert theirs.post(url).status_code == 404


def test_both_sides_are_told_in_the_app_and_by_mail_in_their_language(
    quick_print, outbox, committing, sewer, engineer, utility, approver, app, desk
):
    second = member(utility, Role.APPROVER, "Second")
    sewer.save_data(sewer.data | {"title": "Line\nBcc: x@example.com"}, sewer.version, engineer)
    with committing():
        revision = submitted(sewer, engineer, utility)
    assert {m.to[0] for m in outbox} == {engineer.email, approver.email, second.email}
    outbox.clear()
    with committing():
        comment(desk, revision)
        app.post(
            f"{revision.get_absolute_url()}comments/{Comment.objects.get().pk}/answer/",
            {"text": "So."},
        )
        approved(revision, approver)
    assert [m.to[0] for m in outbox] == [engineer.email] * 2 + [approver.email, engineer.email]
    assert f"https://soleira.example{in_admin(revision)}" in outbox[2].body
    assert (
        outbox[3].subject
        == "[Soleira] Line Bcc: x@example.com, revisão 1: Approver aprovou a revisão"
    )
    assert 'Notices <span class="count">4<' in app.get("/").text
    assert "Approver approved the revision" in app.get("/notices/").text
    assert not engineer.notices.filter(is_read=False).exists()


def test_a_mail_server_that_is_down_stops_nothing(
    revision, approver, outbox, committing, monkeypatch
):
    def refuse(*args):
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailBackend, "send_messages", refuse)
    with committing():
        returned(revision, approver)
    assert state_of(revision) == "changes_requested"


def test_an_answer_to_a_comment_just_resolved_is_acknowledged(app, revision, approver):
    """The engineer's page lists only open comments, so it would seem to have been lost."""
    thread = comments.open_thread(revision, approver, comments.Target("net"), "Why?")
    comments.settle(thread, approver, resolved=True)
    url = f"{revision.get_absolute_url()}comments/{thread.pk}/answer/"
    assert "had been resolved" in app.post(url, {"text": "Because."}, follow=True).text
