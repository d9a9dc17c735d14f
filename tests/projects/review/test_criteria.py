import json
import re

import pytest
from pydantic import TypeAdapter

from hydraulics import validate_system
from hydraulics.project.kinds import KINDS
from hydraulics.project.strictness import criteria_of
from projects.examples import EXAMPLES
from projects.forms.criteria import CriteriaForm
from projects.forms.nested import put
from projects.models import CriteriaProfile, RevisionFile
from projects.review.digest import Digest, digest_of
from projects.review.utility_criteria import limits_of, loosenings
from reports.language.wording import say
from tests.networks import junction
from tests.projects.pages import text_of
from tests.reviews import in_admin, submitted

PAGE = "/admin/projects/criteriaprofile/"


@pytest.fixture
def looser(quick_print, store, engineer, utility):
    def of(data, **limits):
        digest = digest_of(submitted(store(data), engineer, utility))
        found = loosenings(digest, {"network": limits})
        return {
            say(each.label): (say(each.used).split()[0], each.reference.value) for each in found
        }

    return of


def test_only_what_is_looser_than_the_utilitys_or_else_the_default_is_listed(looser):
    data = junction(criteria={"max_depth_ratio": 0.8, "max_depth_m": 4, "max_spacing_m": 120})
    assert looser(data, min_cover_m=1.2, max_depth_m=5, max_spacing_m=120) == {
        "Least cover under streets": ("0.9", 1.2),
        "Greatest y/D": ("0.8", 0.75),
    }


def test_what_a_preset_or_a_material_loosens_is_listed_too(looser):
    assert looser(junction(criteria={"preset": "nbr_14486"}))["Least tractive stress"] == ("0.6", 1)
    assert looser(junction(material="pvc")) == {"Manning's n": ("0.01", 0.013)}
    data = junction()
    data["units"][0]["sections"][1]["manning_n"] = 0.009
    assert looser(data) == {"Manning's n": ("0.009", 0.013)}


def test_the_profile_takes_valid_numbers_and_no_stale_page(desk, utility, revision):
    typed = {"version": 1, "network.min_cover_m": "2,5", "network.max_depth_ratio": "7"}
    refused = desk.post(PAGE, typed | {"basin.k1": "nan"})
    assert (refused.status_code, limits_of(utility)) == (409, {})
    assert "at most 0.93" in refused.text
    desk.post(PAGE, typed | {"network.max_depth_ratio": ""})
    assert "after you opened" in desk.post(PAGE, {"version": 1, "basin.k1": "1.3"}).text
    assert limits_of(utility) == {"network": {"min_cover_m": 2.5}}
    assert "— → 2.5" in utility.events.get(action="changed_criteria").text
    assert "2.5\xa0m" in desk.get(in_admin(revision)).text


def test_an_engineer_applies_a_profile(app, store, utility):
    limits = {"network": {"min_cover_m": 1.5, "max_depth_m": 6}, "basin": {"k1": 1.3}}
    CriteriaProfile.objects.create(utility=utility, limits=limits)
    project = store(junction(criteria={"max_depth_m": 6, "max_spacing_m": 90}))
    url = f"{project.get_absolute_url()}criteria/"
    assert [each.value for each in app.get(url).context["adoptions"]] == [1.5]
    app.post(url, {"utility": utility.pk})
    unit = project.units.get()
    assert unit.data["criteria"] == {"max_depth_m": 6, "max_spacing_m": 90, "min_cover_m": 1.5}
    assert unit.version == 2
    assert "already holds" in app.get(url).text


def test_only_the_changes_that_were_shown_are_applied(app, store, utility):
    CriteriaProfile.objects.create(utility=utility, limits={"network": {"min_cover_m": 1.5}})
    project = store(junction())
    url = f"{project.get_absolute_url()}criteria/"

    def apply(page):
        seen = re.findall(r'name="seen" value="(\w+)"', page.text)
        return app.post(url, {"utility": utility.pk, "seen": seen})

    shown = app.get(url)
    CriteriaProfile.objects.update(limits={"network": {"min_cover_m": 2.5}})
    refused = apply(shown)
    assert (refused.status_code, project.units.get().version) == (409, 1)
    assert "2.5" in text_of(refused)
    apply(refused)
    assert project.units.get().data["criteria"] == {"min_cover_m": 2.5}


def test_the_engineers_page_tells_what_applying_does_not_mend(app, store, utility):
    CriteriaProfile.objects.create(utility=utility, limits={"network": {"manning_n": 0.013}})
    data = junction()
    data["units"][0]["sections"][1]["manning_n"] = 0.009
    project = store(data)
    url = f"{project.get_absolute_url()}criteria/"
    page = text_of(app.post(url, {"utility": utility.pk}, follow=True))
    assert "already holds" not in page
    assert "0.009: BC 0.009 0.013 Waterworks" in page
    project.units.get().manholes.first().delete()
    page = text_of(app.get(url))
    assert "already holds" not in page
    assert "were not compared" in page


def test_a_revision_that_froze_only_its_criteria_is_read_from_its_inputs(
    quick_print, store, engineer, utility
):
    bores, criteria = [{"nominal_mm": 150, "bore_mm": 190}], {"max_depth_m": 6}
    revision = submitted(store(junction(bores=bores, criteria=criteria)), engineer, utility)
    frozen = json.loads(revision.read(RevisionFile.Kind.DIGEST))["en"]
    del frozen["units"]["net"]["used"]
    # As a release with another default would have frozen it.
    frozen["units"]["net"]["criteria"] = {"max_depth_m": [6], "min_cover_m": [0.8]}
    found = loosenings(TypeAdapter(Digest).validate_python(frozen), {}, revision)
    assert {each.label: say(each.used).split()[0] for each in found} == {
        "Greatest depth": "6",
        "True bore": "190",
        "Least cover under streets": "0.8",
    }


@pytest.mark.parametrize(
    "typed",
    [
        {"network.min_cover_m": "3", "network.max_depth_m": "2"},
        {"network.min_cover_m": "1.9", "network.max_depth_m": "2"},  # No pipe fits in 0.1 m.
        {"network.max_depth_m": "0.8"},  # Less than the default cover.
        {"network.max_depth_ratio": "0.6", "network.fast_depth_ratio": "0.7"},
        {"pump_station.min_delivery_mps": "2", "pump_station.max_delivery_mps": "2"},
        {"inverted_siphon.max_velocity_mps": "0.8"},
        {"small_bore.min_velocity_mps": "0.5", "small_bore.max_velocity_mps": "0.3"},
        {"septic_tank.min_length_ratio": "5"},
        {"filter_plant.min_first_bed_m": "2", "filter_plant.max_first_bed_m": "1.5"},
    ],
)
def test_limits_that_contradict_each_other_are_refused_and_kept_on_the_page(desk, utility, typed):
    refused = desk.post(PAGE, {"version": 1, **typed})
    assert (refused.status_code, limits_of(utility)) == (409, {})
    controls = (control for group in refused.context["form"].groups for control in group.inputs)
    assert {control.name: control.text for control in controls if control.messages} == typed
    assert "leaves no room for" in refused.text


def test_limits_that_only_just_agree_are_saved(desk, utility):
    typed = {"network.min_cover_m": "1.85", "network.max_depth_m": "2"}
    typed |= {"network.max_depth_ratio": "0.4", "inverted_siphon.sewer.manning_n": "0.012"}
    assert desk.post(PAGE, {"version": 1, **typed}).status_code == 302
    assert limits_of(utility)["inverted_siphon"] == {"sewer.manning_n": 0.012}


def test_a_contradiction_that_is_already_stored_is_told_to_both(app, desk, sewer, utility):
    CriteriaProfile.objects.create(utility=utility, limits={"network": {"max_depth_m": 0.5}})
    assert "leaves no room" in desk.get(PAGE).text
    assert "leaves no room" in app.get(f"{sewer.get_absolute_url()}criteria/").text


@pytest.mark.parametrize("kind", KINDS)
def test_no_limit_that_the_profile_takes_makes_a_unit_invalid(kind):
    """So a new pair of a least and a greatest value cannot be left out of the contradictions."""
    examples = (example.data() for example in EXAMPLES.values())
    data = next(each for each in examples if any(u["kind"] == kind for u in each["units"]))
    unit = next(unit for unit in data["units"] if unit["kind"] == kind) | {"from": []}
    unit.setdefault(
        "inflow", dict.fromkeys(("mean_lps", "peak_lps", "max_lps"), [1] * len(data["stages"]))
    )
    for name, criterion in criteria_of(kind).items():
        for factor in (
            (0.1, 0.5, 2, 10) if criterion.usual and criterion.counts_in(kind, unit) else ()
        ):
            value = type(criterion.usual.value)(criterion.usual.value * factor)
            if CriteriaForm({kind: {name: value}}).is_valid():
                put(applied := json.loads(json.dumps(unit)), criterion.path, value)
                assert validate_system({**data, "units": [applied], "budget": {}})
