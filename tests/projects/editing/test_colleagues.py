"""Two people on one sheet, each looking at what it was a moment ago."""

import pytest

from tests.cast import signed_in
from tests.networks import network
from tests.projects.editing.pages import Page, grounds, section, stored


def test_a_clash_holds_back_one_cell_and_names_who_was_first(mine, theirs, unit):
    theirs.type("AC", "length_m", "81")
    asked = mine.paste(["82"], ["52"], columns=["length_m"], over=["AC", "BC"])
    assert asked == ["Length of “AC” (row 1): Colleague changed it to “81”, and you typed “82”."]
    assert mine.column("length_m") == ["81", "52", "70"]
    mine.choose("Use mine")
    assert section(unit, "AC")["length_m"] == 82


def test_a_page_does_not_clash_with_its_own_edit_that_it_has_yet_to_see(mine, unit):
    mine.type("AC", "ground_down_m", "101,1", is_answered=False)
    assert mine.type("BC", "ground_down_m", "101,3") == []
    assert grounds(unit)["C"] == 101.3


def test_an_edit_finds_its_row_after_a_renumbering(mine, theirs, unit):
    theirs.renumber()
    assert mine.paste(["D", "51"], columns=("to", "length_m"), over=["BC"]) == []
    assert section(unit, "2-1") == {"id": "2-1", "from": "PV-3", "to": "FIM", "length_m": 51}


class TestNamesThatChangeHands:
    """PV-1 is the outlet, until the colleague's renumbering gives that name to the head."""

    @pytest.fixture
    def project(self, store):
        levels = {"PV-3": 103, "PV-2": 102, "PV-1": 101}
        return store(network(levels, [("PV-3", "PV-2", 50), ("PV-2", "PV-1", 50)]))

    @pytest.fixture(autouse=True)
    def _renumbered(self, mine, theirs):
        theirs.renumber()

    @pytest.mark.parametrize(
        ("label", "manhole"),
        [("The one that had the name", "FIM"), ("The one that has the name now", "PV-1")],
    )
    def test_a_new_row_asks_which_is_meant(self, mine, unit, label, manhole):
        (asked,) = mine.paste(["new", "PV-1", "Z", "30", "", "99"])
        assert "has been renamed “FIM”, and another has its name" in asked
        assert section(unit, "new") == {"id": "new", "to": "Z", "length_m": 30}
        assert mine.choose(label) == []
        assert section(unit, "new")["from"] == manhole

    def test_it_asks_until_the_user_has_seen_the_new_names(self, mine, unit):
        assert len(mine.type_row("new", "PV-1")) == 1
        assert mine.content["renamedBy"] == "Colleague"
        mine.acknowledge_names()
        assert mine.type("new", "from", "PV-1") == []
        assert (section(unit, "new")["from"], mine.content["renamedBy"]) == ("PV-1", None)

    def test_a_name_that_nobody_has_taken_leads_to_the_same_manhole(self, mine, unit):
        assert mine.paste(["new", "Z", "PV-3", "30", "104", "103"]) == []
        assert section(unit, "new")["to"] == "PV-1"

    def test_a_name_meant_for_a_new_manhole_does_not_join_an_old_one(self, mine, unit):
        assert "has just been given to a manhole" in mine.paste(["new", "FIM", "", "30", "7"])[0]
        assert "from" not in section(unit, "new")
        assert "but you typed 7" in mine.choose("The one that has the name now")[0]
        assert grounds(unit)["FIM"] == 101

    def test_a_removal_takes_the_row_that_was_seen(self, mine, unit):
        assert mine.remove("PV-2PV-1") == []
        assert [(row["id"], row["from"]) for row in stored(unit)["sections"]] == [("1-1", "PV-1")]

    def test_another_tab_of_the_same_user_is_asked_too(self, colleague, theirs, unit):
        tab = Page(signed_in(colleague), unit)
        theirs.undo()
        assert len(tab.paste(["new", "PV-1"])) == 1


def test_a_row_that_a_colleague_has_just_edited_is_not_removed_unasked(mine, theirs, unit):
    theirs.type("BC", "sides", "1")
    asked = mine.remove("AC", "BC")
    assert asked == ["You asked to remove “BC” (row 1), but Colleague has just worked on it."]
    assert mine.column("id") == ["BC", "CD"]
    mine.choose("Remove it anyway")
    assert mine.column("id") == ["CD"]


def test_nor_a_manhole_that_they_have_just_led_a_section_to(mine, theirs, unit):
    theirs.paste(["ZB", "Z", "B", "30", "110"])
    assert mine.remove("B", table="manholes")
    assert "B" in grounds(unit)


def test_what_is_typed_in_a_removed_row_can_bring_it_back(mine, theirs, unit):
    theirs.remove("BC")
    asked = mine.type("BC", "length_m", "51")
    assert asked == ["You typed “51” in a row that Colleague has removed."]
    mine.choose("Put the row back")
    assert stored(unit)["sections"][1] == {"id": "BC", "from": "B", "to": "C", "length_m": 51}


def test_an_end_that_a_colleague_has_led_elsewhere_is_asked_about(mine, theirs, unit):
    theirs.type("BC", "to", "D")
    assert "Colleague changed it to “D”" in mine.type("BC", "to", "A")[0]
    assert section(unit, "BC")["to"] == "D"


def test_a_ground_does_not_follow_such_an_end(mine, theirs, unit):
    theirs.type("C", "ground_m", "100", table="manholes")
    mine.refresh()
    theirs.type("BC", "to", "D")
    assert mine.type("BC", "ground_down_m", "99")
    assert (grounds(unit)["C"], grounds(unit)["D"]) == (100, 100)
