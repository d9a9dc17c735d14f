import random
from copy import deepcopy

import pytest

from projects.editing.service import import_rows
from projects.examples import EXAMPLES
from projects.models import Comment, Project
from projects.review import comments, workflow
from projects.review.comparison import Comparison
from projects.review.submitting import Draft
from projects.storage.justifications import save_justifications
from projects.storage.renumbering import renumbering, sure_sections
from projects.storage.restructuring import delete_unit
from reports.project.findings import findings_of
from tests.networks import interceptor, junction, network
from tests.projects.editing.pages import Page
from tests.projects.pages import text_of
from tests.reviews import in_admin, returned, submitted


def renamed(unit, names):
    """By hand: its rows in reverse order, and under these names."""
    return {
        table: [
            {key: names.get(value, value) for key, value in row.items()}
            for row in reversed(unit[table])
        ]
        for table in ("manholes", "sections")
    }


def shuffled_names(unit):
    """The same names, borne by other rows."""
    names = {}
    for table in ("manholes", "sections"):
        own = [row["id"] for row in unit[table]]
        names |= zip(own, random.Random(1).sample(own, len(own)), strict=True)
    return names


def found(before, after):
    names = renumbering(before, after)
    return names.sections | names.manholes


NETWORKS = [u for e in EXAMPLES.values() for u in e.data()["units"] if "sections" in u]


@pytest.mark.parametrize("unit", NETWORKS, ids=lambda unit: unit["id"])
@pytest.mark.parametrize("without", [(), ("x_m", "y_m")])
def test_every_row_is_found_under_shuffled_names(unit, without):
    manholes = [{k: v for k, v in row.items() if k not in without} for row in unit["manholes"]]
    unit = unit | {"manholes": manholes}
    names = shuffled_names(unit)
    assert found(unit, renamed(unit, names)) == names
    assert sure_sections(unit, renamed(unit, names)).items() <= names.items()


def test_names_are_trusted_when_only_the_ground_has_moved():
    sections = [("A", "B", 50), ("B", "C", 50), ("C", "D", 50)]
    before, after = (
        network(dict(zip("ABCD", range(top, 0, -1), strict=False)), sections)["units"][0]
        for top in (10, 9)
    )
    assert all(old == new for old, new in found(before, after).items())


def test_a_section_that_is_split_keeps_its_upper_part():
    sections = [("1", "2", 30), ("2", "4", 50), ("3", "4", 50), ("4", "5", 70)]
    after = network({"1": 102, "2": 101.6, "3": 101.5, "4": 101, "5": 100}, sections)
    names = found(junction()["units"][0], after["units"][0])
    assert names == {"A": "1", "B": "3", "C": "4", "D": "5", "AC": "12", "BC": "34", "CD": "45"}


@pytest.mark.parametrize("new_name", ["AC", "other"])
def test_a_branch_that_replaces_another_is_not_surely_it(new_name):
    """A is gone, and a new branch reaches the same junction from other ground."""
    sections = [("1", "3", 80, {"id": new_name}), ("2", "3", 50), ("3", "4", 70)]
    after = network({"1": 105, "2": 101.5, "3": 101, "4": 100}, sections)
    names = sure_sections(junction()["units"][0], after["units"][0])
    assert names == {"AC": "", "BC": "23", "CD": "34"}


def test_twins_are_not_guessed_at():
    """Two branches are alike in all but name, and each manhole's number goes up by one."""
    before, after = (
        network({a: 102, b: 102, c: 101, d: 100}, [(a, c, 50), (b, c, 50), (c, d, 70)])["units"][0]
        for a, b, c, d in ("1234", "2345")
    )
    assert sure_sections(before, after) == {"13": "", "23": "", "34": "45"}


def test_a_section_that_is_edited_is_sure_while_another_is_renamed():
    before = junction()["units"][0]
    after = before | renamed(before, {"B": "X", "BC": "XC"})
    after["sections"][0]["length_m"] = 75
    assert sure_sections(before, after) == {"AC": "AC", "BC": "XC", "CD": "CD"}


def test_a_draft_with_gaps_is_matched_as_far_as_it_goes():
    before = junction()["units"][0]
    draft = deepcopy(before)
    draft["sections"] += [{}, {"id": "X", "from": "nowhere", "length_m": "ten"}]
    draft["manholes"] += [{"id": "Y"}]
    assert renumbering(before, draft).sections == {"AC": "AC", "BC": "BC", "CD": "CD"}


def renumber(app, project):
    for unit in project.units.all():
        if unit.has_rows:
            app.post(f"{unit.get_absolute_url()}renumber/")


@pytest.mark.parametrize("slug", ["neighbourhood", "small-bore", "sao-joao"])
def test_renumbering_alone_changes_only_names(slug, quick_print, store, engineer, utility, app):
    data = EXAMPLES[slug].data()
    for unit in (unit for unit in data["units"] if "sections" in unit):
        names = shuffled_names(unit)
        unit |= renamed(unit, names)
        unit["sections"].reverse()
        for thing in (*unit.get("obstacles", ()), *unit.get("connections", ())):
            thing["section"] = names[thing["section"]]
        if "enters_at" in unit:
            unit["enters_at"] = names[unit["enters_at"]]
    project = store(data)
    first = submitted(project, engineer, utility)
    workflow.withdraw(first, engineer, "")
    renumber(app, project)
    comparison = Comparison(first, submitted(project, engineer, utility))
    assert comparison.units
    assert all(unit.names for unit in comparison.units)
    assert [c for u in comparison.units for c in (*u.inputs, *u.results, *u.verdicts)] == []
    assert (comparison.rows, comparison.project, comparison.quantities) == ([], [], [])


def test_a_removed_row_is_told_from_the_one_that_took_its_name(
    quick_print, store, engineer, utility, approver, app, desk
):
    project = store(junction())
    renumber(app, project)
    first = submitted(project, engineer, utility)
    thread = comments.open_thread(first, approver, comments.Target("net", "1-1"), "Why?")
    returned(first, approver)
    unit = project.units.get()
    unit.sections.get(data__id="1-1").delete()
    unit.manholes.get(data__ground_m=102).delete()
    renumber(app, project)
    second = submitted(project, engineer, utility)
    rows = Comparison(first, second).rows
    assert {row.name for row in rows if row.is_removed} == {"1-1 (Rev. 1)", "PV-1 (Rev. 1)"}
    assert not any(row.is_added for row in rows)
    assert "2-1 → 1-1" in text_of(desk.get(in_admin(second, "changes/")))
    assert "was removed or redrawn" in text_of(desk.get(in_admin(second, "comments/")))
    thread.refresh_from_db()
    assert (thread.subject, thread.frozen_subject) == ("", "1-1")


@pytest.fixture
def ousted(quick_print, store, engineer, utility, approver, app):
    """The sheet once 1-1, justified and commented on, is removed and 2-1 has taken its name."""
    project = store(junction(criteria={"max_spacing_m": 40}))
    renumber(app, project)
    revision = submitted(project, engineer, utility)
    comments.open_thread(revision, approver, comments.Target("net", "1-1"), "Why?")
    project.refresh_from_db()
    (given,) = (j for j in project.data["justifications"] if j["check"] == "spacing")
    (value,) = (value for value in given["written_for"] if value["subject"] == "1-1")
    own = given | {"subjects": ["1-1"], "written_for": [value], "text": "Under a bridge."}
    save_justifications(project, [own], engineer)
    sheet = Page(app, project.units.get())
    sheet.remove("1-1")
    sheet.renumber()
    sheet.acknowledge_names()
    return sheet


def justified_sections():
    findings = findings_of(Draft.of(Project.objects.get()).reports)
    return [(list(f.subjects), f.doubts) for f in findings if f.justification]


def test_a_removed_sections_justification_passes_to_no_other(ousted):
    assert justified_sections() == []
    ousted.paste(["2-1", "N", "FIM", "45", "103"])
    assert justified_sections() == []


def test_undo_gives_a_removed_section_its_justification_and_its_comment(ousted):
    for step in (ousted.undo, ousted.redo, ousted.undo, ousted.undo):
        step()
    assert justified_sections() == [(["1-1"], [])]
    assert Comment.objects.get().subject == "1-1"


def test_comments_follow_their_section(revision, engineer, utility, approver, app, desk):
    """One is written before the engineer renumbers, and one after."""
    project = revision.project
    comments.open_thread(revision, approver, comments.Target("net", "AB", "tractive_stress"), "A?")
    renumber(app, project)
    comments.open_thread(revision, approver, comments.Target("net", "CD", "tractive_stress"), "C?")
    sheet = app.get(f"{project.units.get().workplace_url}content/").json()["tables"]["sections"]
    marked = [row for row, note in sheet["notes"].items() if "?”" in " ".join(note["told"])]
    assert sorted(marked) == ["0", "2"]
    assert "is now" not in text_of(desk.get(in_admin(revision)))
    second = submitted(returned(revision, approver).project, engineer, utility)
    for each in (revision, second):
        assert desk.get(in_admin(each)).context["threads"] == []  # Both are beside their check.
    page = text_of(desk.get(in_admin(second, "comments/")))
    assert "The section is now 1-1" in page
    assert "The section is now 1-3" in page


def test_a_deleted_units_comments_mark_no_section_of_its_successor(revision, engineer, approver):
    thread = comments.open_thread(revision, approver, comments.Target("net", "AB"), "Why?")
    delete_unit(revision.project.units.get(), engineer)
    thread.refresh_from_db()
    assert (thread.subject, thread.frozen_subject) == ("", "AB")


def test_comments_follow_an_import_that_replaces_the_network(revision, engineer, approver):
    thread = comments.open_thread(revision, approver, comments.Target("net", "AB"), "Why?")
    rows = renamed(interceptor()["units"][0], {"AB": "CD", "CD": "AB"})
    import_rows(revision.project.units.get(), rows, engineer, replace=True)
    thread.refresh_from_db()
    assert (thread.subject, thread.frozen_subject) == ("CD", "AB")


def test_undoing_an_import_gives_a_comment_its_section_back(revision, app, engineer, approver):
    thread = comments.open_thread(revision, approver, comments.Target("net", "AB"), "Why?")
    unit = revision.project.units.get()
    import_rows(
        unit, network({"X": 9, "Y": 8}, [("X", "Y", 7)])["units"][0], engineer, replace=True
    )
    page, subjects = Page(app, unit), []
    for step in (page.refresh, page.undo, page.redo, page.undo):
        step()
        thread.refresh_from_db()
        subjects.append(thread.subject)
    assert subjects == ["", "AB", "", "AB"]
