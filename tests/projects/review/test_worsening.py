"""A justification counts only for the values that it was written for."""

import json
import re
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from lxml import html as markup

from hydraulics import calculate, validate_system
from projects.models import Project
from projects.storage.justifications import follow_renamed_subjects
from reports.memorial.build import build_memorial
from reports.memorial.html import Medium, memorial_body
from tests.networks import fixed, network
from tests.projects.pages import text_of
from tests.reports.memorials import words
from tests.reviews import edit_section, in_admin, returned, submission

pytestmark = pytest.mark.usefixtures("quick_print")
WHY = "The jetting lorry reaches this far."


def street(first_m=81.6, second_m=85, limit_m=80, **more):
    """Only the spacing of its manholes is not met."""
    grounds, sections = {"A": 104, "B": 102, "C": 100}, [("A", "B", first_m), ("B", "C", second_m)]
    return network(grounds, sections, criteria={"max_spacing_m": limit_m}, **more)


@pytest.fixture
def send(app, utility):
    """Posts the page with `WHY` in its box. It saves, and submits if asked to."""

    def post(project, *, submit=False, text=WHY, **more):
        posted = submission(app, project, utility, text) | more
        if not submit:
            del posted["submit"]
        return app.post(f"{project.get_absolute_url()}review/", posted)

    return post


@pytest.fixture
def justified(store, send):
    project = store(street())
    send(project)
    return project


def page(app, project, name="review"):
    return text_of(app.get(f"{project.get_absolute_url()}{name}/")).replace("\xa0", " ")


def tick(app, project):
    html = app.get(f"{project.get_absolute_url()}review/").text
    return re.findall(r'name="confirmed" value="(\w+)"', html)


def set_limit(project, limit_m):
    unit = project.units.get()
    unit.data["criteria"]["max_spacing_m"] = limit_m
    unit.save()


def without_values(project):
    """As release 0.2.0 stored it."""
    project.refresh_from_db()
    for given in project.data["justifications"]:
        given.pop("written_for", None)
    project.save()


def test_a_worse_value_is_neither_submitted_nor_printed_until_confirmed(app, justified, send):
    edit_section(justified, "AB", length_m=160)
    refused = send(justified, submit=True)
    assert (refused.status_code, justified.submitted.count()) == (409, 0)
    assert "Confirm or rewrite" in refused.text
    assert "AB: 81.6 m → 160.0 m" in page(app, justified)
    memorial = page(app, justified, "memorial")
    assert f"{WHY} Applies to: BC. Not justified" in memorial
    assert "was written: AB, 160.0 m (≤ 80.0 m)." in memorial

    send(justified, confirmed=tick(app, justified))
    assert f"{WHY} Applies to: AB; BC." in page(app, justified, "memorial")
    assert send(justified, submit=True).status_code == 302


def test_the_text_is_left_out_when_it_covers_nothing(app, justified):
    for name in ("AB", "BC"):
        edit_section(justified, name, length_m=160)
    assert WHY not in page(app, justified, "memorial")
    assert WHY in page(app, justified)


def test_rewriting_confirms(justified, send):
    edit_section(justified, "AB", length_m=160)
    assert send(justified, submit=True, text="A longer hose was bought.").status_code == 302


def test_a_tick_confirms_only_the_values_that_stood_beside_it(app, justified, send):
    edit_section(justified, "AB", length_m=90)
    seen = tick(app, justified)
    edit_section(justified, "AB", length_m=160)
    assert send(justified, submit=True, confirmed=seen).status_code == 409


@pytest.mark.parametrize(
    ("length_m", "limit_m", "status"),
    [
        (81.0, 80, 302),
        (81.62, 80, 302),  # It is printed as 81.6.
        (81.6, 81, 302),
        (81.7, 80, 409),
        (81.6, 50, 409),
        (160, 159.5, 409),  # It misses by less, but only since the limit was moved too.
    ],
)
def test_what_counts_as_worse(justified, send, length_m, limit_m, status):
    edit_section(justified, "AB", length_m=length_m)
    set_limit(justified, limit_m)
    assert send(justified, submit=True).status_code == status


def test_small_steps_add_up_and_a_way_back_needs_nothing(app, justified, send):
    asked = []
    for length_m in (81.0, 81.6, 81.63, 81.66, 81.6):
        edit_section(justified, "AB", length_m=length_m)
        send(justified)
        asked.append(bool(tick(app, justified)))
    assert asked == [False, False, False, True, False]


def test_a_least_value_is_worse_when_lower_and_worst_when_it_is_gone(app, sewer, send):
    send(sewer)
    edit_section(sewer, "AB", invert_up_m=-0.035)
    assert re.search(r"AB: 0\.\d+ Pa → 0\.\d+ Pa", page(app, sewer))
    edit_section(sewer, "AB", invert_up_m=-0.1)
    assert re.search(r"AB: 0\.\d+ Pa → —", page(app, sewer))


def test_one_more_obstacle_on_the_same_section_needs_confirming(app, store, send):
    def crossing(at_m):
        return {"section": "AB", "at_m": at_m, "level_m": 101}

    sections = [("A", "B", 50, fixed(150, 102.5, 101.5))]
    project = store(network({"A": 104, "B": 103}, sections, obstacles=[crossing(10), crossing(20)]))
    send(project)
    unit, asked = project.units.get(), []
    for places in ([20], [20, 10], [10, 20, 30]):
        unit.data["obstacles"] = list(map(crossing, places))
        unit.save()
        asked.append(bool(tick(app, project)))
    assert asked == [False, False, True]


def test_values_follow_renumbering(app, justified):
    app.post(f"{justified.units.get().get_absolute_url()}renumber/")
    assert not tick(app, justified)
    edit_section(justified, "1-1", length_m=84)
    assert "1-1: 81.6 m → 84.0 m" in page(app, justified)


def test_a_removed_sections_value_does_not_pass_to_its_namesake(app, store, send, engineer):
    project = store(street(160, 85))
    send(project)
    project.units.get().sections.first().delete()
    follow_renamed_subjects(project, "net", {"BC": "AB"}, engineer)
    (given,) = project.data["justifications"]
    assert [v["value"] for v in given["written_for"] if v["subject"] in ("AB", "BC")] == [85]


def test_an_outlets_justification_follows_its_manhole(store, engineer):
    value = {"subject": "outlet:C", "value": 2, "limit": 1}
    given = {"unit": "net", "check": "head", "subjects": ["outlet:C"], "text": WHY}
    project = store(street() | {"justifications": [given | {"written_for": [value]}]})
    follow_renamed_subjects(project, "net", {}, engineer, {"C": "PV-3"})
    (given,) = project.data["justifications"]
    assert given["subjects"] == [given["written_for"][0]["subject"]] == ["outlet:PV-3"]


def printed(data):
    system = validate_system(data | {"language": "en"})
    return words(memorial_body(build_memorial(system, calculate(system)), Medium()))


def test_the_project_file_carries_the_values(app, justified):
    data = app.get(f"{justified.get_absolute_url()}project.json").json()
    assert WHY in printed(data)
    for section in data["units"][0]["sections"]:
        section["length_m"] = 160
    assert WHY not in printed(data)
    file = SimpleUploadedFile("a.json", json.dumps(data).encode())
    app.post("/projects/upload/", {"file": file})
    assert tick(app, Project.objects.latest("pk"))


def test_a_justification_without_values_is_printed_and_confirmed_once(app, store, send):
    given = {"unit": "net", "check": "spacing", "subjects": ["AB", "BC"], "text": WHY}
    data = street() | {"justifications": [given]}
    assert WHY in printed(data)
    assert "yet to confirm" not in printed(data)
    project = store(data)
    assert f"{WHY} Applies to: AB; BC. The engineer has yet" in page(app, project, "memorial")
    assert send(project, submit=True).status_code == 409
    assert send(project, submit=True, confirmed=tick(app, project)).status_code == 302


def test_an_upgrade_takes_the_values_from_the_first_revision_with_that_text(
    app, justified, send, store, approver
):
    for length_m in (81.6, 160):
        edit_section(justified, "AB", length_m=length_m)
        send(justified, submit=True, confirmed=tick(app, justified))
        returned(justified.submitted.first(), approver)
    never_sent = store(street())
    send(never_sent)
    for project in (justified, never_sent):
        without_values(project)
    migration = next(
        import_module(f"projects.migrations.{path.stem}")
        for path in (apps.get_app_config("projects").path / Path("migrations")).glob(
            "*_justified_*"
        )
    )
    migration.record_values(apps, SimpleNamespace(connection=connection))
    assert "written: AB: 81.6 m → 160.0 m The justification holds" in page(app, justified)
    assert "does not know which values" in page(app, never_sent)


def test_the_approver_sees_it_as_worse_though_the_verdict_is_the_same(
    app, desk, justified, send, approver
):
    send(justified, submit=True)
    returned(justified.submitted.get(), approver)
    edit_section(justified, "AB", length_m=160)
    edit_section(justified, "BC", length_m=84)
    app.post(f"{justified.units.get().get_absolute_url()}renumber/")
    send(justified, submit=True, text="Another reason.")
    revision = justified.submitted.first()
    changes = desk.get(in_admin(revision, "changes/"))
    comparison = changes.context["comparison"]
    assert (comparison.worse, comparison.better, comparison.rows[0].name) == (1, 0, "1-1")
    assert "Worse: 81.6 m → 160.0 m" in text_of(changes).replace("\xa0", " ")
    attention = text_of(desk.get(in_admin(revision))).replace("\xa0", " ")
    assert "Worse than in revision 1: 1-1: 81.6 m → 160.0 m Add a manhole" in attention


def form_of(response, **typed):
    """What the page's form would post, with `typed` in each box whose name starts so."""
    (form,) = markup.fromstring(response.text).xpath("//form[@data-saved-by-hand]")
    values = dict(form.form_values())
    return values | {
        n: text for start, text in typed.items() for n in values if n.startswith(start)
    }


@pytest.mark.parametrize("mine", [{}, {"text": "Mine."}], ids=["untouched", "rewritten"])
def test_an_old_page_does_not_hide_a_colleagues_justification(app, justified, send, mine):
    url = f"{justified.get_absolute_url()}review/"
    old_page = app.get(url)
    send(justified, text="Theirs.")
    refused = app.post(url, form_of(old_page, **mine))
    assert (refused.status_code, "Theirs." in refused.text) == (409, True)
    app.post(url, form_of(refused))
    justified.refresh_from_db()
    assert [j["text"] for j in justified.data["justifications"]] == [mine.get("text", "Theirs.")]
