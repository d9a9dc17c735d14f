import pytest

from projects.storage.project_files import project_data
from tests.cases import HOSTILE, check_of, outcome_of
from tests.cast import signed_in
from tests.networks import fixed, junction, network
from tests.projects.pages import form_values, text_of, type_in

ROW = ["id", "from", "to", "length_m", "ground_up_m", "ground_down_m"]


class Sheet:
    """The page's requests. A row is given by its index, or by a negative number if it is new."""

    def __init__(self, client, unit):
        self.client, self.url = client, f"{unit.workplace_url}content/"
        self.content = client.get(self.url).json()

    def column(self, key, table="sections", part="shown"):
        return next(c for c in self.content["tables"][table]["columns"] if c["key"] == key)[part]

    def edit(self, *cells, table="sections", **more):
        keys = self.content["tables"][table]["keys"]
        edits = [
            [keys[row], key, text, self.column(key, table, "typed")[row]]
            if row >= 0
            else [row, key, text, ""]
            for row, key, text in cells
        ]
        response = self.client.post(
            self.url, {"table": table, "edits": edits, **more}, "application/json"
        )
        self.content = response.json()
        return self.content.get("refused")

    def paste(self, *rows):
        cells = [
            (-n, key, text)
            for n, row in enumerate(rows, start=1)
            for key, text in zip(ROW, row, strict=False)
        ]
        return self.edit(*cells)

    def told(self, row):
        return " ".join(self.content["tables"]["sections"]["notes"][str(row)]["told"]).replace(
            "\xa0", " "
        )


@pytest.fixture
def project(store):
    return store(junction(enters_at="A", obstacles=[{"section": "CD", "at_m": 5, "level_m": 105}]))


@pytest.fixture
def sheet(app, unit):
    return Sheet(app, unit)


def stored(project):
    return project_data(project)["units"][0]


def test_a_typed_diameter_is_fixed_and_a_cleared_one_is_designed_again(sheet, project):
    sheet.edit((0, "diameter_mm", "200"))
    assert sheet.column("diameter_mm") == ["200", "150", "200"]
    assert sheet.column("diameter_reason")[2] == "a section that arrives"
    sheet.edit((0, "diameter_mm", ""))
    assert sheet.column("diameter_mm") == ["150"] * 3
    assert "diameter_mm" not in stored(project)["sections"][0]


def test_clearing_a_verified_diameter_keeps_the_results_and_marks_the_cell(engineer, store):
    sections = [("A", "B", 50, fixed(200, 98.8, 98.3)), ("B", "C", 50, fixed(200, 98.3, 97.8))]
    project = store(network({"A": 100, "B": 99.5, "C": 99}, sections, mode="verify"))
    sheet = Sheet(signed_in(engineer), project.units.get())
    sheet.edit((1, "diameter_mm", ""))
    assert sheet.column("diameter_mm") == ["200", "200"]
    assert sheet.column("diameter_mm", part="typed") == ["200", ""]
    assert all(sheet.column("tractive_pa"))
    assert sheet.content["tables"]["sections"]["notes"]["1"]["cells"] == {"diameter_mm": "fail"}
    assert check_of(outcome_of(project_data(project)), "diameter_given").status == "fail"
    sheet.edit((1, "diameter_mm", "200"))
    assert "propose_blanks" not in stored(project)


def test_a_paste_makes_sections_and_their_manholes(sheet, project):
    assert not sheet.paste(
        ["1.10", "D", "E", "45,5", "100", "99,5"], ["1.1", "E", "F", "1.234,5", "", "90"]
    )
    assert stored(project)["sections"][3:] == [
        {"id": "1.10", "from": "D", "to": "E", "length_m": 45.5},
        {"id": "1.1", "from": "E", "to": "F", "length_m": 1234.5},
    ]
    assert stored(project)["manholes"][4:] == [
        {"id": "E", "ground_m": 99.5},
        {"id": "F", "ground_m": 90},
    ]
    assert "Manhole spacing: 1234.5 m (≤ 100.0 m)" in sheet.told(4)


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        (
            [["x", "D", "E", "9", "100", "99"], ["y", "E", "F", "9", "98", "97"]],
            "The ground at manhole “E” is 99, but you typed 98 in “y” (row 5).",
        ),
        (
            [["x", "D", "E", "9", "105", "99"]],
            "The ground at manhole “D” is 100, but you typed 105 in “x” (row 4).",
        ),
        (
            [["x", "", "E", "9", "105", "99"]],
            "In “x” (row 4), name the manhole before its ground level, 105.",
        ),
    ],
)
def test_ground_levels_that_disagree_change_nothing(sheet, project, rows, problem):
    before = stored(project)
    assert sheet.paste(*rows) == {"problems": [problem], "canOverwrite": False}
    assert stored(project) == before


def test_bad_cells_are_kept_and_all_told_at_once(sheet):
    sheet.edit(
        (0, "length_m", "1,234"), (1, "to", "X"), (2, "head", "perhaps"), (2, "location", HOSTILE)
    )
    assert sheet.column("length_m")[0] == "1,234"
    assert "read as 1.234 m or as 1234 m" in sheet.told(0)
    assert "no manhole “X”" in sheet.told(1)
    assert "true or false" in sheet.told(2)
    assert (sheet.content["plan"], sheet.column("tractive_pa")) == (None, [""] * 3)
    assert "<script" not in sheet.content["summary"]
    assert "#sections.1.to" in sheet.content["summary"]


def test_choices_are_read_in_any_case(sheet, project):
    sheet.edit((1, "head", "S"), (1, "location", " Pavement"), (1, "material", "pvc"))
    assert (
        stored(project)["sections"][1].items()
        >= {"head": True, "location": "pavement", "material": "pvc"}.items()
    )


def test_colleagues_share_a_sheet_and_clash_only_in_one_cell(sheet, colleague, unit):
    theirs = Sheet(signed_in(colleague), unit)
    theirs.edit((0, "length_m", "81"))
    assert not sheet.edit((0, "sides", "1"))
    theirs.edit((1, "length_m", "51"), (0, "ground_down_m", "101.1"))
    stale = sheet.content
    refused = sheet.edit((1, "length_m", "52"), (1, "ground_down_m", "101.2"))
    assert "changed it to “51”, and you typed “52”" in refused["problems"][0]
    assert "changed it to “101.1”" in refused["problems"][1]
    assert sheet.column("length_m") == ["81.00", "51.00", "70.00"]
    sheet.content = stale
    sheet.edit((1, "length_m", "52"), overwrite=True)
    assert sheet.column("length_m")[1] == "52.00"


def test_a_row_of_another_network_cannot_be_reached(sheet, store, app):
    other = store(junction())
    key = other.units.get().sections.first().pk
    batch = {"table": "sections", "edits": [[key, "length_m", "5", "80"]]}
    assert app.post(sheet.url, batch, "application/json").status_code == 409
    sheet.edit(remove=[key])
    assert stored(other) == junction()["units"][0]
    assert app.post(sheet.url, "[", "application/json").status_code == 400


def test_renames_are_followed(sheet, project):
    sheet.edit((0, "id", "Start"), (2, "id", "Middle"), table="manholes")
    sheet.edit((2, "id", "Last"))
    unit = stored(project)
    assert [(s["from"], s["to"]) for s in unit["sections"]] == [
        ("Start", "Middle"),
        ("B", "Middle"),
        ("Middle", "D"),
    ]
    assert (unit["enters_at"], unit["obstacles"][0]["section"]) == ("Start", "Last")


def test_rows_are_removed(sheet, project):
    sheet.edit(remove=sheet.content["tables"]["sections"]["keys"][1:2])
    assert sheet.column("id") == ["AC", "CD"]


def test_renumbering_changes_names_and_order_but_no_result(app, unit, project):
    before = outcome_of(project_data(project)).results.sections
    app.post(f"{unit.get_absolute_url()}renumber/")
    after = outcome_of(project_data(project)).results.sections
    assert after == {"1-1": before["AC"], "1-2": before["CD"], "2-1": before["BC"]}
    assert Sheet(app, unit).column("to") == ["PV-2", "FIM", "PV-2"]


def test_the_profile_is_of_the_picked_sections_collector(app, unit):
    url = f"{unit.workplace_url}profile/"
    assert "Profile of collector 1" in app.get(url, {"section": "CD"}).text
    assert "Profile of collector 2" in app.get(url, {"section": "BC"}).text
    assert "Profile of collector 2" in app.get(url, {"collector": "2"}).text


def test_a_preset_shows_its_own_defaults(app, unit):
    type_in(app, unit.get_absolute_url(), {"criteria.preset": "nbr_14486"})
    page = app.get(unit.get_absolute_url())
    assert 'placeholder="0.6"' in page.text
    assert "Default: ABNT NBR 14486." in text_of(page)
    assert form_values(page)["criteria.min_tractive_pa"] == [""]


def test_changing_a_basin_recalculates_its_network(app, store):
    data = junction(**{"from": ["basin"]})
    data["units"].insert(
        0, {"id": "basin", "kind": "basin", "population": [432, 432], "per_capita_lpd": 250}
    )
    basin, unit = store(data).units.all()
    assert Sheet(app, unit).column("flow_final_lps")[2] == "1.80"
    type_in(app, basin.get_absolute_url(), {"population.1": "864"})
    assert Sheet(app, unit).column("flow_final_lps")[2] == "3.60"


def test_removing_a_stage_keeps_sections_in_theirs(app, store):
    data = junction(years=(0, 5, 10, 20))
    for section, stage in zip(data["units"][0]["sections"], (3, 4, 2), strict=True):
        section["stage"] = stage
    project = store(data)
    type_in(app, f"{project.get_absolute_url()}data/", {"remove": "stages:1"}, headers={})
    assert [section["stage"] for section in stored(project)["sections"]] == [2, 3, 2]


def test_too_great_a_depth_is_marked_at_the_deep_end(app, store):
    deep_start = network({"A": 106, "B": 100}, [("A", "B", 50, {"invert_up_m": 100})])
    notes = Sheet(app, store(deep_start).units.get()).content["tables"]["sections"]["notes"]
    assert notes["0"]["cells"] == {"depth_up_m": "warn"}


def test_the_column_of_names_widens_to_fit_them(sheet):
    name = "Rua das Laranjeiras, 12"
    sheet.edit((0, "id", name))
    assert sheet.column("id", part="letters") > len(name) > sheet.column("from", part="letters")


def test_a_cover_that_passes_only_by_rounding_says_so(app, store):
    """100.0006 - 98.951 - 0.150 is 0.8996 m."""
    data = network({"A": 100.0006, "B": 99}, [("A", "B", 50)])
    sheet = Sheet(app, store(data).units.get())
    assert sheet.column("invert_up_m") == ["98.951"]
    sheet.edit((0, "invert_up_m", "98.951"))
    assert sheet.content["tables"]["sections"]["notes"]["0"]["cells"] == {"cover_m": "pass"}
    assert "rounding" in sheet.told(0)
