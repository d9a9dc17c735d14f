import json
import re
from copy import deepcopy

import pytest

from hydraulics.core.checks import Status
from hydraulics.core.fields import find_about
from hydraulics.project.budget_inputs import Budget
from hydraulics.project.kinds import KINDS
from hydraulics.project.system import System
from hydraulics.units.basin.inputs import Basin
from projects.background import queues, searches
from projects.examples import EXAMPLES
from projects.forms.schema import specs_of
from projects.models import Budget as StoredBudget
from projects.models import Organisation, Project, Role, SearchJob
from projects.review import workflow
from projects.review.comparison import Comparison
from projects.review.input_changes import input_changes
from projects.storage.project_files import store_unit
from tests.budgets import price, street
from tests.cases import HOSTILE, paper_project, picture_url
from tests.networks import flat_then_steep, interceptor, junction, priced
from tests.projects.pages import text_of
from tests.reviews import edit_section, in_admin, member, returned, submitted, withdrawn


@pytest.fixture
def resubmit(quick_print, store, engineer, utility):
    """Submits a project as `before`, and again as `after`."""

    def both(before, after):
        project = store(before)
        first = submitted(project, engineer, utility)
        workflow.withdraw(first, engineer, "")
        project.units.all().delete()
        for position, unit in enumerate(after["units"]):
            store_unit(project, unit, position, engineer)
        own = {key: value for key, value in after.items() if key not in ("units", "format")}
        budget = StoredBudget.stored(project)
        budget.save_data(own.pop("budget", {}), budget.version, engineer)
        project.texts.all().delete()
        for key, text in own.pop("memorial", {}).items():
            project.texts.create(key=key, data=text)
        Project.objects.filter(pk=project.pk).update(data=own)
        return first, submitted(project, engineer, utility)

    return both


def told(changes):
    return {c.label: f"{c.before} > {c.after}".replace("\xa0", " ") for c in changes}


def test_the_same_project_has_no_changes_even_with_a_default_typed_in(resubmit):
    assert not Comparison(*resubmit(junction(), junction(criteria={"min_cover_m": 0.9})))


def test_inputs_results_and_verdicts_down_to_the_section(resubmit, desk):
    after = interceptor()
    after["units"][0]["sections"][0]["invert_up_m"] = 0.2
    revisions = resubmit(interceptor(), after)
    comparison = Comparison(*revisions)
    next_section, section, manhole = comparison.rows
    # The water in AB now runs shallower than in BC, which backs up into it.
    assert (next_section.name, next_section.verdicts[0].label) == ("BC", "Backwater")
    assert (section.name, manhole.name, comparison.better, comparison.worse) == ("AB", "A", 1, 1)
    assert told(section.inputs) == {"Upstream invert": "−0.024 m > 0.2 m"}
    # 0.019 m and then 0.243 m of fall in 63.03 m, under ground at 2.83 m.
    assert told(section.results)["Slope"] == "0.00030 m/m > 0.00386 m/m"
    assert told(section.results)["Upstream depth"] == "2.85 m > 2.63 m"
    (verdict,) = section.verdicts
    assert (verdict.label, verdict.before, verdict.after) == (
        "Tractive stress",
        Status.FAIL,
        Status.PASS,
    )
    assert "Section AB" in text_of(desk.get(in_admin(revisions[1], "changes/")))
    assert "Section AB" not in text_of(desk.get(in_admin(revisions[1], "changes/?q=zz&page=x")))


def test_sections_go_by_name_and_the_worsened_come_first(resubmit):
    after = junction()
    a, _b, c = after["units"][0]["sections"]
    after["units"][0]["sections"] = [c, {"id": "new", "from": "B", "to": "C", "length_m": 150}, a]
    first, *rest = Comparison(*resubmit(junction(), after)).rows
    assert (first.name, first.is_added, first.verdicts[0].after) == ("new", True, Status.WARN)
    assert [row.name for row in rest if row.is_removed] == ["BC"]
    assert not any(row.inputs for row in rest if row.name in ("AC", "CD"))


def test_units_criteria_and_the_projects_own_data(resubmit, desk):
    before = paper_project(years=(0, 10, 20))
    after = paper_project(years=(0, 10, 25), length_m=40.00001, criteria={"max_velocity_mps": 0.5})
    after |= {"title": HOSTILE, "logo": picture_url()}
    after["units"] += junction()["units"]
    revisions = resubmit(before, after)
    comparison = Comparison(*revisions)
    siphon, network = comparison.units
    assert told(siphon.inputs) == {
        "Length": "40 m > 40.00001 m",
        "Criteria › Greatest velocity": "3 m/s > 0.5 m/s",
    }
    assert any(v.is_worse and "velocity" in v.label for v in siphon.verdicts)
    assert network.is_added
    assert told(comparison.project)["Stages 3 › Year"] == "20 > 25"
    assert {"Title", "Logo on the cover"} < set(told(comparison.project))
    assert "<script>alert" not in desk.get(in_admin(revisions[1], "changes/")).text


def test_a_price_goes_by_its_item_and_is_named_by_its_description(resubmit):
    others = [price("bedding", "m³", 90), price("backfill", "m³", 20)]
    before = street(prices=[price("setting_out", "m", 5, illustrative=True), *others])
    after = street(prices=[*others, price("setting_out", "m", 7)])
    assert told(Comparison(*resubmit(before, after)).project) == {
        "Budget › Prices › Setting out of the pipeline › Price": "5 > 7",
        "Budget › Prices › Setting out of the pipeline › Illustrative": "yes > no",
    }


def test_the_prices_of_one_item_go_by_their_codes():
    a, b, c = (price("pipe", "m", 5, code=code) for code in "ABC")
    changes = told(input_changes(Budget, {"prices": [a, b, c]}, {"prices": [c | {"price": 6}, b]}))
    assert changes.pop("Prices › pipe, C › Price") == "5 > 6"
    assert changes.pop("Prices › pipe, A").endswith("> —")
    assert not changes


def test_a_row_put_in_or_taken_out_leaves_the_others_unchanged():
    censuses = [{"year": year, "population": year - 1500} for year in (1991, 2000, 2010)]
    unnamed = [{"initial_lps": flow, "final_lps": flow} for flow in (1, 2, 3)]
    before = {"censuses": censuses[1:], "point_flows": unnamed}
    after = {"censuses": censuses, "point_flows": unnamed[1:]}
    added, removed = input_changes(Basin, before, after)
    assert (added.label, added.before) == ("Censuses › 1991", "—")
    assert (removed.label[-2:], removed.after) == (" 1", "—")


def test_a_kept_least_cost_design_is_no_input(quick_print, store, engineer, utility):
    project, revisions = store(priced(flat_then_steep())), []
    for cover_m in (0.9, 1.2):
        unit = project.units.get()
        unit.data["criteria"]["min_cover_m"] = cover_m
        unit.save()
        searches.start(unit, engineer)
        searches.run(queues.claim_next(SearchJob))
        revisions.append(submitted(project, engineer, utility))
        workflow.withdraw(revisions[-1], engineer, "")
    comparison = Comparison(*revisions)
    assert list(told(comparison.units[0].inputs).values()) == ["0.9 m > 1.2 m"]
    assert any("Upstream invert" in told(row.results) for row in comparison.rows)


def test_the_budgets_totals_and_quantities(resubmit, desk):
    before, after = (street(bdi_percent=20, prices=[price("setting_out", "m", 5)]) for _ in "ab")
    after["units"][0] |= {"name": "Main"}
    after["units"][0]["sections"][1]["length_m"] = 45
    revisions = resubmit(before, after)
    comparison = Comparison(*revisions)
    # At R$ 6 with BDI: 110 m in the first stage, and 40 m and then 45 m in the second.
    second_stage = after["stages"][1]["name"]
    totals = {
        label: re.sub(r" \(partial.*?\)", "*", v) for label, v in told(comparison.totals).items()
    }
    assert totals == {"Total": "R$ 900.00* > R$ 930.00*", second_stage: "R$ 240.00* > R$ 270.00*"}
    quantities = told(comparison.quantities)
    assert quantities[f"Main › {second_stage} › Setting out of the pipeline"] == "40.00 m > 45.00 m"
    assert all(second_stage in label for label in quantities)
    page = text_of(desk.get(in_admin(revisions[1], "changes/")))
    assert "930.00" in page
    assert "Setting out of the pipeline" in page


def test_the_only_stage_does_not_repeat_the_total(resubmit):
    before, after = (street(prices=[price("setting_out", "m", each)]) for each in (5, 6))
    for section in (*before["units"][0]["sections"], *after["units"][0]["sections"]):
        section.pop("stage", None)
    assert list(told(Comparison(*resubmit(before, after)).totals)) == ["Total"]


def scaled(data):
    """With every flow, length and population a twentieth larger."""
    if isinstance(data, list):
        return [scaled(item) for item in data]
    if not isinstance(data, dict):
        return data
    if "mean_lps" in data:
        return {key: [flow * 1.05 for flow in flows] for key, flows in data.items()}
    grown = ("per_capita_lpd", "length_m", "head_m", "installed_capacity_lps")
    return {k: v * 1.05 if k in grown else scaled(v) for k, v in data.items()}


@pytest.mark.parametrize("slug", EXAMPLES)
def test_every_example_can_be_reviewed_and_compared(slug, resubmit, desk):
    data = EXAMPLES[slug].data()
    _first, second = resubmit(data, data | {"units": scaled(deepcopy(data["units"]))})
    assert desk.get(in_admin(second)).status_code == 200
    comparison = desk.get(in_admin(second, "changes/")).context["comparison"]
    assert any(unit.results for unit in comparison.units), "`scaled` moved no headline"
    labels = [change.label for unit in comparison.units for change in unit.inputs]
    assert [label for label in labels if "_" in label] == []


def test_it_starts_from_the_last_revision_that_this_utility_reviewed(
    quick_print, store, engineer, utility, approver, desk
):
    project, other = store(junction()), Organisation.objects.create(name="Other", kind="utility")
    returned(submitted(project, engineer, utility), approver)
    edit_section(project, "AC", length_m=120)
    returned(submitted(project, engineer, other), member(other, Role.APPROVER))
    withdrawn(submitted(project, engineer, utility), engineer)
    fourth = submitted(project, engineer, utility)
    page = desk.get(in_admin(fourth, "changes/")).context
    assert (page["since"].number, page["comparison"].worse) == (1, 1)
    assert "changed since revision 1" in desk.get(in_admin(fourth)).text
    assert "reviewed is revision 1" in desk.get(in_admin(fourth, "changes/?since=3")).text
    assert desk.get(in_admin(fourth, "changes/?since=2")).context["since"].number == 1


def test_if_all_were_withdrawn_it_starts_from_the_first_and_says_so(
    revision, engineer, utility, desk
):
    withdrawn(revision, engineer)
    withdrawn(submitted(revision.project, engineer, utility), engineer)
    page = desk.get(in_admin(submitted(revision.project, engineer, utility), "changes/"))
    assert page.context["since"] == revision
    assert "still to be reviewed" in page.text


@pytest.mark.parametrize("is_added", [True, False])
def test_a_unit_that_comes_or_goes_shows_its_inputs_and_rows(resubmit, is_added):
    alone, both = paper_project(), paper_project()
    alone["units"][0]["name"] = both["units"][0]["name"] = "Under the river"
    criteria = {"min_cover_m": 0.9, "max_depth_m": 6}
    both["units"] += junction(criteria=criteria, **{"from": [alone["units"][0]["id"]]})["units"]
    comparison = Comparison(*(resubmit(alone, both) if is_added else resubmit(both, alone)))

    def present(changes):
        assert {c.before if is_added else c.after for c in changes} == {"—"}
        return {c.label: (c.after if is_added else c.before).replace("\xa0", " ") for c in changes}

    (unit,) = comparison.units
    assert present(unit.inputs) == {
        "Also receives from": "Under the river",
        "Criteria › Least cover under streets": "0.9 m",
        "Criteria › Greatest depth": "6 m",
    }
    assert present(unit.results)
    rows = {row.name: row for row in comparison.rows}
    assert set(rows) == {"AC", "BC", "CD", *"ABCD"}
    assert present(rows["BC"].inputs)["Length"] == "50 m"


def fields_in(model, path=""):
    for key, spec in specs_of(model).items():
        yield path + key, spec
        if spec.model and find_about(spec.field) and key not in ("found", "justifications"):
            yield from fields_in(spec.model, f"{path}{key}.")


def test_every_input_has_a_label_and_every_choice_its_words():
    """Or the comparison would show its key."""
    told_apart = {"format", "logo", "units", "memorial"}
    for model in (System, *(kind.model for kind in KINDS.values())):
        for path, spec in fields_in(model):
            about = find_about(spec.field)
            assert about or path in told_apart, path
            if "Literal" in str(spec.field.annotation) and path != "kind":
                assert about.choices, path


def internal_words(data):
    """Every key and choice of the project file, in English, and the ids of these units."""
    models = (System, *(kind.model for kind in KINDS.values()))
    found = {*KINDS, *(unit["id"] for unit in data["units"])}
    for path, spec in (field for model in models for field in fields_in(model)):
        about = find_about(spec.field)
        found |= {path.rpartition(".")[2], *((about and about.choices) or ())}
    # These are Portuguese too.
    return {word for word in found if word.islower()} - {
        "material",
        "regime",
        "soda",
        "interceptor",
    }


@pytest.mark.parametrize("slug", EXAMPLES)
def test_no_id_or_english_key_reaches_a_reader_of_portuguese(slug, resubmit, desk, monkeypatch):
    """Every unit is replaced by one with another id, so that all is shown, on both sides."""
    before = EXAMPLES[slug].data()
    text = json.dumps(before["units"])
    for number, unit in enumerate(before["units"]):
        text = re.sub(rf'(?<!"kind": )"{re.escape(unit["id"])}"', f'"unit_{number}"', text)
    after = before | {"units": json.loads(text)}
    after["memorial"] = {key: {"text": "Texto."} for key in ("study_area", "unit_0/overview")}
    prices = [price("setting_out", "m", 5), price("pipe/no_such/1", "m", 5)]
    prices = [each | {"description": "Preço", "source": "Tabela"} for each in prices]
    after["budget"] = {"works": {"unit_0": {"copies": 2}}, "prices": prices}
    _first, second = resubmit(before, after)
    monkeypatch.setattr("projects.views.revisions.ROWS_PER_PAGE", 10_000)
    desk.cookies["django_language"] = "pt-br"
    page = text_of(desk.get(in_admin(second, "changes/")))
    shown = set(re.findall(r"[\w/-]+", page))
    assert "Memorial › Área de estudo" in page
    assert {word for word in shown if "_" in word} == set()
    assert shown & internal_words(after) == set()
    assert not {word for word in shown if "-" in word} & {unit["id"] for unit in before["units"]}
