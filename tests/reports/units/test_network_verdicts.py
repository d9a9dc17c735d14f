"""How a network's verdicts are shown: in its profiles, its plan and its sheet."""

from xml.etree.ElementTree import fromstring

from reports.language.wording import say, say_both_sides
from reports.units.sewers.profile import manhole_positions
from tests.networks import books_street, fixed, junction, network, street
from tests.reports.exports.cases import report_of
from tests.reports.memorials import body, words

MM_PER_PT = 25.4 / 72


def faulty():
    """AB is sound, BC lacks cover and backs up, and CD is too long."""
    sections = [
        ("A", "B", 60, fixed(150, 98.9, 98.3)),
        ("B", "C", 60, fixed(150, 98.6, 97.9)),
        ("C", "D", 120, fixed(150, 97.9, 96.7)),
    ]
    return network({"A": 100, "B": 99.5, "C": 99, "D": 98}, sections, mode="verify")


def profile_of(data):
    report = report_of(data)
    return fromstring(report.profile(report.stretches[0]).picture())


def texts(drawing):
    """Where each is across the drawing, in mm."""
    return {
        each.text: float(each.get("x")) * MM_PER_PT
        for each in drawing.iter("{http://www.w3.org/2000/svg}text")
        if each.get("x")
    }


def test_the_profile_marks_each_unmet_check_under_its_section_and_explains_the_marks():
    drawing, (_a, b, c, d) = profile_of(faulty()), manhole_positions([60, 60, 120])
    at = texts(drawing)
    assert b < at["×a ×b"] < c < at["▲c"] < d
    assert {"×a Cover: Fails", "×b Backwater: Fails", "▲c Manhole spacing: Warning"} <= set(at)
    assert "BC: Cover and Backwater; CD: Manhole spacing" in drawing.get("aria-label")


def test_the_plan_has_the_profiles_colours():
    report, drawing = report_of(faulty()), profile_of(faulty())
    colouring = report.colourings["check"]
    entries = [colouring.legend[index] for index in colouring.classes]
    assert [say(words) for _colour, words in entries] == ["Passes", "Fails", "Warning"]
    assert {colour for colour, _words in entries[1:]} <= {e.get("stroke") for e in drawing.iter()}


def test_a_sound_profile_has_no_marks_and_the_same_size():
    sound = profile_of(junction())
    assert not [text for text in texts(sound) if text[0] in "×▲" or text == "Not met"]
    assert sound.get("viewBox") == profile_of(faulty()).get("viewBox")


def test_a_small_bore_profile_marks_its_sections_its_outlet_and_its_connections():
    house = {"id": "H", "section": "AB", "at_m": 50, "tank_outlet_m": 90, "length_m": 20}
    each = {"AB": fixed(75, 99.5, 99.5), "BC": fixed(75, 97, 97)}
    at = texts(profile_of(street([100] * 3, each=each, available_head_m=1, connections=[house])))
    explained = {text.partition(" ")[2] for text in at if text.startswith("×")}
    assert {"Cover: Fails", "Head spent: Fails", "Loss in a house connection: Fails"} <= explained


def test_the_memorial_says_how_to_read_the_marks_only_if_it_has_any():
    assert "is marked with ×" in words(body(faulty()))
    assert "is marked with ×" not in words(body(junction()))


def test_the_memorial_states_the_allowance_and_marks_where_it_is_used():
    data = network({"A": 104.7936, "B": 104}, [("A", "B", 50, {"invert_up_m": 103.744})])
    text = words(body(data))
    assert "levels by up to 0.5 mm, lengths by up to 5 mm and slopes by up to 0.000005 m/m" in text
    assert "Cover met within rounding" in text
    assert "Passes Met within the rounding of the values that were typed." in text
    assert "taken as rounded" not in words(body(books_street()))


def test_a_rules_line_shows_a_section_that_fails_before_a_wider_miss_that_is_allowed():
    """DN 150 needs a slope of 0.0041 for 1 Pa. AB falls 1 mm too little, and BC 1 cm."""
    sections = [("A", "B", 2, fixed(150, 98, 97.9922)), ("B", "C", 90, fixed(150, 97.9, 97.535))]
    report = report_of(network(dict.fromkeys("ABC", 100), sections, mode="verify"))
    first, second = (check for check in report.checks if check.rule.id == "tractive_stress")
    assert (first.status, second.status, first.value < second.value) == ("pass", "fail", True)
    (line,) = (check for check in report.listed_checks() if check.rule.id == "tractive_stress")
    assert (line.subject.key, line.status) == ("BC", "fail")


def test_a_near_miss_is_shown_with_the_digits_that_tell_it_from_its_limit():
    data = network({"A": 100, "B": 100}, [("A", "B", 50, fixed(150, 98.952, 98.5))])
    assert "× Cover 0.898 m" in words(body(data))
    data["units"][0]["sections"][0]["length_m"] = 100.00000002
    (spacing,) = (check for check in report_of(data).checks if check.rule.id == "spacing")
    assert say_both_sides(spacing)[0] == "100.00000002\xa0m"
