import json
import re
from io import BytesIO
from uuid import uuid4
from zipfile import ZipFile

import pytest
from django.utils import translation
from pypdf import PdfReader

from hydraulics import calculate, read_system, validate_system
from projects.background import memorials, queues
from projects.examples import EXAMPLES
from projects.models import MemorialJob
from projects.review.agreement import agrees
from projects.review.submitting import submit
from reports.exports.project_file import project_file
from reports.memorial import pdf
from reports.project.results import results_json
from tests.networks import junction
from tests.reports.exports.cases import district
from tests.reviews import approved, justify, returned, submitted


@pytest.fixture(autouse=True)
def _quick_pdf(monkeypatch):
    monkeypatch.setattr(pdf, "write_pdf", lambda *_arguments: b"%PDF of the memorial")


def file_url(project, key):
    return f"{project.units.first().get_absolute_url()}exports/{key}"


def test_every_link_on_the_page_downloads_its_file(app, store):
    project = store(district() | {"title": 'São "João"\nX: y'})
    page = app.get(f"{project.get_absolute_url()}exports/").text.partition("<main")[2]
    links = re.findall(r'class="button[^"]*" href="([^"]+)"', page)
    assert len(links) == 15
    for link in links:
        disposition = app.get(link)["Content-Disposition"]
        assert re.fullmatch(
            rf'attachment; filename="[a-z-]+\.{link.rpartition(".")[2]}"', disposition
        )


def test_a_file_is_in_the_projects_language_and_not_the_readers(app, store):
    response = app.get(file_url(store(district() | {"language": "pt-br"}), "tables.csv"))
    assert response.content.decode("utf-8-sig").startswith("Trecho;")


def test_a_kind_has_only_its_own_files(app, project):
    assert app.get(file_url(project, "swmm.inp")).status_code == 404


def test_a_file_that_cannot_be_made_points_to_the_cell(app, store):
    response = app.get(file_url(store(junction()), "map.geojson"))
    assert response.status_code == 409
    assert "#manholes.0.x_m" in response.text


def test_an_unfinished_unit_stops_the_zip_and_no_other_units_files(app, store):
    data = district()
    data["units"].append({"id": "later", "kind": "inverted_siphon"})
    project = store(data)
    assert app.get(file_url(project, "swmm.inp")).status_code == 200
    for name in ("submission.zip", "memorial.docx"):
        assert app.get(project.get_absolute_url() + name).status_code == 409


def test_a_large_projects_zip_waits_for_its_memorial(transactional_db, app, store, monkeypatch):
    monkeypatch.setattr(memorials, "MAX_SECTIONS_AT_ONCE", 2)
    url = f"{store(junction()).get_absolute_url()}submission.zip"
    waiting = app.get(url).url
    assert f'hx-get="{waiting}"' in app.get(waiting).text
    memorials.run(queues.claim_next(MemorialJob))
    assert f'href="{url}" data-follow' in app.get(waiting).text
    assert ZipFile(BytesIO(app.get(url).content)).read("memorial.pdf") == b"%PDF of the memorial"


def test_only_an_approved_revision_has_drawings_that_are_no_draft(
    quick_pdf, app, store, engineer, utility, approver
):
    revision = submitted(store(junction(name="Net")), engineer, utility)
    page = f"/revisions/{revision.pk}/"
    url = f"{page}files/submission.zip"
    assert app.get(url).status_code == 404
    approved(revision, approver)
    assert url in app.get(page).text
    archive = ZipFile(BytesIO(app.get(url).content))
    assert archive.read("memorial.pdf") == revision.read("approved.pdf")
    sheet = PdfReader(BytesIO(archive.read("01-net/plan-and-profiles.pdf"))).pages[0].extract_text()
    assert f"REV.\n{revision.number}\n" in sheet
    assert "DRAFT" not in sheet


def revision_codes(archive):
    project = json.loads(ZipFile(BytesIO(archive.content)).read("project.json"))
    return [entry["code"] for entry in project.get("revisions", ())]


def test_a_revision_table_ends_at_its_own_revision_and_a_drafts_at_the_next(
    quick_pdf, app, store, engineer, utility, approver
):
    project = store(junction())
    draft = f"{project.get_absolute_url()}submission.zip"
    assert revision_codes(app.get(draft)) == []
    returned(submitted(project, engineer, utility), approver)
    second = approved(submitted(project, engineer, utility), approver)
    submitted(project, engineer, utility)
    assert revision_codes(app.get(f"/revisions/{second.pk}/files/submission.zip")) == ["1", "2"]
    assert revision_codes(app.get(draft)) == ["1", "2", "3", "4"]
    assert "Not yet submitted" in app.get(f"{project.get_absolute_url()}memorial/").text


def test_a_drafts_kept_pdf_goes_with_its_number(quick_print, store, engineer, utility):
    project = store(junction())
    justify(project, engineer)
    project.refresh_from_db()
    project.jobs.create(as_of=project.worked_on_at, state="done", pdf=b"%PDF")
    assert memorials.finished_pdf(project)
    submit(project, utility, engineer, "", uuid4())
    assert memorials.finished_pdf(project) is None


def test_a_portuguese_zip_has_no_identifier_and_no_english_key(app, store):
    data = junction() | {"language": "pt-br"}
    for section in data["units"][0]["sections"]:
        section |= {"existing": True, "diameter_mm": 150, "invert_up_m": 99, "invert_down_m": 98}
    archive = ZipFile(BytesIO(app.get(f"{store(data).get_absolute_url()}submission.zip").content))
    told = archive.read("leia-me.txt").decode().splitlines()
    assert {name.partition("/")[0] for name in archive.namelist() if "/" in name} == {
        "01-rede-coletora"
    }
    assert told[2:6:3] == [
        "01-rede-coletora/notas-de-servico.pdf ficou de fora: Todos os trechos são existentes; não "
        "há o que locar.",
        "01-rede-coletora/mapa.geojson ficou de fora: Um mapa precisa das coordenadas de todos os "
        "PVs. Veja o PV “A”.",
    ]


@pytest.mark.parametrize("slug", sorted(set(EXAMPLES) - {"least-cost"}))
def test_a_frozen_project_file_gives_its_frozen_results_in_any_language(slug):
    system = validate_system(EXAMPLES[slug].data())
    with translation.override("pt-br"):
        frozen = results_json(calculate(system), system).encode()
    again = read_system(project_file(system))
    assert agrees(frozen, again, calculate(again))


def test_results_agree_if_reworded_but_not_if_judged_otherwise():
    system = validate_system(junction())
    outcomes = calculate(system)
    frozen = json.loads(results_json(outcomes, system))
    check = frozen["units"]["net"]["checks"][0]
    check["message"] = "As an earlier version put it."
    assert agrees(json.dumps(frozen).encode(), system, outcomes)
    check["status"] = "warn" if check["status"] == "pass" else "pass"
    assert not agrees(json.dumps(frozen).encode(), system, outcomes)
