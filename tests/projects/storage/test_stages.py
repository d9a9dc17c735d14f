"""Stages that stay keep their flows. Expected flows are worked by hand, on straight lines."""

from copy import deepcopy

import pytest

from hydraulics import calculate, validate_system
from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES
from projects.forms.schema import specs_of
from projects.models import Budget
from projects.storage.project_files import project_data
from tests.cases import paper_project, project
from tests.cast import signed_in
from tests.networks import network, points
from tests.projects.pages import LIVE, form_values, text_of, type_in

YEARS = (2027, 2037, 2047)
BY_STAGE = ("population", "floating_population", "zone_population", "zone_floating_population")


def basin(initial=2, final=14, years=YEARS, **more):
    unit = {"id": "b", "kind": "basin", "name": "North", "per_capita_lpd": 150}
    unit |= {"population_method": "lots", "lots": 0, "people_per_lot": 3}
    hospital = {"name": "Hospital", "initial_lps": initial, "final_lps": final}
    return project([unit | {"point_flows": [hospital]} | more], years)


def data_url(stored):
    return f"{stored.get_absolute_url()}data/"


def press(app, stored, **entries):
    """The page that a button of the stages leads to."""
    return app.get(type_in(app, data_url(stored), entries, headers={}).url)


def data_of(stored):
    stored.refresh_from_db()
    return project_data(stored)


def means(stored):
    data = data_of(stored)
    (outcome,) = calculate(validate_system(data)).values()
    years = (stage["year"] for stage in data["stages"])
    return pytest.approx(dict(zip(years, outcome.outflow.mean_lps, strict=True)))


@pytest.mark.parametrize(
    ("entries", "flows"),
    [
        ({"remove": "stages:2"}, {2027: 2, 2037: 8}),
        ({"remove": "stages:0"}, {2037: 8, 2047: 14}),
        ({"remove": "stages:1"}, {2027: 2, 2047: 14}),
        ({"add": "stages"}, {2027: 2, 2037: 8, 2047: 14, 2057: 20}),
        ({"insert_stage": "", "stage_year": "2025"}, {2025: 0.8, 2027: 2, 2037: 8, 2047: 14}),
        ({"insert_stage": "", "stage_year": "2042"}, {2027: 2, 2037: 8, 2042: 11, 2047: 14}),
    ],
)
def test_a_point_flow_stays_on_its_line(app, store, entries, flows):
    stored = store(basin())
    press(app, stored, **entries)
    assert means(stored) == flows


def test_the_change_is_told_once(app, store):
    stored = store(basin())
    told = (
        "North, Hospital: the initial and final point flows were 2 and 14 L/s, and are now 2 and 8"
    )
    assert told in text_of(press(app, stored, remove="stages:2"))
    assert told not in text_of(app.get(data_url(stored)))


def test_a_falling_flow_is_kept_down_to_one_stage_and_back(app, store):
    stored = store(basin(14, 2, (2027, 2047)))
    press(app, stored, remove="stages:0")
    assert means(stored) == {2047: 2}
    press(app, stored, add="stages")
    assert means(stored) == {2047: 2, 2057: 2}


def test_a_line_that_would_pass_below_zero_needs_consent(app, store):
    stored = store(basin(14, 2))
    page = text_of(press(app, stored, add="stages"))
    assert "The stage was not added" in page
    assert "the point flow of 2047 goes from 2 to 4.66" in page
    assert means(stored) == {2027: 14, 2037: 8, 2047: 2}
    assert "goes from 2 to 4.66" in text_of(press(app, stored, insert_stage="2057"))
    assert means(stored) == {2027: 14, 2037: 28 / 3, 2047: 14 / 3, 2057: 0}


def four_stages(slug):
    """An example over four uneven stages, with a rising point flow wherever one can be."""
    data = EXAMPLES[slug].data()
    first = data["stages"][0]["year"]
    data["stages"] = [{"name": f"S{n}", "year": first + n} for n in (3, 6, 13, 20)]
    for unit in data["units"]:
        lists = [(unit, key) for key in (*BY_STAGE, "occupancy") if key in unit]
        for holder, key in lists + [(unit["inflow"], key) for key in unit.get("inflow", ())]:
            low, high = holder[key][0], holder[key][-1]
            holder[key] = [low + (high - low) * share for share in (0, 0.5, 0.7, 1)]
        if unit["kind"] == "basin":
            unit["point_flows"] = [{"initial_lps": 0.1, "final_lps": 0.3}]
        for section in unit.get("sections", ())[:3]:
            section |= points(0.01, 0.03)
        if unit.get("mode") == "least_cost":
            unit["mode"] = "design"
        if unit["kind"] == "pump_station":  # Or else it is sized anew for the last stage.
            unit.setdefault("design_flow_lps", 40 if "pump_curve" in unit else 10)
    return data


def flows_by_year(data):
    """What enters and leaves each unit. A new first or last stage is typed like its neighbour."""
    data = deepcopy(data)
    for unit in data["units"]:
        for values in (
            *(unit.get(k) for k in (*BY_STAGE, "occupancy")),
            *unit.get("inflow", {}).values(),
        ):
            for end, inner in ((0, 1), (-1, -2)) if values else ():
                values[end] = values[inner] if values[end] is None else values[end]
    return {
        (stage["year"], key, side, name): values[index]
        for key, outcome in calculate(validate_system(data)).items()
        for side, flows in (("in", outcome.inflow.flows), ("out", outcome.outflow))
        for name, values in flows
        for index, stage in enumerate(data["stages"])
    }


@pytest.mark.parametrize("change", ["stages:0", "stages:1", "stages:3", 1, 9, 23])
@pytest.mark.parametrize("slug", EXAMPLES)
def test_in_every_example_the_stages_that_stay_keep_their_flows(app, store, slug, change):
    data = four_stages(slug)
    stored, before = store(data), flows_by_year(data)
    if isinstance(change, str):
        press(app, stored, remove=change)
    else:
        press(app, stored, insert_stage="", stage_year=data["stages"][0]["year"] - 3 + change)
    assert len(data_of(stored)["stages"]) == (3 if isinstance(change, str) else 5)
    after = flows_by_year(data_of(stored))
    both = before.keys() & after.keys()
    assert len(both) == min(len(before), len(after))
    assert {k: after[k] for k in both} == pytest.approx({k: before[k] for k in both}, abs=1e-5)


def test_the_examples_have_every_kind():
    assert {u["kind"] for each in EXAMPLES.values() for u in each.data()["units"]} == set(KINDS)


def test_every_initial_value_is_declared_with_its_final_one():
    models = [kind.model for kind in KINDS.values()]
    for model in models:
        models += (spec.model for spec in specs_of(model).values() if spec.model)
        ends = [key for key in specs_of(model) if "initial" in key or "final" in key]
        assert ends == list(model.stage_ends), model


def test_a_stage_between_two_is_interpolated_and_later_works_keep_their_year(app, store):
    data = network({"A": 100, "B": 99, "C": 98}, [("A", "B", 50, {"stage": 2}), ("B", "C", 50)])
    data["units"] += basin(population_method="typed", population=[1000, 2001])["units"]
    data["units"][1]["inflow"] = {key: [10, 30] for key in ("mean_lps", "peak_lps", "max_lps")}
    stored = store(data | {"budget": {"works": {"net": {"stage": 2}}}})
    page = press(app, stored, insert_stage="", stage_year="5")
    assert "interpolated by year. Check them in: North." in text_of(page)
    net, north = data_of(stored)["units"]
    assert (north["population"], north["inflow"]["max_lps"]) == ([1000, 1250, 2001], [10, 15, 30])
    assert [section.get("stage") for section in net["sections"]] == [3, None]
    assert Budget.of(stored).data == {"works": {"net": {"stage": 3}}}


def test_sections_of_a_removed_last_stage_are_told_of(app, store):
    data = network({"A": 100, "B": 99, "C": 98}, [("A", "B", 50, {"stage": 2}), ("B", "C", 50)])
    page = text_of(press(app, store(data), remove="stages:1"))
    assert "1 section(s) of the removed stage go to “Stage 1”, and add their" in page


@pytest.mark.parametrize(
    ("year", "words"),
    [("", "as a number"), ("soon", "as a number"), ("9999", "as a number"), ("2037", "already")],
)
def test_a_stage_needs_a_year_of_its_own(app, store, year, words):
    stored = store(basin())
    assert words in text_of(press(app, stored, insert_stage="", stage_year=year))
    assert data_of(stored) == basin()


def retype_last_year(app, stored, *keystrokes):
    """Gives the last answer, and what the page would post next."""
    posted = form_values(app.get(data_url(stored)))
    for text in keystrokes:
        posted["stages.2.year"] = text
        answer = app.post(data_url(stored), posted, headers=LIVE)
        stored.refresh_from_db()
        posted["version"] = stored.version
    return answer, posted


def test_a_retyped_year_tells_what_it_moves_and_offers_to_keep_it(app, store):
    stored = store(basin())
    answer, posted = retype_last_year(app, stored, "", "205", "2057")
    assert "the point flow of 2037 goes from 8 to 6 L/s" in text_of(answer)
    assert means(stored) == {2027: 2, 2037: 6, 2057: 14}
    for _click in range(2):
        page = app.post(data_url(stored), posted | {"keep_flows": ""}, follow=True)
        assert 'name="keep_flows"' not in page.text
        assert means(stored) == {2027: 2, 2037: 8, 2057: 20}


def test_a_retyped_year_is_told_of_without_scripts(app, store):
    page = press(app, store(basin()), **{"stages.2.year": "2057"})
    assert "goes from 8 to 6 L/s" in text_of(page)


def test_a_stage_whose_year_was_cleared_is_removed_by_the_year_it_had(app, store):
    stored = store(basin())
    _answer, posted = retype_last_year(app, stored, "")
    app.post(data_url(stored), posted | {"remove": "stages:2"})
    assert means(stored) == {2027: 2, 2037: 8}


def test_a_flow_that_cannot_be_read_stays_and_is_named(app, store):
    stored = store(basin(final="l4"))
    assert "last stages: North, Hospital." in text_of(press(app, stored, remove="stages:2"))
    assert data_of(stored)["units"] == basin(final="l4")["units"]


def test_pasted_stages_are_known_by_their_years(app, store):
    stored = store(basin(years=(2027, 2047), occupancy=[0.5, 1]))
    press(app, stored, paste_at="stages.0.name", paste="A\t2027\nB\t2037\nC\t2047")
    assert means(stored) == {2027: 2, 2037: 8, 2047: 14}
    assert data_of(stored)["units"][0]["occupancy"] == [0.5, 0.75, 1]


def test_a_colleagues_stale_page_changes_no_flow(app, colleague, store):
    stored, other = store(basin()), signed_in(colleague)
    stale = form_values(other.get(data_url(stored)))
    press(app, stored, remove="stages:2")
    assert other.post(data_url(stored), stale | {"remove": "stages:0"}).status_code == 409
    assert means(stored) == {2027: 2, 2037: 8}


def test_a_new_last_stage_says_who_needs_values(app, store):
    page = press(app, store(paper_project()), add="stages")
    assert "Type the new stage's values in: Inverted siphon “siphon”." in text_of(page)
