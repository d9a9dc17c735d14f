"""The app names units and fields as its forms do. The commands give the file's keys."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from hydraulics import InputError, validate_system
from projects.examples import EXAMPLES
from reports.language.wording import say_fault
from tests.cases import paper_project
from tests.projects.pages import message_at, text_of


@pytest.fixture(autouse=True)
def _in_portuguese(app):
    app.cookies["django_language"] = "pt-br"


def neighbourhood(basin=(), section=(), **changes):
    data = EXAMPLES["neighbourhood"].data() | changes
    data["units"][0] |= {"name": "Norte", **dict(basin)}
    data["units"][1]["name"] = "Centro"
    data["units"][1]["sections"][1] |= {"id": "T2", **dict(section)}
    return data


def problems_of(app, data, **options):
    file = SimpleUploadedFile("p.json", json.dumps(data).encode())
    return app.post("/projects/upload/", {"file": file, **options}).context["problems"]


def test_a_circle_is_told_by_names_in_the_app_and_by_ids_to_a_command(app, store):
    data = neighbourhood({"from": ["rede"]})
    page = app.get(store(data).units.first().get_absolute_url())
    assert "Norte → Centro → Norte" in message_at(page, "from")
    with pytest.raises(InputError) as caught:
        validate_system(data)
    assert "bacia → rede → bacia" in say_fault(caught.value.faults[0])


def test_the_sheet_names_the_choices_of_a_cell(app, store):
    stored = store(neighbourhood(section={"location": "praça"}))
    told = text_of(app.get(stored.get_absolute_url()))
    assert "praça" in told
    assert "street" not in told


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (
            neighbourhood(section={"length_m": -1}),
            "Centro › Trechos, “T2” (linha 2) › Comprimento:",
        ),
        (neighbourhood({"floating_population": [1, -1]}), "Norte › População flutuante, “"),
        (neighbourhood({"projection": "x"}), "aritmética, geométrica, logística"),
        (neighbourhood({"kind": "x"}), "Norte: “Tipo” é “x”"),
        (neighbourhood({"from": ["rede"]}), "Norte → Centro → Norte"),
        (neighbourhood({"colour": 1}), "Norte › colour: "),
        (neighbourhood(budget={"works": {"rede": {"stage": 9}}}), ", Centro › Etapa: "),
        (neighbourhood(memorial={"rede/plan": {"mode": 1}}), ", Centro › Onde entra: "),
        (paper_project(manning_n=0.01), "Manning”"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_upload_is_refused_in_the_words_of_the_forms(app, data, words):
    assert words in problems_of(app, data)[0]


def spoilt(value):
    if isinstance(value, dict):
        return {k: v if k in ("id", "kind") else spoilt(v) for k, v in value.items()}
    return [*map(spoilt, value[:1])] if isinstance(value, list) else [[]]


@pytest.mark.parametrize("options", [{}, {"unfinished": "on"}])
@pytest.mark.parametrize("slug", EXAMPLES)
def test_no_key_is_shown_whichever_value_is_wrong(app, slug, options):
    data = EXAMPLES[slug].data()
    for unit in data["units"]:
        problems = problems_of(app, spoilt(data | {"units": [unit]}), **options)
        assert problems
        assert not [each for each in problems if re.search(r"[a-z]_[a-z]|units|stages", each)]
