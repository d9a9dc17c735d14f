import threading

import pytest
from django.db import connection

from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES
from projects.forms.schema import specs_of
from projects.models import StaleEditError, Unit
from projects.storage.project_files import project_data, without_searches
from projects.units import unit_form
from tests.cases import HOSTILE, outcome_of
from tests.cast import signed_in
from tests.projects.pages import LIVE, form_values, message_at, text_of, type_in


def saved(row):
    row.refresh_from_db()
    return row.data


@pytest.fixture
def url(unit):
    return unit.get_absolute_url()


def test_an_edit_is_saved_and_its_results_come_back(app, unit, url):
    response = type_in(app, url, {"barrels_mm": "400 + 450; 500", "max_head_loss_m": "0,5"})
    assert (saved(unit)["barrels_mm"], unit.data["max_head_loss_m"]) == ([400, 450, 500], 0.5)
    assert "Least peak velocity 0.87 m/s" in text_of(response)
    assert response.text.count("<svg") == 5
    assert "<html" not in response.text


def test_the_form_works_without_scripts(app, unit, url):
    assert type_in(app, url, {"length_m": "1.234,5"}, headers={}).url == url
    assert saved(unit)["length_m"] == 1234.5


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("length_m", "-40", "greater than 0"),
        ("length_m", "NaN", "not a number"),
        ("length_m", "", "required"),
        ("length_m", "1,234", "two ways. Which did you mean? 1.234 m 1234 m"),
        ("barrels_mm", "400 + big", "“big” is not a number"),
        ("barrels_mm", "400,500", "mean? 400.5 mm 400 mm + 500 mm"),
        ("fittings.exit", "1.5", "whole number"),
        ("inflow.peak_lps.1", "100", "less than the mean flow, 200 L/s"),
        ("inflow.max_lps.2", "", "required"),
        ("sewer.diameter_mm", "300", "carries at most"),
    ],
)
def test_bad_input_is_told_at_its_field_and_kept(app, url, name, text, words):
    response = type_in(app, url, {name: text})
    assert words in message_at(response, name)
    assert "<svg" not in response.text
    reopened = app.get(url)
    assert form_values(reopened)[name] == [text]
    assert words in message_at(reopened, name)


def test_a_number_is_not_ambiguous_when_only_one_reading_is_possible(app, unit, url):
    type_in(app, url, {"sewer.diameter_mm": "1,200", "sewer.invert_m": "384,125"})
    assert (saved(unit)["sewer"]["diameter_mm"], unit.data["sewer"]["invert_m"]) == (1200, 384.125)


def test_text_stays_text(app, project, unit, url):
    response = type_in(app, url, {"name": f"{HOSTILE}\x00", "profile.obstacle": HOSTILE})
    assert saved(unit)["name"] == HOSTILE
    for page in (response, app.get(url), app.get(project.get_absolute_url())):
        assert "<script>alert" not in page.text
        assert HOSTILE in text_of(page)


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize("slug", EXAMPLES)
def test_saving_untouched_forms_changes_no_result(app, store, slug, language):
    data = EXAMPLES[slug].data()
    project = store(data)
    app.cookies["django_language"] = language
    for unit in project.units.all():
        assert type_in(app, unit.get_absolute_url(), {}).status_code == 200
    assert outcome_of(without_searches(project_data(project))).results == outcome_of(data).results


@pytest.mark.parametrize("kind", KINDS)
def test_every_field_of_a_kind_is_on_its_form(project, unit, kind):
    form = unit_form(Unit(project=project, kind=kind), {}, [unit])
    shown = {key for fieldset in form.fieldsets for key in fieldset.layout.fields}
    assert shown == set(specs_of(KINDS[kind].model)) - {
        "id",
        "kind",
        "manholes",
        "sections",
        "prices",
        "found",
        "propose_blanks",
    }


def test_a_stale_tab_is_refused_and_shown_the_difference(app, colleague, unit, url):
    stale = form_values(app.get(url)) | {"length_m": "50"}
    type_in(signed_in(colleague), url, {"length_m": "60"})
    for headers in (LIVE, {}):
        response = app.post(url, stale, headers=headers)
        assert response.status_code == 409
        assert "Colleague changed this page" in text_of(response)
        assert "Length 60 50" in text_of(response)
    assert form_values(response)["length_m"] == ["50"]
    assert saved(unit)["length_m"] == 60
    app.post(url, stale | {"overwrite": unit.version})
    assert saved(unit)["length_m"] == 50


def test_a_save_sent_twice_is_no_conflict(app, unit, url):
    posted = form_values(app.get(url)) | {"length_m": "50"}
    assert [app.post(url, posted, headers=LIVE).status_code for _ in range(2)] == [200, 200]


def test_of_two_saves_at_once_one_wins(transactional_db, unit, engineer):
    barrier, winners = threading.Barrier(2), []

    def save(length):
        row = Unit.objects.get(pk=unit.pk)
        barrier.wait()
        try:
            row.save_data(row.data | {"length_m": length}, 1, engineer)
            winners.append(length)
        except StaleEditError:
            pass
        finally:
            connection.close()

    threads = [threading.Thread(target=save, args=[length]) for length in (50, 60)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert winners == [saved(unit)["length_m"]]


def test_units_follow_a_removed_and_an_added_stage(app, project, unit, url):
    stale, data_url = form_values(app.get(url)), f"{project.get_absolute_url()}data/"
    type_in(app, data_url, {"remove": "stages:1"}, headers={})
    assert saved(unit)["inflow"]["max_lps"] == [130, 534]
    response = app.post(url, stale, headers=LIVE)
    assert response.status_code == 409
    assert 'name="overwrite"' not in response.text

    type_in(app, data_url, {"add": "stages"}, headers={})
    assert [stage["year"] for stage in saved(project)["stages"]] == [0, 20, 30]
    assert "required" in message_at(app.get(url), "inflow.mean_lps.2")


def test_a_fault_in_the_stages_is_pointed_to_from_the_unit(app, project, url):
    response = type_in(app, f"{project.get_absolute_url()}data/", {"stages.1.year": "0"})
    assert "must rise" in message_at(response, "stages.1.year")
    assert 'data/#stages.1.year"' in app.get(url).text


def test_a_recalculation_takes_a_fixed_number_of_queries(app, url, django_assert_max_num_queries):
    posted = form_values(app.get(url)) | {"length_m": "50"}
    with django_assert_max_num_queries(16):
        app.post(url, posted, headers=LIVE)


@pytest.fixture
def sao_joao(store):
    return {unit.key: unit for unit in store(EXAMPLES["sao-joao"].data()).units.all()}


def test_a_pasted_block_grows_its_list_and_keeps_what_cannot_be_read(app, sao_joao):
    station = sao_joao["elevatoria"]
    url = station.get_absolute_url()
    type_in(app, url, {"add": "pump_curve"}, headers={})
    block = {"paste_at": "pump_curve.0.head_m", "paste": "14\t\r\n12,5\t32%\tn/d"}
    assert type_in(app, url, block, headers={}).url == f"{url}#pump_curve.0.head_m"
    assert saved(station)["pump_curve"] == [
        {"head_m": 14},
        {"head_m": 12.5, "efficiency": 0.32, "npsh_m": "n/d"},
    ]
    for refused in (
        {"paste": "1\t2\t3\t4"},
        {"paste": "1\n" * 201},
        {"paste_at": "pump_curve.7.x"},
    ):
        assert type_in(app, url, block | refused, headers={}).status_code == 400
    assert len(saved(station)["pump_curve"]) == 2


def test_a_fault_downstream_is_not_the_intakes(app, sao_joao):
    url = sao_joao["captacao"].get_absolute_url()
    assert "Flow in a storm: Elevatória" in text_of(app.get(url))
    answer = type_in(app, sao_joao["elevatoria"].get_absolute_url(), {"pump_axis_m": "-5.01"})
    assert "below the well's floor" in text_of(answer)
    assert saved(sao_joao["elevatoria"])["pump_axis_m"] == -5.01
    assert "complete or correct" not in text_of(app.get(url))
