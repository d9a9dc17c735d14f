"""Fixtures and steps for tests of the review."""

import re
from io import BytesIO
from uuid import uuid4

import pytest
from pypdf import PdfWriter

from projects.background import memorials
from projects.models import Organisation, Revision, Role, User
from projects.models.revisions import State
from projects.review import printing, workflow
from projects.review.justifying import questions_on, save_answers
from projects.review.submitting import Draft, submit
from reports.exports.bundle import Packer
from reports.project.findings import findings_of
from tests.cast import PASSWORD, signed_in
from tests.networks import interceptor

REASON = "It exists, and is jetted every quarter."


def member(organisation, role, name=None):
    name = name or f"{organisation.name} {role}"
    email = f"{name.replace(' ', '.').lower()}@example.com"
    return User.objects.create_user(
        email, PASSWORD, name=name, organisation=organisation, role=role, language="en"
    )


@pytest.fixture
def utility(db):
    return Organisation.objects.create(name="Waterworks", kind="utility")


@pytest.fixture
def approver(utility):
    return member(utility, Role.APPROVER, "Approver")


@pytest.fixture
def desk(approver):
    return signed_in(approver)


@pytest.fixture
def quick_print(quick_pdf, monkeypatch):
    """As `quick_pdf`, and no exports either."""
    empty = Packer("", None).bundle()
    monkeypatch.setattr(printing, "bundle_of", lambda *args: empty)


@pytest.fixture
def quick_pdf(monkeypatch):
    """A blank page for each PDF, and no charts, where a test is not about either."""

    def blank(*args):
        writer, content = PdfWriter(), BytesIO()
        writer.add_blank_page(100, 100)
        writer.add_metadata({"/Title": str(uuid4())})
        writer.write(content)
        return content.getvalue()

    monkeypatch.setattr(printing, "write_pdf", blank)
    monkeypatch.setattr(printing, "with_approval_sheet", blank)
    monkeypatch.setattr(printing, "memorial_body", lambda *args: "<p>Memorial</p>")
    monkeypatch.setattr(printing, "_figures", lambda document: b"[]")


@pytest.fixture
def sewer(store):
    """A project whose sections AB, BC, CD and FG miss the tractive stress."""
    data = interceptor()
    data["units"][0]["sections"][-1]["length_m"] = 5  # As published, it misses only by rounding.
    return store(data)


@pytest.fixture
def revision(quick_print, sewer, engineer, utility, approver):
    return submitted(sewer, engineer, utility)


def justify(project, user):
    questions = questions_on(findings_of(Draft.of(project).reports))
    for question in questions:
        question.text, question.is_confirmed = question.text or REASON, True
    save_answers(project, questions, user)


def submitted(project, user, utility):
    project.refresh_from_db()
    justify(project, user)
    revision = submit(project, utility, user, "", uuid4())
    memorials.see_to(revision)
    return Revision.objects.get(pk=revision.pk)


def approved(revision, approver):
    workflow.start(revision, approver)
    workflow.approve(revision, approver, "", lambda code: f"https://soleira.example/verify/{code}/")
    return revision


def withdrawn(revision, engineer):
    workflow.withdraw(revision, engineer, "")
    return revision


def edit_section(project, name, **values):
    row = next(row for row in project.units.get().sections.all() if row.data["id"] == name)
    row.data |= values
    row.save()
    project.touch()


def returned(revision, approver):
    workflow.start(revision, approver)
    workflow.send_back(revision, approver, State.CHANGES_REQUESTED, "Mend it.")
    return revision


def in_admin(revision, path=""):
    return f"/admin/projects/revision/{revision.pk}/{path}"


def submission(client, project, utility, text=REASON):
    """What the page of submission would post, with `text` in every box."""
    page = client.get(f"{project.get_absolute_url()}review/").text
    hidden = dict(re.findall(r'name="(seen|ticket)" value="([^"]+)"', page))
    boxes = dict.fromkeys(re.findall(r'name="(text-\w+)"', page), text)
    return hidden | boxes | {"utility": utility.pk, "submit": ""}


@pytest.fixture
def outbox(db, settings, mailoutbox):
    """Mail is set up. Django's tests keep it in this list, and send nothing."""
    settings.EMAIL_HOST, settings.PUBLIC_URL = "mail.invalid", "https://soleira.example"
    return mailoutbox


@pytest.fixture
def committing(django_capture_on_commit_callbacks):
    return lambda: django_capture_on_commit_callbacks(execute=True)
