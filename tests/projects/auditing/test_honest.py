"""An honest sheet raises no alarm, however it was calculated, rounded, headed and saved."""

import json
import struct
from io import BytesIO

import pytest
import shapefile
from django.utils import translation

from hydraulics.audit.sheet import FIGURES
from projects.importing import File
from projects.importing.vocabulary import recognise
from reports.language.wording import say
from tests.projects.auditing.audits import Outcome, without
from tests.projects.importing.files import zipped
from tests.projects.importing.test_sheets import ods, xls, xlsx
from tests.sheets import COLUMNS, ROUNDINGS, Office, as_csv, design, printed

OFFICES = {
    "usual": Office(),
    "γ of 9,810": Office(gamma=9810),
    "no least flow": Office(floor_lps=0),
    "prints the least flow": Office(prints_floor=True),
    "true bores of PVC": Office(pvc_bores=True, n=0.010),
    "PVC at the standard's n": Office(),
}
ROWS = design(20, seed=1)
# Two depths, the slope, two flows, six figures of the flow and two water levels.
FIGURES_IN_A_ROW = 13


def assert_quiet(outcome, sections=20):
    assert (outcome.wrong, outcome.audit.sections) == (set(), sections)
    assert outcome.audit.compared == FIGURES_IN_A_ROW * sections
    assert "flow_balance" not in {rule for _section, rule in outcome.unmet}


@pytest.mark.parametrize("name", OFFICES)
def test_every_rounding_of_every_way_of_calculating(name):
    material = {"Material": "PVC"} if "PVC" in name else {}
    for seed, count in enumerate((1, 4, 12, 25)):
        rows = design(count, seed, OFFICES[name])
        for rounding in ROUNDINGS:
            # Rounding always upwards is believed only if several sections show it.
            if count > 10 or rounding != "away from zero":
                assert_quiet(Outcome([row | material for row in printed(rows, rounding)]), count)


def test_figures_worked_from_a_table_of_depths():
    outcome = Outcome(printed(design(20, office=Office(from_table=True))))
    assert_quiet(outcome)
    assert "from the rounded y/D" in outcome.words


def test_a_slope_printed_from_rounded_inverts():
    rows = printed(ROWS, "coarse")
    for row in rows:
        fall = float(row["invert_up_m"]) - float(row["invert_down_m"])
        row["slope"] = f"{fall / float(row['length_m']):.5f}"
    assert_quiet(Outcome(rows))


def test_an_n_that_varies_and_is_rounded():
    rows = []
    for number, row in enumerate(ROWS):
        n = 0.0094 + 0.00021 * number
        rows += [printed([row | Office(n=n).figures(row)])[0] | {"n": f"{n:.3f}"}]
    assert_quiet(Outcome(rows))


def test_flows_that_follow_no_rate():
    outcome = Outcome(without(printed(design(40, 2)), "point_initial_lps", "point_final_lps"))
    assert_quiet(outcome, 40)


def numbers(rows):
    return [[c if COLUMNS[k][2] is None else float(c) for k, c in row.items()] for row in rows]


def workbook(write):
    return lambda rows: write(
        {"Rede": [["OBRA"], [c[0] for c in COLUMNS.values()], *numbers(rows)]}
    )


def line(row):
    return [(100 * int(row[end][3:]), 5000) for end in ("from", "to")]


def geojson(rows, stored=lambda number: number):
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "LineString", "coordinates": line(row)},
            "properties": {
                names[1]: cell if isinstance(cell, str) else stored(cell)
                for names, cell in zip(COLUMNS.values(), cells, strict=True)
            },
        }
        for row, cells in zip(rows, numbers(rows), strict=True)
    ]
    layer = {"type": "FeatureCollection", "features": features}
    return File("a.geojson", json.dumps(layer).encode())


def shapefiles(rows):
    streams = {suffix: BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**streams) as writer:
        for _header, code, decimals in COLUMNS.values():
            writer.field(code, *(("C", 20) if decimals is None else ("N", 20, 8)))
        for row, cells in zip(rows, numbers(rows), strict=True):
            writer.line([line(row)])
            writer.record(*cells)
    return zipped("a.zip", [File(f"a.{k}", stream.getvalue()) for k, stream in streams.items()])


FORMATS = {
    "commas": lambda rows: File("a.csv", as_csv(rows, ",")),
    "tsv": lambda rows: File("a.tsv", as_csv(rows).decode().replace(";", "\t").encode("utf-16")),
    "cp1252": lambda rows: File("a.csv", as_csv(rows, ",").decode().encode("cp1252")),
    "xlsx": workbook(xlsx),
    "xls": workbook(xls),
    "ods": workbook(ods),
    "geojson": geojson,
    "single precision": lambda rows: geojson(
        rows, lambda number: struct.unpack("f", struct.pack("f", number))[0]
    ),
    "shapefiles": shapefiles,
}


@pytest.mark.parametrize("save", FORMATS.values(), ids=FORMATS)
def test_every_format_is_quiet_and_still_shows_an_error(save):
    for rounding in ("half up", "none"):
        assert_quiet(Outcome(save(printed(ROWS, rounding))))
    rows = printed(ROWS)
    rows[7]["velocity_final_mps"] = f"{ROWS[7]['velocity_final_mps'] * 1.06:.2f}"
    assert Outcome(save(rows)).wrong == {(rows[7]["id"], "velocity_final_mps")}


@pytest.mark.parametrize(
    ("key", "header", "text"),
    [
        ("slope", "Declividade (%)", lambda row: f"{100 * row['slope']:.2f}"),
        ("slope", "Declividade", lambda row: f"{1000 * row['slope']:.1f}"),
        ("slope", "Declividade", lambda row: f"{row['slope']:.2%}"),
        ("slope", "Declividade", lambda row: f"{row['slope']:.2E}"),
        ("diameter_mm", "D (m)", lambda row: f"{row['diameter_mm'] / 1000:.2f}"),
        ("flow_final_lps", "Vazão final (m³/h)", lambda row: f"{row['flow_final_lps'] * 3.6:.1f}"),
        ("flow_final_lps", "Qf (m³/s)", lambda row: f"{row['flow_final_lps'] / 1000:.4f}"),
        ("depth_ratio_final", "y/D (%)", lambda row: f"{100 * row['depth_ratio_final']:.0f}"),
        ("depth_ratio_final", "Lâmina", lambda row: f"{row['depth_ratio_final']:.0%}"),
        (
            "depth_ratio_final",
            "Lâmina final (cm)",
            lambda row: f"{row['depth_ratio_final'] * row['diameter_mm'] / 10:.1f}",
        ),
        ("tractive_pa", "σ (kgf/m²)", lambda row: f"{row['tractive_pa'] / 10:.2f}"),
        ("velocity_final_mps", "Vf", lambda row: f"{row['velocity_final_mps']:.2f} m/s"),
    ],
)
def test_other_units(key, header, text):
    rows = zip(without(printed(ROWS), key), ROWS, strict=True)
    assert_quiet(Outcome([row | {header: text(exact)} for row, exact in rows]))


def test_a_header_of_two_rows():
    stated = ["velocity_initial_mps", "velocity_final_mps", "critical_velocity_mps"]
    stated += ["depth_ratio_initial", "depth_ratio_final", "water_up_m", "water_down_m"]
    keys = [key for key in COLUMNS if key not in stated]
    top = [COLUMNS[key][0] for key in keys] + ["Velocidade (m/s)", "", "", "Y/D", "", "N.A.", ""]
    low = [""] * len(keys) + ["Inicial", "Final", "Crítica", "Inicial", "Final", "Mont.", "Jus."]
    body = ([row[key] for key in (*keys, *stated)] for row in printed(ROWS))
    assert_quiet(Outcome(File("a.csv", "\n".join(map(";".join, (top, low, *body))).encode())))


@pytest.mark.parametrize(
    ("header", "meaning"),
    [
        ("Cota do NA montante", "water_up_m"),
        ("Downstream water level (m)", "water_down_m"),
        ("Lâmina d'água inicial", "depth_ratio_initial"),
        ("Final depth ratio", "depth_ratio_final"),
        ("Vel. crítica", "critical_velocity_mps"),
        ("Tensão de arraste (N/m²)", "tractive_pa"),
        ("Recobrimento jusante", "cover_down_m"),
        ("Vazão de cálculo inicial", "floored_initial_lps"),
        ("Vazão a jusante inicial", "flow_initial_lps"),
        ("Vazão a jusante final", "flow_final_lps"),
        ("Vazão a montante inicial", None),
        ("Velocidade a seção plena", None),
        ("LAM_MAX", None),
    ],
)
def test_headers(header, meaning):
    assert (found.meaning if (found := recognise(header)) else None) == meaning


@pytest.mark.parametrize("language", ["en", "pt-br"])
def test_each_figure_is_recognised_by_its_own_name_and_key(language):
    with translation.override(language):
        headers = {key: say(figure.heading) for key, figure in FIGURES.items()}
    for key, header in headers.items():
        assert recognise(header).meaning == recognise(key).meaning == key
