"""The DXF and the A1 sheets, read back by other libraries."""

import re
from io import BytesIO, StringIO
from math import dist

import ezdxf
import pytest
from pypdf import PdfReader
from pytest import approx

from benchmarks.towns import town
from hydraulics import InputError
from reports.exports import catalogue
from tests.cases import HOSTILE, picture_url
from tests.networks import fixed, interceptor, network, small_bore
from tests.reports.exports.cases import AWKWARD, district, exported, hillside, placed
from tests.reports.memorials import page_texts

MM = 25.4 / 72


def street(length_m=80, grounds=(102, 101)):
    section = ("A", "B", length_m, fixed(200, grounds[0] - 1.5, grounds[1] - 1.3))
    data = network(dict(zip("AB", grounds, strict=True)), [section], material="concrete")
    return placed(data, [(0, 0), (0.6 * length_m, 0.8 * length_m)])


def drawing_of(data):
    return ezdxf.read(StringIO(exported(data, "drawings.dxf").decode()))


def on(drawing, kind, layer):
    return drawing.modelspace().query(f'{kind}[layer=="{layer}"]')


def texts(drawing, layer):
    return [text.dxf.text for text in on(drawing, "TEXT", layer)]


def sheets_of(data):
    return PdfReader(BytesIO(exported(data, "drawings.pdf")))


def test_the_plan_lies_at_its_coordinates_and_has_what_a_utility_asks_for():
    drawing = drawing_of(street())
    (pipe,) = on(drawing, "LWPOLYLINE", "SEWER-PIPES")
    assert list(pipe.vertices()) == [(333_000, 7_394_000), (333_048, 7_394_064)]
    assert texts(drawing, "SEWER-PIPE-TEXT") == [
        "AB  Concrete DN 200",
        "L = 80.00\xa0m  i = 0.01000",
    ]
    assert texts(drawing, "SEWER-MANHOLE-TEXT") == [
        *("A (TL)", "GL 102.000", "BL 100.500", "h 1.50"),
        *("B (TIL)", "GL 101.000", "BL 99.700", "h 1.30"),
    ]
    (arrow,) = on(drawing, "SOLID", "SEWER-FLOW-ARROWS")
    tip, *tail = (dist(corner.vec2, (333_048, 7_394_064)) for corner in arrow.vertices())
    assert tip < min(tail)


def test_the_profile_is_ten_times_as_high_as_it_is_long():
    drawing = drawing_of(street())
    ground = list(on(drawing, "LWPOLYLINE", "PROFILE-GROUND")[0].vertices())
    invert, crown = (list(line.vertices()) for line in on(drawing, "LWPOLYLINE", "PROFILE-PIPES"))
    assert (ground[1][0] - ground[0][0], ground[0][1] - ground[1][1]) == approx((80, 10))
    assert [ground[0][1] - invert[0][1], ground[1][1] - invert[1][1]] == approx([15, 13])
    assert crown[0][1] - invert[0][1] == approx(2)


def test_a_drawing_with_awkward_names_is_sound_and_all_on_named_layers():
    drawing = drawing_of(district(AWKWARD) | {"language": "pt-br", "title": f"a\n{HOSTILE}"})
    auditor = drawing.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    used = {entity.dxf.layer for entity in drawing.modelspace()}
    assert {"ESG-REDE", "ESG-REDE-EXISTENTE", "ESG-PV", "PERFIL-COLETOR"} <= used
    assert "0" not in used
    assert any(text.startswith("Ação;2 (") for text in texts(drawing, "ESG-PV-TEXTO"))


def test_the_dxf_is_as_ezdxf_itself_would_write_it():
    def entities(text):
        return text.partition("\nENTITIES\n")[2].partition("\nENDSEC\n")[0]

    written, again = exported(district(AWKWARD), "drawings.dxf").decode(), StringIO()
    drawing = ezdxf.read(StringIO(written))
    drawing.write(again)
    assert entities(again.getvalue()) == entities(written) != ""
    handles = [int(entity.dxf.handle, 16) for entity in drawing.modelspace()]
    assert len(set(handles)) == len(handles)
    assert max(handles) < int(re.search(r"\$HANDSEED\n  5\n(\w+)", written)[1], 16)


def stroke_lengths_mm(page):
    lengths, pen = [], []

    def follow(operator, operands, matrix, _text_matrix):
        if operator in (b"m", b"l"):
            pen.append([float(value) * matrix[0] * MM for value in operands])
            lengths.extend([dist(*pen[-2:])] if operator == b"l" else [])

    page.extract_text(visitor_operand_before=follow)
    return lengths


@pytest.mark.parametrize(("length_m", "scale"), [(83, 500), (430, 1000), (910, 2000)])
def test_a_sheet_is_a1_and_measures_as_its_scale_says(length_m, scale):
    plan, profile = sheets_of(street(length_m)).pages
    assert (plan.mediabox.width * MM, plan.mediabox.height * MM) == approx((841, 594), abs=0.01)
    assert f"1:{scale}\n" in plan.extract_text()
    on_paper_mm = approx(length_m * 1000 / scale, abs=0.01)
    assert on_paper_mm in stroke_lengths_mm(plan)
    ground_mm = dist((0, 0), (length_m * 1000 / scale, 10_000 / scale))
    assert approx(ground_mm, abs=0.01) in stroke_lengths_mm(profile)


def test_the_title_block_tells_whose_work_it_is():
    details = {"client": HOSTILE, "engineer": "E" * 200, "crea": "0001", "document_code": "DE-7"}
    revisions = [{"code": "C", "date": "2026-03-04"}]
    data = street() | {"details": details, "revisions": revisions, "logo": picture_url()}
    first, second = page_texts(sheets_of(data))
    for words in ("<script>", "0001", "DE-7", "REV. C", "1 / 2", "UTM 23S", "DRAFT"):
        assert words in first
    assert "2 / 2" in second


def test_a_town_is_tiled_and_every_section_is_in_a_plan_and_a_profile():
    pages = page_texts(sheets_of(town(60) | {"language": "en"}))
    plans = " ".join(page for page in pages if "KEY TO THE SHEETS" in page).split()
    profiles = " ".join(page for page in pages if "Profile of collector" in page).split()
    assert {f"T-{number}" for number in range(1, 61)} <= set(plans) & set(profiles)


def test_a_small_bore_networks_sheets_give_bores_and_explain_its_boxes():
    plan, *_rest, profiles = page_texts(sheets_of(hillside()))
    assert "Ø 75" in plan
    assert "DN 75" not in plan
    assert all("CR, pressure-break box" in page for page in (plan, profiles))


def test_a_section_too_big_for_a_sheet_states_its_smaller_scales():
    assert "H 1:5000, V 1:1000" in page_texts(sheets_of(street(2500, (400, 100))))[-1]


def test_a_plan_without_coordinates_says_that_it_is_to_no_scale():
    assert "not to scale" in page_texts(sheets_of(interceptor()))[0]


def test_a_mistyped_coordinate_is_named_and_not_drawn_across_a_thousand_sheets():
    data = street()
    data["units"][0]["manholes"][1]["y_m"] = 739_406
    with pytest.raises(InputError) as caught:
        sheets_of(data)
    assert caught.value.faults[0].row_id == "AB"


def test_a_network_too_large_to_draw_is_refused(monkeypatch):
    monkeypatch.setattr(catalogue, "MAX_DRAWN", 7)
    with pytest.raises(InputError) as caught:
        drawing_of(district())
    assert caught.value.faults[0].message.values == {"limit": 7}


def shallow_then_deep():
    """AB has 0.30 m of cover, BC is sound, and CD ends 6 m deep."""
    sections = [
        ("A", "B", 80, fixed(200, 101.5, 99.7)),
        ("B", "C", 80, fixed(200, 99.6, 98.6)),
        ("C", "D", 80, fixed(200, 98.5, 93)),
    ]
    return network({"A": 102, "B": 101, "C": 100, "D": 99}, sections)


def middles(drawing, layer):
    return {text.dxf.text: text.dxf.align_point for text in on(drawing, "TEXT", layer)}


def test_a_profile_marks_each_unmet_check_over_its_section_and_explains_the_marks():
    drawing = drawing_of(shallow_then_deep())
    marks, cells = middles(drawing, "PROFILE-CHECKS"), middles(drawing, "PROFILE-TEXT")
    legend = {"×a Cover: Fails", "▲b Greatest depth: Warning"}
    assert marks.keys() == {"×a", "▲b", *legend}
    assert (marks["×a"].x, marks["▲b"].x) == approx((cells["AB"].x, cells["CD"].x))
    printed = sheets_of(shallow_then_deep()).pages[-1].extract_text()
    assert all(entry in printed for entry in legend)


def test_a_sound_profile_has_no_marks():
    assert "PROFILE-CHECKS" not in drawing_of(street()).layers


def test_a_connection_is_marked_where_it_joins():
    tank = {"id": "T", "section": "AB", "at_m": 20, "tank_outlet_m": 90, "length_m": 10}
    drawing = drawing_of(small_bore({"A": 100, "B": 99}, [("A", "B", 80)], connections=[tank]))
    (mark,) = (text for text in on(drawing, "TEXT", "PROFILE-CHECKS") if text.dxf.text == "×a")
    start, end = (x for x, _y in on(drawing, "LWPOLYLINE", "PROFILE-GROUND")[0].vertices())
    assert (mark.dxf.insert.x - start) / (end - start) == approx(20 / 80, abs=0.01)


def test_marks_that_would_overlap_are_written_as_one():
    """One tank is below the collector, and the other 50 m above it."""
    tanks = [
        {"id": name, "section": "AB", "at_m": at_m, "tank_outlet_m": level, "length_m": 10}
        for name, at_m, level in (("low", 20, 90), ("high", 20.5, 150))
    ]
    drawing = drawing_of(small_bore({"A": 100, "B": 99}, [("A", "B", 80)], connections=tanks))
    assert [text for text in texts(drawing, "PROFILE-CHECKS") if ":" not in text] == ["×a ×b"]
