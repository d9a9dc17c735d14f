import pytest

from projects.models import CriteriaProfile
from projects.review.digest import digest_of
from projects.review.utility_criteria import limits_of, loosenings
from reports.language.wording import say
from tests.networks import junction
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
