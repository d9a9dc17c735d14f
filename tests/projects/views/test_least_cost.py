"""Prices, the search as a job, and what pages show before, during and after it."""

import json
from datetime import timedelta
from pathlib import Path

import pytest
from django.utils import timezone

from benchmarks.towns import town
from hydraulics.units.network.least_cost import finding
from projects.background import queues, searches
from projects.editing.service import import_rows
from projects.models import Project, SearchJob
from projects.sheet.state import state_of
from projects.storage.project_files import project_data
from tests.cases import HOSTILE, outcome_of
from tests.networks import PRICES, flat_then_steep, priced
from tests.projects.editing.pages import Page
from tests.projects.pages import LIVE, form_values, message_at, text_of, type_in


def work():
    searches.run(queues.claim_next(SearchJob))


def page_of(unit):
    return f"{unit.get_absolute_url()}least-cost/"


def diameters(unit):
    return [section.diameter_mm for section in state_of(unit).report.results.sections.values()]


def edit_sheet(app, unit, row, key, text):
    edits = [[unit.sections.all()[row].pk, key, text, ""]]
    batch = {"table": "sections", "edits": edits, "overwrite": True}
    return app.post(f"{unit.workplace_url}content/", batch, "application/json").json()


@pytest.fixture
def unit(store):
    return store(priced(flat_then_steep(), mode="design")).units.get()


@pytest.fixture
def searched(app, unit):
    app.post(f"{page_of(unit)}start/")
    work()
    return unit


def test_prices_are_typed_and_those_that_lack_are_named(app, store):
    data = priced(flat_then_steep(CD={"diameter_mm": 375}), mode="design")
    del data["units"][0]["prices"]
    unit = store(data).units.get()
    url = page_of(unit)
    type_in(app, url, {"prices.trench_per_m3": "60,5", "prices.pipe_per_m.150": "70"})
    response = app.post(f"{url}start/", follow=True)
    assert "The search did not start" in response.text
    assert "DN 200 ; DN 250 ; DN 300 ; DN 375 ; Shoring ;" in text_of(response)
    assert message_at(response, "prices.pipe_per_m.200") == "The search needs this price."
    assert not SearchJob.objects.exists()
    unit.refresh_from_db()
    assert unit.data["prices"] == {"trench_per_m3": 60.5, "pipe_per_m": {"150": 70}}
    type_in(app, url, {"prices.trench_per_m3": "", "prices.pipe_per_m.150": ""})
    unit.refresh_from_db()
    assert "prices" not in unit.data


@pytest.mark.parametrize(("typed", "words"), [("-1", "at least 0"), (HOSTILE, "not a number")])
def test_a_bad_price_is_kept_and_pointed_to(app, searched, typed, words):
    url, name = page_of(searched), "prices.pipe_per_m.200"
    type_in(app, url, {name: typed})
    response = app.get(url)
    assert form_values(response)[name] == [typed]
    assert words in message_at(response, name)
    assert "<script>alert" not in response.text
    assert f"{url}#{name}" in app.get(searched.project.get_absolute_url()).text
    type_in(app, url, {name: "109"})
    assert "Sections changed 3" in text_of(app.get(url))


def test_a_search_gives_what_the_command_line_does(app, unit):
    url = page_of(unit)
    assert "Waiting for its turn" in app.post(f"{url}start/", follow=True).text
    assert diameters(unit) == [200] * 3
    job_id = queues.claim_next(SearchJob)
    assert "Searching" in app.get(f"{url}progress/").text
    searches.run(job_id)
    done = app.get(f"{url}progress/", headers=LIVE)
    assert done["HX-Retarget"] == "#search"
    assert "A smaller pipe, steeper so as to carry the flow" in done.text
    assert state_of(unit).report.results == outcome_of(flat_then_steep()).results


def test_no_page_searches(app, store, monkeypatch):
    monkeypatch.setattr(finding, "search", lambda *arguments: pytest.fail("A page searched"))
    unit = store(flat_then_steep()).units.get()
    home = unit.project.get_absolute_url()
    for url in (home, unit.get_absolute_url(), page_of(unit), f"{home}project.json"):
        assert app.get(url).status_code == 200
    assert "has not been run" in app.get(f"{home}memorial/").text
    assert "has not been run" in edit_sheet(app, unit, 0, "length_m", "41")["summary"]


def test_an_edit_keeps_the_design_and_withdraws_the_saving(app, searched):
    assert "Saving" in app.get(f"{searched.workplace_url}content/").json()["summary"]
    summary = edit_sheet(app, searched, 2, "length_m", "95")["summary"]
    assert diameters(searched) == [150] * 3
    memorial = app.get(f"{searched.project.get_absolute_url()}memorial/").text
    for text in (summary, app.get(page_of(searched)).text, memorial):
        assert "The data changed after the least-cost search" in text
        assert "Saving<" not in text.replace(" <", "<")
    app.post(f"{page_of(searched)}start/")
    work()
    assert state_of(searched).report.results.least_cost.state == "current"
    assert SearchJob.objects.count() == 1


def test_an_edit_during_the_search_outdates_its_result(app, unit, monkeypatch):
    def find_while_edited(study, progress):
        edit_sheet(app, unit, 2, "length_m", "95")
        return finding.find(study, progress)

    monkeypatch.setattr(searches, "find", find_while_edited)
    app.post(f"{page_of(unit)}start/")
    work()
    assert state_of(unit).report.results.least_cost.state == "outdated"


def test_with_no_feasible_design_the_section_is_named_and_the_last_stays(app, searched):
    edit_sheet(app, searched, 2, "point_final_lps", "900")
    app.post(f"{page_of(searched)}start/")
    work()
    assert "meets the rules in section “CD”" in app.get(page_of(searched)).text
    assert diameters(searched) == [150] * 3


def test_a_search_that_is_cancelled_as_it_runs_stops(transactional_db, app, searched, monkeypatch):
    def find_until_cancelled(study, progress):
        app.post(f"{page_of(searched)}cancel/")
        while True:
            progress(0.5)

    before = project_data(searched.project)
    monkeypatch.setattr(searches, "find", find_until_cancelled)
    monkeypatch.setattr(queues, "HEARTBEAT_S", 0.3)
    app.post(f"{page_of(searched)}start/")
    work()
    assert project_data(searched.project) == before
    assert SearchJob.objects.get().state == "done"


def test_a_lost_worker_or_a_crash_fails_the_search_and_keeps_the_design(app, searched, monkeypatch):
    app.post(f"{page_of(searched)}start/")
    for _attempt in range(3):
        queues.claim_next(SearchJob)
        SearchJob.objects.update(heard_at=timezone.now() - timedelta(minutes=5))
    assert "gave no design" in app.get(page_of(searched)).text
    monkeypatch.setattr(searches, "find", lambda study, progress: 1 / 0)
    app.post(f"{page_of(searched)}start/")
    work()
    assert "gave no design" in app.get(page_of(searched)).text
    assert diameters(searched) == [150] * 3


def test_the_design_follows_a_copy_and_new_names(app, searched):
    app.post(f"{searched.project.get_absolute_url()}duplicate/")
    copy = Project.objects.exclude(pk=searched.project_id).get().units.get()
    assert state_of(copy).report.results.least_cost.state == "current"
    app.post(f"{copy.get_absolute_url()}renumber/")
    assert diameters(copy) == [150] * 3


def test_the_project_file_holds_the_inputs_and_is_searched_when_opened(app, searched, store):
    data = json.loads(app.get(f"{searched.project.get_absolute_url()}project.json").content)
    assert "found" not in data["units"][0]
    assert data["units"][0]["prices"] == PRICES
    opened = store(data).units.get()
    work()
    assert diameters(opened) == [150] * 3


def test_the_memorial_tells_the_saving_the_changes_and_the_limits(app, searched):
    text = text_of(app.get(f"{searched.project.get_absolute_url()}memorial/"))
    saving = outcome_of(priced(flat_then_steep(), mode="design")).results.cost
    saving -= outcome_of(flat_then_steep()).results.cost
    assert f"a saving of R$ {saving:.0f}" in text
    assert "A smaller pipe, since those that arrive are smaller" in text
    assert "Other routes, pumping and the cost of drop pipes were not weighed" in text


def test_other_kinds_have_no_search(app, project):
    assert app.get(page_of(project.units.get())).status_code == 404


def search_state(unit):
    return state_of(unit).report.results.least_cost.state


@pytest.mark.parametrize("starts", [1, 2])
def test_cancelling_a_first_search_leaves_the_mode_as_it_was(app, unit, starts):
    before = project_data(unit.project)
    for _start in range(starts):
        app.post(f"{page_of(unit)}start/")
    app.post(f"{page_of(unit)}cancel/")
    assert project_data(unit.project) == before


def test_so_does_a_first_search_that_finds_nothing(app, unit):
    edit_sheet(app, unit, 2, "point_final_lps", "900")
    app.post(f"{page_of(unit)}start/")
    work()
    assert "gave no design" in app.get(page_of(unit)).text
    assert project_data(unit.project)["units"][0]["mode"] == "design"


def test_and_one_that_loses_its_worker(app, unit):
    app.post(f"{page_of(unit)}start/")
    for _attempt in range(3):
        queues.claim_next(SearchJob)
        SearchJob.objects.update(heard_at=timezone.now() - timedelta(minutes=5))
    assert SearchJob.objects.get().state == "failed"
    assert project_data(unit.project)["units"][0]["mode"] == "design"


def test_an_imported_section_is_added_to_the_kept_design(searched, engineer):
    outlet = project_data(searched.project)["units"][0]["manholes"][-1]
    rows = {
        "mode": "design",
        "manholes": [outlet, {"id": "Z", "ground_m": outlet["ground_m"] - 2}],
        "sections": [{"id": "new", "from": outlet["id"], "to": "Z", "length_m": 50}],
    }
    import_rows(searched, rows, engineer, replace=False)
    assert (diameters(searched)[:3], search_state(searched)) == ([150] * 3, "outdated")


@pytest.fixture
def town_searched(store):
    unit = store(priced(town(40), infiltration_lps_per_km=0.3)).units.get()
    work()
    return unit


def test_renumbering_and_its_undoing_leave_the_design_current(app, town_searched):
    unit, cost = town_searched, state_of(town_searched).report.results.cost
    page = Page(app, unit)
    keys = page.keys()
    for step in (page.renumber, page.undo, lambda: page.type("T-1", "id", "First")):
        assert step() == []
        assert search_state(unit) == "current"
        assert state_of(unit).report.results.cost == pytest.approx(cost)
    page.renumber()
    assert page.keys() != keys


def test_so_does_renumbering_during_the_search(app, unit, monkeypatch):
    def find_while_renumbered(study, progress):
        app.post(f"{unit.get_absolute_url()}renumber/")
        return finding.find(study, progress)

    monkeypatch.setattr(searches, "find", find_while_renumbered)
    app.post(f"{page_of(unit)}start/")
    work()
    assert (diameters(unit), search_state(unit)) == ([150] * 3, "current")


def test_a_design_kept_by_release_0_2_0_is_current_and_stays_so(app, store):
    data = json.loads((Path(__file__).parent / "searched-by-0.2.0.json").read_text())
    unit = store(data).units.get()
    assert search_state(unit) == "current"
    app.post(f"{unit.get_absolute_url()}renumber/")
    assert search_state(unit) == "current"
