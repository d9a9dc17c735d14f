import json

import pytest

from hydraulics import InputError, dump_system, read_system, validate_system
from reports.language.wording import say_fault
from tests.cases import faults_in, flows, outcome_of, paper_project


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_file_is_read_in_any_unicode_encoding(encoding):
    text = json.dumps(paper_project() | {"title": "Sifão"}, ensure_ascii=False)
    assert read_system(text.encode(encoding)).title == "Sifão"


def test_a_file_comes_back_as_it_was_written():
    assert dump_system(validate_system(paper_project())) == paper_project()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not valid JSON at line 1"),
        (b'{\n"title": "Sif\xe3o"}', "Line 2 is not UTF-8"),
        (b'{"a": 1,\n "b": 0,35}', "line 2"),
        (b'{"title": "a", "title": "b"}', "appears twice"),
        (b"[" * 100_000, "nested too deeply"),
        (b"[]", "Must be an object"),
        (b'{"format": 2}', "reads format 1 only"),
        (b'{"format": 1, "title": "a\\u0000"}', "cannot be stored"),
        (b'{"format": 1, "units": [{"id": "a", "kind": "dam"}]}', "unit “a”: “kind” is “dam”"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_is_refused_with_its_cause(content, words):
    with pytest.raises(InputError) as caught:
        read_system(content)
    assert words in "\n".join(map(say_fault, caught.value.faults))


def two_units(first_from=(), second_from=("siphon",)):
    data = paper_project(**{"from": list(first_from)})
    second = {
        "id": "next",
        "from": list(second_from),
        "inflow": flows([1, 2, 3], [4, 5, 6], [7, 8, 9]),
    }
    data["units"].append(data["units"][0] | second)
    return data


def test_a_unit_adds_its_own_flow_to_what_it_receives():
    assert outcome_of(two_units()).inflow.flows.max_lps == (137, 344, 543)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (two_units(first_from=["next"]), "circle: siphon → next → siphon"),
        (two_units(second_from=["nobody"]), "no unit “nobody”"),
        (two_units(second_from=["siphon", "siphon"]), "listed twice"),
    ],
)
def test_bad_links_are_named(data, words):
    path, message = faults_in(data)[0]
    assert path == ("from",)
    assert words in message
