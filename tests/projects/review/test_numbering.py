"""An issue bears one revision number, and an approval that was superseded says so."""

import re
from datetime import date
from io import BytesIO
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

from projects.models import Organisation, Role
from projects.review.history import data_to_print
from tests.networks import junction
from tests.projects.pages import text_of
from tests.reports.memorials import page_texts
from tests.reviews import approved, in_admin, member, returned, submitted

QUEUE = "/admin/projects/revision/"


def with_table(*codes, day="2020-03-02"):
    rows = [{"code": code, "date": day, "description": f"Own words {code}"} for code in codes]
    return junction() | {"language": "en", "revisions": rows}


def numbers_in(text):
    return set(re.findall(r"\b(?:Rev\.|REV\.|[Rr]evision) +([0-9]+|[A-Z]\b)", text))


@pytest.mark.any_database
def test_every_page_and_file_of_an_approval_bears_the_reviews_number(
    store, engineer, utility, approver, desk
):
    data = with_table("6", "7")
    for manhole, x_m in zip(data["units"][0]["manholes"], (0, 30, 80, 150), strict=True):
        manhole |= {"x_m": x_m, "y_m": 0}
    revision = approved(submitted(store(data), engineer, utility), approver)
    download = desk.get(in_admin(revision, "files/submission.zip"))
    assert download["Content-Disposition"].endswith('-r1.zip"')
    archive, texts = ZipFile(BytesIO(download.content)), {}
    for name in archive.namelist():
        content = BytesIO(archive.read(name))
        if name.endswith(".pdf"):
            texts[name] = " ".join(page_texts(PdfReader(content)))
        elif name.endswith(".docx"):
            parts = (p for p in ZipFile(content).namelist() if p.endswith(".xml"))
            markup = " ".join(ZipFile(content).read(part).decode() for part in parts)
            texts[name] = re.sub(r"(<[^>]+>)+", " ", markup)
    found = {name: numbers_in(text) for name, text in texts.items()}
    assert len(found) >= 4
    assert found == {name: {"1"} for name in found}
    assert "Designer's issue “7”: Own words 7" in texts["memorial.pdf"]


@pytest.mark.parametrize(
    ("typed", "day", "printed"),
    [
        ((), "2020-03-02", "1 2"),
        (("0",), "2020-03-02", "0 1 2"),
        (("0", "01"), "2020-03-02", "0 1 2"),
        (("1", "2"), str(date.max), "1 2"),
        (("0", "1", "2"), "2020-03-02", "— — — 1 2"),
        (("A", "B"), "2020-03-02", "— — 1 2"),
        (("²",), "2020-03-02", "— 1 2"),
    ],
)
def test_a_draft_after_the_first_submission_is_the_second_whatever_is_typed(
    quick_print, store, engineer, utility, typed, day, printed
):
    project = submitted(store(with_table(*typed, day=day)), engineer, utility).project
    assert " ".join(row["code"] for row in data_to_print(project)["revisions"]) == printed


def test_a_full_table_keeps_its_last_rows_and_a_faulty_one_is_told(
    quick_print, app, store, engineer, utility
):
    project = store(with_table(*(f"A{number}" for number in range(100))))
    submitted(project, engineer, utility)
    assert "Rev. 2 ·" in text_of(app.get(f"{project.get_absolute_url()}memorial/"))
    project.data["revisions"][0]["date"] = "soon"
    project.save()
    assert "cannot be made yet" in app.get(f"{project.get_absolute_url()}memorial/").text


@pytest.mark.parametrize(("typed", "is_told"), [((), False), (("1",), False), (("B",), True)])
def test_the_engineer_is_told_before_submitting(app, store, utility, typed, is_told):
    page = app.get(f"{store(with_table(*typed)).get_absolute_url()}review/")
    assert ("will bear one number only, 1" in page.text) == is_told


def test_a_superseded_approval_is_shown_as_such_everywhere(
    revision, app, desk, engineer, utility, approver
):
    def states(client, url):
        return re.findall(r'class="state (\w+)"', client.get(url).text)

    def numbers(state):
        return [
            each.number for each in desk.get(f"{QUEUE}?state={state}").context["cl"].result_list
        ]

    project, other = revision.project, Organisation.objects.create(name="Other", kind="utility")
    approved(revision, approver)
    returned(submitted(project, engineer, utility), approver)
    approved(submitted(project, engineer, other), member(other, Role.APPROVER))
    assert (numbers("approved"), states(desk, in_admin(revision))[0]) == ([1], "approved")

    approved(submitted(project, engineer, utility), approver)
    assert (numbers("approved"), numbers("superseded")) == ([4], [1])
    assert states(desk, f"{QUEUE}?state=all") == ["superseded", "changes_requested", "approved"]
    assert states(desk, in_admin(revision)) == ["superseded", "approved", "changes_requested"]
    assert "Download the approved PDF" not in desk.get(in_admin(revision)).text
    listed = ["approved", "approved", "changes_requested", "superseded"]
    assert states(app, f"{project.get_absolute_url()}review/") == listed
    assert states(app, "/") == ["approved"]
