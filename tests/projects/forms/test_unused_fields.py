"""What was typed for a choice that is not taken is kept, and stops nothing."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from hydraulics import read_system
from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES
from projects.forms.schema import specs_of
from projects.models import Project
from tests.cases import faults_in, outcome_of, project
from tests.projects.pages import message_at, text_of, type_in

BASIN = {"id": "b", "kind": "basin", "per_capita_lpd": 150, "lots": 100, "people_per_lot": 3}
CONDITIONAL = [
    (kind, key, spec.about.when)
    for kind in KINDS
    for key, spec in specs_of(KINDS[kind].model).items()
    if spec.about.when
]


def test_a_new_stage_wants_no_value_for_a_method_not_in_use(app, store):
    stored = store(project([BASIN | {"population_method": "lots", "population": [10, 20]}]))
    home, unit = stored.get_absolute_url(), stored.units.get().get_absolute_url()
    page = app.get(type_in(app, f"{home}data/", {"add": "stages"}, headers={}).url)
    assert "Type the new stage's values" not in text_of(page)
    assert not app.get(home).context["pointers"]
    assert app.get(f"{home}memorial/").status_code == 200

    content = app.get(f"{home}project.json").content
    assert json.loads(content)["units"][0]["population"] == [10, 20, None]
    assert read_system(content).units[0].lots == 100
    app.post("/projects/upload/", {"file": SimpleUploadedFile("p.json", content)})
    assert Project.objects.exclude(pk=stored.pk).get().units.get().data["population"][1] == 20

    answer = type_in(app, unit, {"population_method": "typed"})
    assert "required" in message_at(answer, "population.2")


@pytest.mark.parametrize(("kind", "key", "when"), CONDITIONAL)
def test_a_bad_value_counts_only_under_its_choice(kind, key, when):
    (choice, *values), specs = when, specs_of(KINDS[kind].model)
    other = next(each for each in specs[choice].about.choices if each not in values)
    unit = {"id": "u", "kind": kind, key: "bad"}
    for taken, is_faulted in ((values[0], True), (other, False)):
        paths = [path for path, _words in faults_in(project([unit | {choice: taken, "x": 1}]))]
        assert ((key,) in paths) == is_faulted


def test_a_choice_that_is_not_in_use_switches_nothing_on():
    data = EXAMPLES["treatment"].data()
    tank = data["units"][1] | {"method": "nbr"}
    spoilt = tank | {"sludge_disposal": "lime_chamber", "lime_g_per_l": -1}
    results = [outcome_of(data | {"units": [each]}).results for each in (tank, spoilt)]
    assert results[0] == results[1]
