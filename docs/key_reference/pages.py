"""The reference's pages, as Markdown."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from django.utils import translation
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from docs.key_reference.type_words import as_json, type_in_words
from docs.key_reference.walking import field_docstrings, holders_in, results_model, types_by_key
from hydraulics import System
from hydraulics.core.fields import EITHER, HIGHER, LOWER, Model, find_about
from hydraulics.core.text import Text
from hydraulics.core.unit import Unit
from hydraulics.project.kinds import KINDS
from hydraulics.units.network.comparison import WHY_WORDS, Why
from hydraulics.units.sewers.reasons import REASON_WORDS, Reason
from projects.forms.schema import Spec, specs_of
from reports.language.wording import say

FOLDER = Path(__file__).resolve().parent.parent / "reference"
_NOTICE = "<!-- Written by `./run reference`. Change the models, and not this page. -->"
_LOOSER = {LOWER: "when lower", HIGHER: "when higher", EITHER: "either way"}
# The results' codes that have words of their own.
_GLOSSES: dict[type, Mapping[Any, Text]] = {Reason: REASON_WORDS, Why: WHY_WORDS}


def pages() -> dict[str, str]:
    """By file name."""
    with translation.override("en"):
        written = {"README.md": _project_page(), **{f"{k}.md": _kind_page(k) for k in KINDS}}
        return {name: "\n\n".join([_NOTICE, *parts]) + "\n" for name, parts in written.items()}


def _project_page() -> Iterator[str]:
    yield "# Reference of keys"
    yield (
        "Every key of the [project file](../using/project-file.md), and of each unit's results. In "
        "a path, `[]` stands for the items of a list and `*` for any name."
    )
    rows = ((f"[`{name}`]({name}.md)", say(kind.title)) for name, kind in KINDS.items())
    yield _table(("`kind`", "Unit"), rows)
    yield "## The project's own keys"
    yield from _input_tables(System)


def _kind_page(name: str) -> Iterator[str]:
    kind = KINDS[name]
    yield f"# {say(kind.title)}: keys"
    yield f'Of a unit with `"kind": "{name}"`. It also has [those of every unit](README.md#units).'
    yield "## Inputs"
    yield from _input_tables(kind.model, omitted=types_by_key(Unit))
    yield "## Results"
    for model, paths in _paths_by_model(results_model(kind.calculate)).items():
        yield from _heading(paths)
        yield from _result_tables(model)


def _result_tables(model: type) -> Iterator[str]:
    yield " ".join((model.__doc__ or "").split())
    types, meanings = types_by_key(model), field_docstrings(model)
    rows = (
        (
            f"`{key}`",
            "text, as below" if held in _GLOSSES else type_in_words(held),
            meanings.get(key, ""),
        )
        for key, held in types.items()
    )
    yield _table(("Key", "Type", "Meaning"), rows)
    for choice, words in _GLOSSES.items():
        if keys := [f"`{key}`" for key, held in types.items() if held is choice]:
            values = ((as_json(value), say(gloss)) for value, gloss in words.items())
            yield _table((", ".join(keys), "Stands for"), values)


def _paths_by_model(root: type, omitted: Collection[str] = ()) -> dict[Any, list[str]]:
    """A model that several keys hold gets one table."""
    paths: dict[Any, list[str]] = {}
    for path, model in holders_in(root):
        if path.partition(".")[0] not in omitted:
            paths.setdefault(model, []).append(path)
    return paths


def _heading(paths: Sequence[str]) -> Iterator[str]:
    if paths != [""]:
        yield "### " + ", ".join(f"`{path}`" for path in paths)


def _input_tables(root: type[Model], omitted: Collection[str] = ()) -> Iterator[str]:
    for model, paths in _paths_by_model(root, omitted).items():
        meanings = field_docstrings(model)
        rows = (
            (
                f"`{key}`",
                type_in_words(spec.field.rebuild_annotation()),
                _default(spec.field),
                " ".join(filter(None, (*_meaning(spec), meanings.get(key)))),
            )
            for key, spec in specs_of(model).items()
            if model is not root or key not in omitted
        )
        yield from _heading(paths)
        yield _table(("Key", "Type", "Default", "Meaning"), rows)
        yield from _presets(model)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "Required"
    value = as_json({} if isinstance(field.default, Model) else to_jsonable_python(field.default))
    told = find_about(field)
    return f"{value} ({say(told.source)})" if told and told.source else value


def _meaning(spec: Spec) -> Iterator[str]:
    if not (told := find_about(spec.field)):
        return
    label, unit = say(told.label).removesuffix("."), spec.unit
    yield f"{label}, in {unit}." if unit else f"{label}."
    if spec.is_per_stage:
        yield "One value for each stage."
    if told.help:
        yield say(told.help)
    named = {value: say(words) for value, words in (told.choices or {}).items()}
    # A value that is its own name, as "street" is, needs no gloss.
    glosses = [f"{as_json(v)}: {n}" for v, n in named.items() if v.replace("_", " ") != n.lower()]
    if glosses:
        yield f"{'; '.join(glosses)}."
    if told.when:
        yield f"Counts only if `{told.when[0]}` is {' or '.join(map(as_json, told.when[1:]))}."
    if told.looser:
        yield f"A criterion, looser {_LOOSER[told.looser]}."


def _presets(model: type[Model]) -> Iterator[str]:
    """The defaults that a choice puts in place of those in the table."""
    for key, spec in specs_of(model).items():
        if (told := find_about(spec.field)) and told.sets_defaults:
            rows = [
                (
                    as_json(choice),
                    ", ".join(f"`{k}` {as_json(d.value)}" for k, d in changed.items()),
                )
                for choice in told.choices or ()
                if (changed := model.preset_defaults({key: choice}))
            ]
            if rows:
                yield _table((f"With `{key}`", "These defaults hold instead"), rows)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    cells = (headings, *([cell.replace("|", r"\|") for cell in row] for row in rows))
    first, *rest = (f"| {' | '.join(row)} |" for row in cells)
    return "\n".join([first, "|---" * len(headings) + "|", *rest])
