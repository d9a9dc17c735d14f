import json
import re
from contextlib import suppress
from hashlib import sha256
from io import BytesIO, StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client
from pypdf import PdfReader, PdfWriter

from hydraulics import InputError
from projects.models import Project, Revision, RevisionFile, User
from projects.review import verification
from projects.storage.project_files import project_data
from reports.memorial.attached import project_file_in
from tests.reports.memorials import page_texts
from tests.reviews import approved, in_admin, returned, submitted
from tests.test_fuzzing import tries

Kind = RevisionFile.Kind


def standing(code=None, pdf=None):
    if pdf is None:
        return Client().get("/verify/", {"code": code}).context["standing"]
    return Client().post("/verify/", {"pdf": SimpleUploadedFile("a.pdf", pdf)}).context["standing"]


def upload(client, content):
    return client.post("/projects/upload/", {"file": SimpleUploadedFile("a.pdf", content)})


@pytest.mark.any_database
def test_the_demonstration_from_its_passwords_to_the_final_pdf(transactional_db, tmp_path):
    printed = StringIO()
    for _run in range(2):
        call_command("demo", "--language", "en", stdout=printed)
    passwords = dict(re.findall(r"(\S+@\S+) +(\S+)", printed.getvalue()))
    assert len(set(passwords.values())) == User.objects.count() == 5
    desk, app = Client(), Client()
    for client, email in (
        (desk, "aprovador@concessionaria.example"),
        (app, "engenheiro@consultoria.example"),
    ):
        client.post("/login/", {"username": email, "password": passwords[email]})
    (revision,) = desk.get("/", follow=True).context["cl"].result_list
    assert desk.get(in_admin(revision, "charts/")).text.count("<svg") >= 5
    desk.post(in_admin(revision, "start/"))
    desk.post(in_admin(revision, "decide/"), {"decision": "approved", "text": "Jet it <b>yearly"})
    sent, final = (
        app.get(f"/revisions/{revision.pk}/files/{n}.pdf").content
        for n in ("submitted", "approved")
    )

    assert final.startswith(sent)
    reader, code = PdfReader(BytesIO(final), strict=True), Revision.objects.get().approval.code
    sheet, *memorial = page_texts(reader)
    for fact in (
        "Approver (demo)",
        sha256(sent).hexdigest(),
        f"/verify/{code}/",
        "Jet it <b>yearly",
    ):
        assert fact in sheet
    assert len(memorial) == len(PdfReader(BytesIO(sent)).pages)
    assert "Here the engineer explains" in " ".join(memorial)
    assert "Draft" not in " ".join(memorial)
    # What PDF/A-3 asks for: its declaration, a colour profile, an identifier and a related file.
    root = reader.trailer["/Root"]
    assert re.search(rb"pdfaid:part\W+3", root["/Metadata"].get_data())
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert len(reader.trailer["/ID"]) == 2
    assert root["/AF"][0]["/AFRelationship"] == "/Source"
    assert not re.search(rb"\d 0 obj[^\r\n]", final)
    assert "bairro" in reader.metadata.title
    assert standing(code) == standing(pdf=final) == standing(pdf=sent) == "approved"

    for content in (sent, final):
        reopened = Project.objects.get(pk=upload(app, content).url.split("/")[2])
        assert reopened != revision.project
        assert project_data(reopened) == project_data(revision.project)
    (tmp_path / "final.pdf").write_bytes(final)
    call_command("calculate", tmp_path / "final.pdf", stdout=(results := StringIO()))
    assert json.loads(results.getvalue()) == json.loads(revision.read(Kind.RESULTS))


def pdf_with(attachment=None, password=None):
    writer, content = PdfWriter(), BytesIO()
    writer.add_blank_page(100, 100)
    if attachment:
        writer.add_attachment("project.json", attachment)
    if password:
        writer.encrypt(password)
    writer.write(content)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (pdf_with(), "holds no project file"),
        (pdf_with(b"{}")[:300], "damaged"),
        (pdf_with(b"{}", "secret"), "password"),
        (pdf_with(b"{"), "not valid JSON"),
    ],
    ids=["bare", "cut", "locked", "bad attachment"],
)
def test_a_pdf_that_holds_no_project_is_refused_with_its_cause(app, content, cause):
    response = upload(app, content)
    assert (response.status_code, cause in response.text) == (400, True)


def test_a_damaged_pdf_gives_its_file_or_a_refusal():
    def read(content):
        with suppress(InputError):
            assert isinstance(project_file_in(content), bytes)

    tries(read, pdf_with(b'{"format": 1}'))


def test_an_approval_stands_until_a_later_one(revision, engineer, utility, approver):
    assert standing(pdf=revision.read(Kind.SUBMITTED_PDF)) == "unknown"
    code, pdf = approved(revision, approver).approval.code, revision.read(Kind.APPROVED_PDF)
    returned(submitted(revision.project, engineer, utility), approver)
    assert standing(code) == standing(pdf=pdf) == "approved"
    third = approved(submitted(revision.project, engineer, utility), approver)
    assert standing(code) == standing(pdf=pdf) == "superseded"
    assert standing(third.approval.code) == "approved"


def test_a_code_is_read_kindly_and_a_file_strictly(revision, approver, monkeypatch):
    monkeypatch.setattr("projects.review.workflow.new_code", lambda: "0123A-BCDEF-GHJKM-NPQR1")
    approved(revision, approver)
    assert standing(" ol23a bcdef.ghjkm–npqrI ") == "approved"
    for wrong in ("0123A-BCDEF-GHJKM-NPQR2", "0123A", "-", "\x00%_", "é" * 500):
        assert standing(wrong) == "unknown"
    assert standing(pdf=revision.read(Kind.APPROVED_PDF) + b" ") == "unknown"
    assert standing(pdf=revision.read(Kind.PROJECT)) == "unknown"


def test_an_unknown_file_is_not_followed_by_the_verdict_on_a_code(revision, approver):
    code_page = f"/verify/{approved(revision, approver).approval.code}/"
    posted = {"pdf": SimpleUploadedFile("other.pdf", b"%PDF"), "sent_from": code_page}
    page = Client().post("/verify/", posted)
    assert page.context["standing"] == "unknown"
    assert 'data-address="/verify/"' in page.text


def test_the_public_page_shows_nothing_of_the_project(revision, approver):
    page = Client().get(f"/verify/{approved(revision, approver).approval.code}/").text
    assert "Aprovado" in page
    assert not any(w in page for w in ("Test", "Waterworks", "Approver", "Consultancy", "Engineer"))


def test_codes_use_all_of_their_hundred_bits():
    codes = [verification.new_code().replace("-", "") for _ in range(2000)]
    assert len(set(codes)) == 2000
    assert [len(set(place)) for place in zip(*codes, strict=True)] == [32] * 20
