"""From rows to a network: what is made of them, and what is refused."""

import pytest

from hydraulics.project.project_file import MAX_FILE_BYTES
from hydraulics.units.sewers.layout import MAX_SECTIONS
from projects.importing import File
from projects.importing.formats import files
from tests.projects.importing.files import PLAIN, Outcome, sheet, zipped

LAID = f"{PLAIN};DN;CCM;CCJ"


def test_all_faults_are_told_at_once_with_their_rows():
    outcome = Outcome(
        sheet(
            "A title",
            PLAIN,
            "a;A;B;0;10;9",
            "b;B;C;abc;9.5;8",
            "b;C;D;50;8;7",
            "c;C;E;50;8;",
            "d;F;G;50;5;5",
            "e;G;F;50;5;5",
            "f;H;;50;5;5",
        )
    )
    expected = [
        "row 3, “a”: Length: Must be greater than 0.",
        "row 4, “b”: Length: “abc” is not a number.",
        "row 4, “b”: The ground at manhole “B” is 9.500 m here, and 9.000 m in net.csv, row 3, “a”",
        "row 5, “b”: The section in row 4 has the same name.",
        "“b” (row 5) and “c” (row 6) all take the flow of manhole “C”",
        "row 6, “c”: There is no manhole “E” with a ground level.",
        "loop through “d” (row 7) and “e” (row 8)",
        "row 9, “f”: Downstream manhole: A value is required.",
    ]
    assert [sum(part in fault for fault in outcome.faults) for part in expected] == [1] * 8
    assert len(outcome.faults) == 8


def test_a_missing_column_is_one_fault():
    outcome = Outcome(sheet("id;from;to;CTM;CTJ", "a;A;B;3;2", "b;B;C;2;1"))
    assert "No column was found for “Length”" in outcome.fault


@pytest.mark.parametrize(("choice", "level"), [("lowest", 9), ("highest", 9.5)])
def test_disagreeing_grounds_can_be_settled(choice, level):
    outcome = Outcome(sheet(PLAIN, "a;A;B;5;10;9", "b;B;C;5;9.5;8"), ground=choice)
    assert outcome.grounds["B"] == level
    assert f"{level:.3f} m is kept" in outcome.notes


def test_further_outlets_can_be_marked_as_dry_heads():
    outcome = Outcome(sheet(PLAIN, "a;A;B;5;10;9", "b;A;C;5;10;8"), mark_dry_heads=True)
    assert outcome.column("head") == [True, None]


def test_the_mode_follows_what_is_given():
    whole, partial = "a;A;B;50;10;9;150;8.9;7.9", "b;B;C;50;9;8;200;;"
    assert Outcome(sheet(LAID, whole)).unit["mode"] == "verify"
    mixed = Outcome(sheet(LAID, whole, partial))
    assert (mixed.unit["mode"], mixed.column("diameter_mm")) == ("design", [150, 200])
    assert len(Outcome(sheet(LAID, whole, partial), mode="verify").faults) == 2


def test_designing_afresh_keeps_only_what_exists():
    rows = ["a;A;B;50;10;9;150;8.9;7.9;0;", "b;B;C;50;9;8;150;7.9;6.9;1;EXIS/FIX"]
    rows += ["c;C;D;50;8;7;150;6.9;5.9;2;liga ao PV existente"]
    outcome = Outcome(sheet(f"{LAID};ETAPA;OBS", *rows), mode="afresh")
    assert "It would have no outlet" in outcome.fault
    assert "needs at least 2 stages, for “c”" in outcome.notes
    outcome = Outcome(sheet(f"{LAID};ETAPA;OBS", *rows), mode="afresh", columns={"etapa": "ignore"})
    assert outcome.column("existing") == [None, True, None]
    assert outcome.column("invert_up_m") == [None, 7.9, None]


def test_zeros_of_an_undesigned_layer_are_blank():
    (section,) = Outcome(sheet(f"{LAID};DECL", "a;A;B;50;10;9;0;0;0;0")).unit["sections"]
    assert section == {"id": "a", "from": "A", "to": "B", "length_m": 50}


def test_materials_are_kept_where_the_catalogue_has_the_size():
    rows = ["a;A;B;5;3;3;150;PVC;0.013", "b;B;C;5;3;3;600;PVC;", "c;C;D;5;3;3;600;PEAD;"]
    outcome = Outcome(sheet(f"{PLAIN};DN;Material;n", *rows))
    assert outcome.column("material") == ["pvc", None, None]
    assert outcome.column("manning_n") == [0.013, 0.010, None]
    assert "catalogue lacks: “PEAD”" in outcome.notes


def test_sections_numbered_within_collectors():
    rows = ["1;1;A;B;5;3;3", "1;2;B;C;5;3;3", "2;1;D;B;5;3;3"]
    assert Outcome(sheet(f"Coletor;{PLAIN}", *rows)).column("id") == ["1-1", "1-2", "2-1"]


LAYOUT = sheet(
    "ID_TRM_(N);L;ID_UC;QE_FP;AUX_POS;COTA_I;COTA_F;NODO_I;NODO_F",
    "C1-1;50;Q1,Q2;22;NULL;20;19;C1-1;C1-2;",
    "C1-2;50;;;1;19;18.5;C1-2;END;",
    name="layout.csv",
)
RESULTS = ["ID_TRM_(N);h_col_p2;h_col_p1;S;DN;Qt_f;Q_f", "C1-2;1.3;1.2;0.012;150;0.5;1.5"]
RESULTS += ["C1-1;1.1;1.05;0.021;150;0.2;1.5"]


@pytest.mark.parametrize("order", [1, -1])
def test_redbasicas_two_files_are_joined(order):
    outcome = Outcome(*[LAYOUT, sheet(*RESULTS)][::order])
    assert outcome.column("invert_up_m") == [18.95, 17.8]
    assert outcome.column("invert_down_m") == [17.9, 17.2]
    assert outcome.column("point_final_lps") == [0.2, 0.3]
    assert outcome.column("location") == [None, "pavement"]
    assert outcome.column("slope") == [None, None]


def test_redbasicas_files_apart():
    assert "households are left out" in Outcome(LAYOUT).notes
    assert "No sections were found" in Outcome(sheet(*RESULTS)).fault
    stray = Outcome(LAYOUT, sheet(*RESULTS, "C9-9;1;1;0.01;150;1;1.5"))
    assert "row 4, “C9-9”: No table of sections has one of this name" in stray.fault


def test_limits(monkeypatch):
    assert "larger than 50 MB" in Outcome(File("a.csv", bytes(MAX_FILE_BYTES + 1))).fault
    rows = ["from;to", *["A;B"] * (MAX_SECTIONS + 1)]
    assert "at most 100,000 sections" in Outcome(sheet(*rows)).fault
    monkeypatch.setattr(files, "MAX_UNPACKED_MB", 1)
    for name in ("a.zip", "a.xlsx", "a.ods"):
        archive = zipped(name, [File("a.csv", bytes(2_000_000))])
        assert "Unpacked, it is larger than 1 MB" in Outcome(archive).fault


@pytest.mark.parametrize("content", [b"", bytes(range(256)), b"PK\x03\x04 cut short", b'{"a": ['])
@pytest.mark.parametrize("kind", ["csv", "xlsx", "zip", "geojson", "dxf", "inp", "dbf", "pdf"])
def test_a_damaged_file_is_refused_in_words(kind, content):
    assert Outcome(File(f"a.{kind}", content)).fault
