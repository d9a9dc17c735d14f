"""The page, and its PDF."""

import json
from io import BytesIO, StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.test import Client
from pypdf import PdfReader

from projects.models import CriteriaProfile, Organisation, User
from tests.cases import HOSTILE
from tests.cast import signed_in
from tests.projects.auditing.audits import changed, without
from tests.reports.memorials import page_texts, words
from tests.sheets import as_csv, design, printed

ROWS = changed(printed(design(5)), 1, velocity_final_mps="3.33")


def post(client, rows=ROWS, name="a.csv", **data):
    return client.post("/audit/", {"files": SimpleUploadedFile(name, as_csv(rows)), **data})


def test_any_user_may_audit_and_no_stranger(engineer):
    alone = signed_in(User.objects.create_user("alone@example.com"))
    assert alone.get("/audit/").status_code == 200
    assert "T-4 Final velocity (m/s) 3.33" in words(post(alone).text)
    assert post(Client()).url.startswith("/login/")


def test_names_stay_text_on_the_page_and_in_the_pdf(app):
    rows = changed(ROWS, 1, id=HOSTILE)
    page = post(app, rows, name="<b>ç.csv").text
    assert HOSTILE in words(page)
    assert "<script>alert" not in page
    assert "<b>ç" not in page
    response = post(app, rows, name='Rede "Á".csv', pdf="")
    assert response["Content-Disposition"] == 'attachment; filename="audit-of-rede-a.pdf"'
    assert "<script>alert(1)" in " ".join(page_texts(PdfReader(BytesIO(response.content))))


def test_a_column_is_mapped_again(app):
    rows = [row | {"Rapidez": row["velocity_final_mps"]} for row in ROWS]
    rows = without(rows, "velocity_final_mps")
    assert "Final velocity The sheet does not state it" in words(post(app, rows).text)
    mapped = post(app, rows, **{"column:a.csv:Rapidez": "velocity_final_mps"})
    assert "T-4 Final velocity (m/s) 3.33" in words(mapped.text)


def test_the_criteria_and_n_are_used(app):
    text = words(post(app, preset="interceptor_with_intakes", manning_n="0,012").text)
    assert "≥ 1.50 Pa" in text
    assert "given for this audit is used: 0.012" in text


def test_a_long_report_says_that_it_is_cut(app, monkeypatch):
    monkeypatch.setattr("reports.audit.report.SHOWN_ROWS", 3)
    assert "These are the first 3 of" in post(app, manning_n="0.02").text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"files": ""}, "Choose a file."),
        ({"manning_n": "smooth"}, "Manning's n: “smooth” is not a number."),
        ({"rows": without(ROWS, "diameter_mm"), "pdf": ""}, "No diameters were found"),
    ],
)
def test_bad_input_is_told(app, data, message):
    response = post(app, **data)
    assert (response.status_code, message in words(response.text)) == (400, True)


@pytest.fixture
def profiles(utility):
    other = Organisation.objects.create(name="Other", kind="utility")
    limits = {"min_tractive_pa": 2.5, "manning_n": 0.012}
    CriteriaProfile.objects.create(utility=utility, limits={"network": limits})
    return CriteriaProfile.objects.create(utility=other, limits={"network": {"max_depth_m": 3}})


def test_a_utilitys_criteria_are_offered_to_both_sides(app, desk, utility, profiles):
    def offer(client):
        (select,) = client.get("/audit/").context["presets"][1:]
        return select.options.get(select.value), list(select.options.values())[1:]

    assert offer(desk) == ("Waterworks", ["Waterworks"])
    assert offer(app) == (None, ["Other", "Waterworks"])
    for client in (app, desk):
        text = words(post(client, utility=utility.pk).text)
        assert "≥ 2.50 Pa" in text
        assert "criterion of Waterworks" in text
        assert "set for this project" not in text
    assert "≥ 2.50 Pa" not in words(post(desk, utility="").text)
    assert post(desk, utility=profiles.utility_id).status_code == 400
    pdf = PdfReader(BytesIO(post(desk, utility=utility.pk, pdf="").content))
    assert "These limits of Waterworks" in " ".join(page_texts(pdf))


def test_an_n_that_is_not_the_utilitys_is_pointed_out(desk, utility, profiles):
    rows = [row | {"manning_n": "0.012"} for row in ROWS]
    text = words(post(desk, changed(rows, 1, manning_n="0.009"), utility=utility.pk).text)
    assert "sets Manning's n at 0.012, but the sheet states another in T-4." in text


def test_the_command_takes_a_utility_by_its_name(profiles, tmp_path):
    (sheet := tmp_path / "a.csv").write_bytes(as_csv(ROWS))
    call_command("audit", sheet, "--utility", "waterworks", stdout=(out := StringIO()))
    checks = json.loads(out.getvalue())["checks"]
    assert {check["limit"] for check in checks if check["id"] == "tractive_stress"} == {2.5}
    with pytest.raises(CommandError, match="Other and Waterworks"):
        call_command("audit", sheet, "--utility", "Nobody", "--language", "en")
