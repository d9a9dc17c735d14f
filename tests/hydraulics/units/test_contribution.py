"""A treatment unit takes its people and its flow from upstream, and never differs in silence."""

from pytest import approx

from projects.examples import EXAMPLES
from tests.cases import faults_in, flows, outcome_of, project
from tests.treatment import designed, plant, tank, unmet

# 880 people in the last stage, who return 100 L a day each.
BASIN = {"id": "basin", "kind": "basin", "population": [500, 880], "per_capita_lpd": 125}
ONE_LPS = flows([0.5, 1], [1, 2], [1, 3])


def fed(sender="basin", **changes):
    return plant(**{"people": None, "per_capita_lpd": None, "from": [sender]} | changes)


def sized_for(outcome):
    return outcome.results.served.people, outcome.results.served.flow_lpd


def test_nothing_is_typed_twice():
    outcome = designed(BASIN, fed())
    assert sized_for(outcome) == approx((880, 88_000))
    assert outcome.results.stone_m3 == approx(880 * 0.027 / 1.5)
    assert (outcome.outflow, unmet(outcome)) == (outcome.inflow.flows, {})


def test_people_are_counted_once_through_the_units_between():
    communal = tank(people=880, per_capita_lpd=None) | {"from": ["basin"]}
    school = tank(id="school", people=120, per_capita_lpd=50)
    outcome = designed(BASIN, communal, school, fed(**{"from": ["tank", "school"]}))
    assert sized_for(outcome) == approx((1000, 94_000))


def test_the_greater_of_two_disagreeing_values_governs_with_a_warning():
    both = {"people_agreement": "warn", "flow_agreement": "warn"}
    more = designed(BASIN, fed(people=1000, per_capita_lpd=100))
    less = designed(BASIN, fed(people=500, per_capita_lpd=80))
    assert (sized_for(more), unmet(more)) == ((1000, 100_000), both)
    assert (sized_for(less), unmet(less)) == (approx((880, 88_000)), both)
    assert unmet(designed(BASIN, fed(people=880, per_capita_lpd=100))) == {}


def test_a_typed_flow_needs_the_people_or_their_share():
    by_share = designed(plant(people=None, per_capita_lpd=120, inflow=ONE_LPS))
    by_people = designed(plant(people=720, per_capita_lpd=None, inflow=ONE_LPS))
    assert sized_for(by_share) == sized_for(by_people) == (720, 86_400)


def test_a_typed_flow_upstream_leaves_the_people_unknown():
    ((path, message),) = faults_in(project([BASIN | {"inflow": ONE_LPS}, fed()]))
    assert path == ("people",)
    assert "how many people" in message


def test_no_flow_is_refused():
    ((path, message),) = faults_in(project([BASIN | {"population": [0, 0]}, fed()]))
    assert path == ("people",)
    assert "No flow" in message


def test_too_few_people_for_the_flow_warns():
    outcome = designed(plant(people=100, per_capita_lpd=None, inflow=ONE_LPS))
    assert unmet(outcome) == {"bod_strength": "warn"}


def test_raw_sewage_from_a_conventional_network_warns_until_its_bod_is_typed():
    data = EXAMPLES["neighbourhood"].data()
    (network,) = (unit["id"] for unit in data["units"] if unit["kind"] == "network")
    for bod, warns in ((None, True), (27, False)):
        units = [*data["units"], fed(network, bod_g_per_person_day=bod)]
        assert ("settled_sewage" in unmet(outcome_of(data | {"units": units}))) is warns


def test_a_plant_takes_its_people_from_a_small_bore_network():
    """The book's street has 220 lots of 5 people, four in five of them occupied."""
    street = EXAMPLES["small-bore"].data()["units"][0]
    assert sized_for(designed(street, fed(**{"from": [street["id"]]}))) == approx((880, 88_000))
