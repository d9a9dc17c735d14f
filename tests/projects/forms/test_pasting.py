import pytest

from projects.examples import EXAMPLES
from tests.networks import junction
from tests.projects.pages import form_values, message_at, text_of, type_in

CURVE = [
    {"flow_lps": 5, "head_m": 14, "efficiency": 0.4},
    {"flow_lps": 10, "head_m": 12.5, "efficiency": 0.655},
]


@pytest.fixture
def station(store):
    data = EXAMPLES["sao-joao"].data()
    data["units"][2]["pump_curve"] = [{}]
    return store(data).units.get(key="elevatoria")


def paste(app, row, text, at="pump_curve.0.flow_lps", url=None):
    answer = type_in(app, url or row.get_absolute_url(), {"paste_at": at, "paste": text}, {})
    row.refresh_from_db()
    return app.get(answer.url) if answer.status_code == 302 else answer


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("5\t14\t40%\n10\t12,5\t65,5 %\n\n", ""),
        ("5\t14\t40\n10\t12,5\t65,5", "The values of “Efficiency” were read as per cent."),
        ("5\t14\t40\n10\t12,5\t65,5\xa0%", "were read as per cent"),
        ("Vazão\tAltura\tRendimento\r\n5\t14\t0,4\r\n10\t12.5\t0,655", "“Vazão” was read as Flow"),
        ("Q (m³/h)\tH (m.c.a.)\tη (%)\n18\t14\t40\n36\t12,5\t65,5", "converted to Flow (L/s)"),
        ("Q\tAMT\tRend.\nm3/h\tmca\t%\n18\t14\t40\n36\t12,5\t65,5", "converted to Flow (L/s)"),
        ("Head (H)\tEff\tFlow l/min\n14\t40\t300\n12,5\t65,5\t600", "read as Total head (m)"),
        ("Q\tH\tPotência (cv)\tη\n5\t14\t2\t40\n10\t12,5\t3\t65,5", "(cv)” names no column"),
        ("Débit\tHauteur\t\n5\t14\t0,4\n10\t12,5\t0,655", "“Débit” was read as Flow (L/s)"),
        ("vazao_m3h;altura;rend\n18;14;40\n36;12,5;65,5", "converted to Flow (L/s)"),
    ],
)
def test_a_curve_is_read_as_catalogues_print_it(app, station, text, told):
    page = paste(app, station, text)
    assert station.data["pump_curve"] == CURVE
    assert told in text_of(page)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("Q (gpm)\tH\n5\t14", "“Q (gpm)” cannot be converted"),
        ("Q\tH (kPa)\n5\t14", "“H (kPa)” cannot be converted"),
        ("Q (m³/h)\tH\n1,200\t14", "“1,200” can be read in two ways"),
        ("Q\tRend. bomba\tRend. motor\n5\t40\t90", "Two of its columns could be “Efficiency”"),
        ("Q\tη (%)\n5\t0,4\n10\t0,6", "look like fractions"),
        ("Q\tH\n5\t14\t40", "more columns than headings"),
        ("Q\tH", "no values"),
        ("1\t2\t3\t4\t5", "It has 5 columns"),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_cause(app, station, text, why):
    page = paste(app, station, text)
    assert (page.status_code, station.data["pump_curve"]) == (400, [{}])
    assert why in text_of(page)


def test_a_column_of_both_fractions_and_per_cent_is_asked_about(app, station):
    page = paste(app, station, "1\n65", "pump_curve.0.efficiency")
    assert [point["efficiency"] for point in station.data["pump_curve"]] == [1, 65]
    assert "seems to mix fractions and per cent" in text_of(page)
    assert "Did you mean per cent? 65%" in message_at(page, "pump_curve.1.efficiency")


@pytest.mark.parametrize("first", ["n/d", "-", "baixo"])
def test_a_bad_first_value_is_no_heading(app, station, first):
    paste(app, station, f"{first}\n0,4", "pump_curve.0.efficiency")
    assert station.data["pump_curve"] == [{"efficiency": first}, {"efficiency": 0.4}]


def test_a_table_by_stage_takes_headings_and_does_not_grow(app, unit):
    rows = "Etapa\tVazão máxima\tVazão média\n" + "Início\t600\t70\n" * 3
    paste(app, unit, rows, "inflow.mean_lps.0")
    assert (unit.data["inflow"]["mean_lps"], unit.data["inflow"]["max_lps"]) == (
        [70] * 3,
        [600] * 3,
    )
    assert "room for 2" in text_of(paste(app, unit, rows, "inflow.mean_lps.1"))


def test_a_choice_is_pasted_by_its_words_and_an_unknown_one_is_kept(app, store):
    data = junction()
    data["units"][0]["obstacles"] = [{}]
    unit = store(data).units.get()
    app.cookies["django_language"] = "pt-br"
    paste(app, unit, "A\t5\tLigação\t99\nA\t6\tbueiro\t99", "obstacles.0.section")
    type_in(app, unit.get_absolute_url(), {})
    unit.refresh_from_db()
    assert [row["kind"] for row in unit.data["obstacles"]] == ["connection", "bueiro"]


def test_a_date_is_day_first_only_in_portuguese(app, project):
    url = f"{project.get_absolute_url()}data/"
    type_in(app, url, {"add": "revisions"}, {})
    page = paste(app, project, "A\t01/02/2026", "revisions.0.code", url)
    assert form_values(page)["revisions.0.date"] == ["01/02/2026"]
    assert 'type="date"' not in page.text
    app.cookies["django_language"] = "pt-br"
    paste(app, project, "Rev.\tData\nA\t01/02/2026", "revisions.0.code", url)
    assert project.data["revisions"] == [{"code": "A", "date": "2026-02-01"}]


def test_a_field_in_per_cent_takes_the_sign(app, project):
    type_in(app, f"{project.get_absolute_url()}budget/assumptions/", {"bdi_percent": "22,5 %"})
    assert project.budget.data["bdi_percent"] == 22.5
