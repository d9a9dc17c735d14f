"""The reference of keys says what the models and `calculate` say."""

import json
from io import StringIO

import pytest
from django.core.management import call_command

from docs.key_reference.pages import FOLDER, pages
from docs.key_reference.walking import holders_in, key_paths, results_model
from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES


@pytest.fixture(scope="module")
def written():
    return pages()


def test_it_is_up_to_date(written):
    """If not, run `./run reference`."""
    assert {page.name: page.read_text(encoding="utf-8") for page in FOLDER.iterdir()} == written


def test_every_key_has_a_meaning(written):
    """A result needs a docstring after its field, and so does an input that has no `About`."""
    lines = [(name, line) for name, page in written.items() for line in page.splitlines()]
    assert [(name, line) for name, line in lines if line.endswith("|  |")] == []


@pytest.mark.parametrize("kind", KINDS)
def test_every_object_in_the_results_says_what_it_is(kind):
    """A dataclass with no docstring is given its signature for one."""
    models = [model for _path, model in holders_in(results_model(KINDS[kind].calculate))]
    assert [model for model in models if model.__doc__.startswith(f"{model.__name__}(")] == []


def unknown_keys(data, known, path=""):
    if isinstance(data, list):
        for item in data:
            yield from unknown_keys(item, known, f"{path}[]")
    elif isinstance(data, dict):
        is_by_name = any(each.startswith(f"{path}.*") for each in known)
        has_members = any(each.startswith(f"{path}.") for each in known)
        for key, value in data.items():
            inner = f"{path}.{'*' if is_by_name else key}"
            # An object with no members of its own holds plain values by name.
            is_known = (
                (is_by_name or inner in known) if has_members else not isinstance(value, dict)
            )
            if not is_known:
                yield inner
            yield from unknown_keys(value, known, inner)


@pytest.mark.parametrize("slug", EXAMPLES)
def test_it_has_every_key_that_calculate_prints(slug, tmp_path):
    data = EXAMPLES[slug].data()
    (file := tmp_path / "project.json").write_text(json.dumps(data))
    call_command("calculate", file, stdout=(out := StringIO()))
    printed = json.loads(out.getvalue())["units"]
    for unit in data["units"]:
        known = {f".{path}" for path in key_paths(results_model(KINDS[unit["kind"]].calculate))}
        results = printed[unit["id"]]["results"]
        assert list(unknown_keys(results, known)) == []
        assert list(unknown_keys(results | {"stray": 1}, known)) == [".stray"]


def test_rows_as_the_standard_and_the_models_give_them(written):
    assert (
        "| `max_depth_ratio` | number ≥ 0.1 and ≤ 0.93 | `0.75` (ABNT NBR 9649:1986, 5.1.6) | "
        "Greatest y/D. A criterion, looser when higher. |"
    ) in written["network.md"]
    assert "| `from` | text | Required | Upstream manhole. |" in written["network.md"]
    assert "Also receives from. The `id` of each unit" in written["README.md"]
    assert "| `spare_capacity_lps` | number | " in written["existing_station.md"]
