from datetime import timedelta

import pytest
from django.utils import timezone

from projects.editing.service import import_rows
from projects.models import NetworkCommand, Section
from tests.cast import signed_in
from tests.networks import fixed, junction, network
from tests.projects.editing.pages import Page, grounds, section, stored
from tests.projects.pages import type_in

MORE = (["DE", "D", "E", "40", "100", "99"], ["EF", "E", "F", "30", "99", "98"])


@pytest.mark.parametrize("table", ["sections", "manholes"])
def test_all_rows_are_removed_and_come_back_as_they_were(mine, unit, table):
    start, keys = stored(unit), mine.keys(table)
    mine.edit(remove={table: keys})
    assert stored(unit)[table] == []
    assert mine.undo() == []
    assert (stored(unit), mine.keys(table)) == (start, keys)


def test_a_row_that_is_cleared_cell_by_cell_comes_back_in_its_place(mine, unit):
    start = stored(unit)
    mine.paste(["", "", "", ""], over=["AC"])
    assert mine.column("id") == ["BC", "CD"]
    assert mine.undo() == []
    assert stored(unit) == start


def test_undoing_a_paste_takes_its_manholes_too(mine, unit):
    start = stored(unit)
    mine.paste(*MORE)
    pasted = stored(unit)
    assert mine.undo() == []
    assert stored(unit) == start
    assert mine.content["plan"]
    mine.redo()
    assert stored(unit) == pasted


def test_steps_go_back_and_forth_in_order_until_new_work_is_done(mine, unit):
    for length in ("81", "82", "83"):
        mine.type("AC", "length_m", length)
    lengths = []
    for step in (mine.undo, mine.undo, mine.redo, mine.undo, mine.undo, mine.redo):
        step()
        lengths.append(section(unit, "AC")["length_m"])
    assert lengths == [82, 81, 82, 81, 80, 81]
    mine.type("AC", "sides", "1")
    assert mine.content["history"]["redo"] == []


def test_undo_outlives_the_page_but_not_the_day(mine, app, unit):
    mine.type("AC", "length_m", "81")
    mine.remove("BC")
    reloaded = Page(app, unit)
    reloaded.undo()
    assert reloaded.column("id") == ["AC", "BC", "CD"]
    NetworkCommand.objects.update(made_at=timezone.now() - timedelta(days=2))
    assert Page(app, unit).content["history"] == {"undo": [], "redo": []}


def test_each_user_takes_back_only_their_own_steps_and_each_only_once(mine, theirs, unit):
    mine.type("AC", "length_m", "81")
    undo = {"kind": "undo", "of": mine.last_sent["key"]}
    assert theirs.send(undo) == ["That step can no longer be taken back."]
    assert theirs.content["history"]["undo"] == []
    mine.send(undo)
    theirs.refresh()
    theirs.type("AC", "length_m", "81")
    assert mine.send(undo) == ["That step can no longer be taken back."]
    assert section(unit, "AC")["length_m"] == 81


def test_renumbering_is_undone_with_all_that_refers_to_the_names(mine, app, unit):
    start = stored(unit)
    app.post(f"{unit.get_absolute_url()}renumber/")
    assert (stored(unit)["enters_at"], stored(unit)["obstacles"][0]["section"]) == ("PV-1", "1-2")
    mine.refresh()
    mine.undo()
    assert stored(unit) == start


@pytest.mark.parametrize("replace", [True, False])
def test_an_import_is_undone_with_the_mode_that_it_set(app, store, engineer, replace):
    unit = store(junction(mode="design" if replace else "verify")).units.get()
    start = stored(unit)
    data = network({"X": 50, "Y": 49}, [("X", "Y", 60, fixed(150, 48, 47))])["units"][0]
    import_rows(unit, data | {"mode": "verify" if replace else "design"}, engineer, replace=replace)
    assert stored(unit)["mode"] != start["mode"]
    assert len(stored(unit)["sections"]) == (1 if replace else 4)
    Page(app, unit).undo()
    assert stored(unit) == start


def test_an_undo_leaves_what_a_colleague_has_built_on_it(mine, theirs, unit):
    mine.paste(*MORE)
    theirs.refresh()
    theirs.type("DE", "length_m", "41")
    assert mine.undo() == [
        "The later work on “DE” (row 4) was left as it is.",
        "The later work on “E” (row 5) was left as it is.",
    ]
    assert section(unit, "DE") == {"id": "DE", "from": "D", "to": "E", "length_m": 41}
    assert list(grounds(unit)) == ["A", "B", "C", "D", "E"]
    assert mine.content["plan"]


def test_a_row_comes_back_to_its_own_manholes_after_a_renumbering(app, colleague, store):
    unit = store(junction()).units.get()
    mine = Page(app, unit)
    mine.renumber()
    mine.remove("1-1")
    assert Page(signed_in(colleague), unit).renumber() == []
    assert mine.undo() == ["“1-1” came back as “1-1 (2)”, since its name is in use."]
    row, start = section(unit, "1-1 (2)"), junction()["units"][0]["manholes"]
    assert [grounds(unit)[row[end]] for end in ("from", "to")] == [
        start[0]["ground_m"],
        start[2]["ground_m"],
    ]


def test_a_row_whose_manhole_is_gone_does_not_take_another_of_that_name(mine, theirs, unit):
    mine.remove("BC")
    theirs.refresh()
    theirs.remove("B", table="manholes")
    theirs.type("D", "id", "B", table="manholes")
    mine.undo()
    assert section(unit, "BC")["from"] == "B (2)"


def test_a_key_that_the_database_has_given_again_is_not_written_over(mine, store, unit):
    key = mine.key("BC")
    mine.remove("BC")
    other = Section.objects.create(pk=key, unit=store(junction()).units.get(), data={"id": "Z"})
    assert mine.undo() == ["That step can no longer be taken back."]
    other.refresh_from_db()
    assert other.data == {"id": "Z"}


def test_what_an_undo_had_to_leave_can_be_undone_once_the_colleague_has_undone_theirs(
    mine, theirs, unit
):
    start = stored(unit)
    mine.paste(*MORE)
    theirs.refresh()
    theirs.type("DE", "length_m", "41")
    mine.undo()
    theirs.undo()
    mine.redo()
    assert mine.undo() == []
    assert stored(unit) == start


def test_a_row_of_other_stages_does_not_come_back(app, store):
    unit = store(junction(years=(0, 10, 20))).units.get()
    mine = Page(app, unit)
    mine.remove("BC")
    type_in(app, f"{unit.project.get_absolute_url()}data/", {"remove": "stages:2"}, headers={})
    assert mine.undo() == ["That step can no longer be taken back."]
    assert mine.column("id") == ["AC", "CD"]


def test_a_row_that_came_back_without_its_manholes_finds_them_again(mine, theirs, unit):
    mine.paste(*MORE)
    pasted = stored(unit)
    theirs.refresh()
    theirs.remove("EF")
    for step in (mine.undo, theirs.undo, theirs.redo, mine.redo, theirs.undo):
        step()
    assert stored(unit) == pasted
