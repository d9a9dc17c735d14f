"""Requests that arrive together, each on its own connection. CI runs these on PostgreSQL too."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from threading import Barrier, BrokenBarrierError

import pytest
from django.db import connection
from django.test import Client

import hydraulics
from projects.models import Approval, Revision, Role, User
from projects.people import invitations
from projects.review import submitting, workflow
from tests.cast import signed_in
from tests.reviews import REASON, in_admin, justify, member, submission

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("quick_print")]


def together(*requests):
    """The status of each (client, url, data), sorted."""
    start = Barrier(len(requests))

    def post(request):
        client, url, data = request
        start.wait()
        try:
            return client.post(url, data).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(requests)) as pool:
        return sorted(pool.map(post, requests))


def meet_at(monkeypatch, module, name):
    """Hold each request here, past its checks, for the other. Only a lock keeps that one away."""
    meeting, original = Barrier(2), getattr(module, name)

    def waiting(*args, **kwargs):
        with suppress(BrokenBarrierError):
            meeting.wait(timeout=0.5)
        return original(*args, **kwargs)

    monkeypatch.setattr(module, name, waiting)


@pytest.mark.parametrize("other", ["approved", "rejected", "withdrawn"])
def test_of_two_decisions_one_wins(monkeypatch, revision, utility, approver, desk, app, other):
    workflow.start(revision, approver)
    url, second = in_admin(revision, "decide/"), signed_in(member(utility, Role.APPROVER, "Second"))
    rival = (second, url, {"decision": other, "text": "No."})
    if other == "withdrawn":
        rival = (app, f"{revision.get_absolute_url()}withdraw/", {})
    meet_at(monkeypatch, workflow, "_close")
    assert together((desk, url, {"decision": "approved"}), rival) == [302, 409]
    revision.refresh_from_db()
    assert [e.action for e in revision.events.filter(action__in=["approved", other])] == [
        revision.state
    ]
    issued = revision.state == "approved"
    assert Approval.objects.count() == revision.files.filter(kind="approved.pdf").count() == issued


def test_a_double_click_submits_once(monkeypatch, app, engineer, sewer, utility):
    url, posted = f"{sewer.get_absolute_url()}review/", submission(app, sewer, utility)
    meet_at(monkeypatch, submitting, "_refuse_unless_ready")
    assert together((app, url, posted), (signed_in(engineer), url, posted)) == [302, 302]
    assert Revision.objects.get().events.filter(action="submitted").count() == 1


def test_of_two_colleagues_who_submit_one_does(
    monkeypatch, app, engineer, colleague, sewer, utility
):
    justify(sewer, engineer)
    url = f"{sewer.get_absolute_url()}review/"
    requests = [(c, url, submission(c, sewer, utility)) for c in (app, signed_in(colleague))]
    meet_at(monkeypatch, submitting, "_refuse_unless_ready")
    assert together(*requests) == [302, 409]
    assert Revision.objects.get().number == 1


def test_an_invitation_that_is_used_twice_at_once_makes_one_user(monkeypatch, engineer):
    link = invitations.invite(engineer.organisation, "new@example.com", Role.VIEWER, engineer)
    posted = {"name": "New", "password1": "long-enough-1", "password2": "long-enough-1"}
    meet_at(monkeypatch, invitations, "accept")
    assert together((Client(), link, posted), (Client(), link, posted)) == [302, 410]
    assert User.objects.count() == 2


def while_it_calculates(monkeypatch, action):
    """Do this on another connection, in the middle of a submission's heavy work."""
    original, done = submitting.write_digests, []

    def on_its_own():
        try:
            return action()
        finally:
            connection.close()

    def interrupted(*args):
        assert not connection.in_atomic_block
        if not done:
            done.append(None)
            with ThreadPoolExecutor(1) as pool:
                done[0] = pool.submit(on_its_own).result()
        return original(*args)

    monkeypatch.setattr(submitting, "write_digests", interrupted)
    return done


def test_a_colleague_saves_during_a_submission_which_then_freezes_nothing_unseen(
    monkeypatch, app, colleague, sewer, utility
):
    url, unit = f"{sewer.get_absolute_url()}review/", sewer.units.get()
    edit = partial(unit.save_data, unit.data | {"name": "Edited"}, unit.version, colleague)
    while_it_calculates(monkeypatch, edit)
    refused = app.post(url, submission(app, sewer, utility))
    assert (refused.status_code, Revision.objects.count()) == (409, 0)
    assert "changed after you opened" in refused.text
    assert REASON in refused.text
    app.post(url, submission(app, sewer, utility))
    assert b'"Edited"' in Revision.objects.get().read("project.json")


def test_a_second_click_during_the_calculation_finds_the_same_revision(
    monkeypatch, app, engineer, sewer, utility
):
    url, posted = f"{sewer.get_absolute_url()}review/", submission(app, sewer, utility)
    second = while_it_calculates(monkeypatch, partial(signed_in(engineer).post, url, posted))
    assert app.post(url, posted).url == second[0].url == Revision.objects.get().get_absolute_url()


@pytest.mark.parametrize("button", [{}, {"submit": ""}], ids=["saving", "submitting"])
def test_nothing_is_calculated_under_the_lock(monkeypatch, app, sewer, utility, button):
    posted, locked = submission(app, sewer, utility), []
    del posted["submit"]

    def calculate(system):
        locked.append(connection.in_atomic_block)
        return hydraulics.calculate(system)

    monkeypatch.setattr(submitting, "calculate", calculate)
    app.post(f"{sewer.get_absolute_url()}review/", posted | button)
    assert set(locked) == {False}
