import re

import pytest
from pytest import approx

from benchmarks.towns import town
from hydraulics import validate_system
from reports.units.sewers.plan_layout import lay_out
from reports.units.sewers.profile import manhole_positions
from tests.cases import HOSTILE
from tests.networks import fixed, interceptor, junction, network, points
from tests.reports.memorials import assert_whole, body, page_texts, read_pdf, words


def test_the_sheet_has_the_figures_of_the_published_one_and_the_conclusion_names_the_failures():
    text = words(body(interceptor()))
    assert "DE D (TIL) E 26.40 2.490 2.470 −0.115 −0.330 0.025 −0.190 2.61 2.80 500 0.00814" in text
    assert "Not met in 3 sections: AB, BC and CD." in text
    assert "taken as they are, and verified" in text


def test_what_is_said_of_manholes_and_of_upkeep_follows_the_network():
    built = words(body(interceptor()))
    new = words(body(network({"A": 100, "B": 99}, [("A", "B", 50, points(0.2))])))
    assert ("not a survey" in built, "not a survey" in new) == (True, False)
    assert ("Jet the heads" in built, "Jet the heads" in new) == (False, True)
    assert "one line here for each rule" in built


def test_the_pdfs_sheet_is_landscape_repeats_its_header_and_has_every_section():
    data = town(70) | {"language": "en"}
    data["units"][0]["profiled_sections"] = 8
    reader = read_pdf(data, "town/profiles", "town/sheet", "town/summary")
    sheets = [
        text
        for page, text in zip(reader.pages, page_texts(reader), strict=True)
        if page.mediabox.width > page.mediabox.height
    ]
    assert len(sheets) > 1
    assert all("Remarks" in text and "Summary" not in text for text in sheets)
    assert set(re.findall(r"T-(\d+) PV", " ".join(sheets))) == {str(n) for n in range(1, 71)}
    assert re.search(r"\d+ of the 70 sections are drawn here", " ".join(page_texts(reader)))


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize("keys", [fixed(150, 98, 98.2), fixed(150, 98, 97.9, **points(90))])
def test_a_pipe_with_no_uniform_flow_has_a_memorial_with_dashes(keys, language):
    data = network({"A": 100, "B": 100}, [("A", "B", 50, keys)], mode="verify")
    markup = body(data | {"language": language})
    assert "— — — — — —" in words(markup)
    assert_whole(markup)


def test_names_stay_text():
    data = network({HOSTILE: 100, "B": 99}, [(HOSTILE, "B", 120)])
    markup = body(data)
    assert "<script" not in markup
    assert f"Not met in section {HOSTILE}B." in words(markup)
    assert any("<script>" in text for text in page_texts(read_pdf(data, "net/plan", "net/sheet")))


def test_without_coordinates_the_plan_is_a_schematic_whose_branches_meet():
    layout = lay_out(validate_system(junction()).units[0])
    main, branch, last = layout.lines
    assert layout.is_schematic
    assert main[-1] == branch[-1] == last[0]
    assert branch[0][1] < main[0][1]


def test_a_profile_is_to_scale_but_for_its_short_sections():
    first, second, third, end = manhole_positions([100, 50, 1])
    assert (second - first) / (third - second) == approx(2)
    assert end - third == approx(14)


def test_the_tables_have_a_column_of_materials_only_if_one_is_named():
    assert "Stage Diameter (mm)" in words(body(junction()))
    assert "Stage 1 PVC 150" in words(body(junction(material="pvc")))
    one_named = junction()
    one_named["units"][0]["sections"][0]["material"] = "concrete"
    assert "Stage 1 not specified 150" in words(body(one_named))
