"""A slip of the hand overwrites nothing in silence, and costs nothing else that was typed."""

from tests.projects.editing.pages import Page, grounds, section, stored


def test_a_new_row_does_not_overwrite_the_ground_of_a_manhole_that_it_names(mine, unit):
    before = grounds(unit)
    asked = mine.type_row("new", "D", "B", "40", "", "97,5")
    assert asked == [
        f"The ground at manhole “B” is {before['B']}, but you typed 97,5 in “new” (row 4)."
    ]
    assert grounds(unit) == before
    mine.choose("Use mine")
    assert grounds(unit) == before | {"B": 97.5}


def test_nor_after_a_reload(mine, app, unit):
    mine.type_row("new", "D", "B", "40")
    assert Page(app, unit).type("new", "ground_down_m", "97")
    assert grounds(unit)["B"] != 97


def test_nor_does_an_old_row_that_is_led_elsewhere(mine, unit):
    mine.type("BC", "to", "D")
    assert mine.type("BC", "ground_down_m", "97")
    assert grounds(unit)["D"] == 100


def test_nor_a_manhole_that_no_section_touches_yet(mine, unit):
    mine.paste(["Z", "90"], table="manholes", columns=("id", "ground_m"))
    assert mine.paste(["DZ", "D", "Z", "40", "", "91"])
    assert grounds(unit)["Z"] == 90


def test_a_ground_is_corrected_through_a_section_that_stands_on_it(mine, unit):
    assert mine.type("CD", "ground_up_m", "101,3") == []
    assert mine.type_row("DE", "D", "E", "40", "", "99") == []
    assert mine.type("DE", "ground_down_m", "99,1") == []
    assert (grounds(unit)["C"], grounds(unit)["E"]) == (101.3, 99.1)


def test_one_level_that_disagrees_holds_back_only_itself(mine, unit):
    asked = mine.paste(["x", "D", "E", "9", "100", "109"], ["y", "E", "F", "8", "109,01", "97"])
    assert asked == ["The ground at manhole “E” is 109, but you typed 109,01 in “y” (row 5)."]
    assert section(unit, "y") == {"id": "y", "from": "E", "to": "F", "length_m": 8}
    assert (grounds(unit)["E"], grounds(unit)["F"]) == (109, 97)
    mine.choose("Use mine")
    assert grounds(unit)["E"] == 109.01


def test_a_ground_typed_before_its_manhole_waits_for_it(mine, unit):
    assert "name the manhole before" in mine.paste(["x", "D", "", "9", "", "99"])[0]
    waiting = mine.receipt
    mine.type("x", "to", "E")
    mine.receipt = waiting
    mine.choose("Try again")
    assert grounds(unit)["E"] == 99


def test_a_manhole_with_only_a_name_goes_with_its_last_section(mine, unit):
    mine.type("BC", "ground_up_m", "")
    assert mine.content["plan"] is None
    mine.remove("BC", "AC")
    assert list(grounds(unit)) == ["A", "C", "D"]


def test_a_list_of_manholes_pasted_in_another_order_moves_no_section(mine, unit):
    start = stored(unit)
    columns = ("id", "ground_m", "x_m")
    rows = (["B", "7", "10"], ["A", "8", "20"])
    assert len(mine.paste(*rows, table="manholes", columns=columns, over=["A", "B"])) == 2
    assert stored(unit) == start
    mine.choose("Put my values in that row")
    assert stored(unit)["manholes"][1] == {"id": "B", "ground_m": 7, "x_m": 10}
    assert stored(unit)["sections"] == start["sections"]


def test_a_row_does_not_take_the_name_of_another(mine, unit):
    start = stored(unit)
    assert "already called “C”" in mine.type("A", "id", "C", table="manholes")[0]
    assert "already called “CD”" in mine.type("AC", "id", "CD")[0]
    assert stored(unit) == start


def test_names_that_are_changed_together_may_change_hands(mine, unit):
    assert mine.paste(["B"], ["A"], table="manholes", over=["A", "B"]) == []
    assert [row["from"] for row in stored(unit)["sections"]] == ["B", "A", "C"]
    assert stored(unit)["enters_at"] == "B"


def test_sections_pasted_in_another_order_keep_their_crossings(mine, unit):
    rows = (["CD", "C", "D", "70"], ["BC", "B", "C", "50"], ["AC", "A", "C", "80"])
    assert mine.paste(*rows, over=["AC", "BC", "CD"]) == []
    assert stored(unit)["obstacles"][0]["section"] == "CD"
