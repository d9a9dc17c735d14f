"""How two pieces of a project file differ, in the words of the forms."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext

from hydraulics.core.fields import Model, find_about
from hydraulics.core.text import Listing, Quantity
from projects.forms.schema import Spec, specs_of
from projects.review.budget_digest import Figure
from projects.review.pairing import paired, values_of
from reports.language.numbers import format_for_input
from reports.language.wording import NO_VALUE, say

Data = Mapping[str, Any]


@dataclass(frozen=True)
class Change:
    label: str
    before: str
    after: str


def input_changes(
    model: type[Model] | None, old: Data | None, new: Data | None, within: str = ""
) -> Iterator[Change]:
    """A key that the model does not explain is told as it is, so that no change is ever hidden.

    A side that is None does not exist, and so has no defaults either.
    """
    specs = specs_of(model) if model else {}
    for key in {**(new or {}), **(old or {})}:
        if (old or {}).get(key) == (new or {}).get(key):
            continue
        spec, told = specs.get(key), _told(model, key)
        label = within + (say(told.about.label) if told else key)
        before, after = (_in_force(model, spec, data, key) for data in (old, new))
        if isinstance(before or after, dict):
            before, after = (
                (None if old is None else before or {}),
                (None if new is None else after or {}),
            )
            yield from input_changes(_inner(spec), before, after, f"{label} › ")
        elif _is_table(before) or _is_table(after):
            yield from _row_changes(_inner(spec), before or (), after or (), label)
        elif (words := (_say(before, told), _say(after, told)))[0] != words[1]:
            yield Change(label, *words)


def differences(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[Change]:
    """Between values in words, by their labels."""
    for label in {**new, **old}:
        before, after = old.get(label, NO_VALUE), new.get(label, NO_VALUE)
        if before != after:
            yield Change(label, before, after)


def figure_changes(old: Mapping[str, Figure], new: Mapping[str, Figure]) -> Iterator[Change]:
    """By key, so that a new label is no change."""
    for key in {**new, **old}:
        before, after = (each[key].value if key in each else NO_VALUE for each in (old, new))
        if before != after:
            yield Change((new.get(key) or old[key]).label, before, after)


def without(data: Data, *keys: str) -> Data:
    return {key: value for key, value in data.items() if key not in keys}


def _told(model: type[Model] | None, key: str) -> Spec | None:
    """The field, if the forms have words for it."""
    spec = specs_of(model).get(key) if model else None
    return spec if spec and find_about(spec.field) else None


def _inner(spec: Spec | None) -> type[Model] | None:
    return spec.model if spec else None


def _in_force(model: type[Model] | None, spec: Spec | None, data: Data | None, key: str) -> Any:
    if data is None:
        return None
    if key in data or model is None or spec is None or spec.model:
        return data.get(key)
    preset = model.preset_defaults(data).get(key)
    return preset.value if preset else spec.default


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


def _row_changes(model: type[Model] | None, old: Any, new: Any, label: str) -> Iterator[Change]:
    identity = model.identified_by if model else ()
    pairs = paired(old, new, identity)
    namesakes = Counter(values_of(pair.row, identity[:1]) for pair in pairs)
    for pair in pairs:
        number, before, after = pair
        if before == after:
            continue
        is_alone = namesakes[values_of(pair.row, identity[:1])] == 1
        keys = [key for key in (identity[:1] if is_alone else identity) if key in pair.row]
        words = (_say(pair.row[key], _told(model, key)) for key in keys)
        name = ", ".join(word for word in words if word != NO_VALUE)
        row = f"{label} › {name}" if name else f"{label} {number}"
        if before is None or after is None:
            yield Change(row, _say_row(model, before), _say_row(model, after))
        else:
            yield from input_changes(model, before, after, f"{row} › ")


def _say_row(model: type[Model] | None, row: Data | None) -> str:
    cells = input_changes(model, None, row)
    return "; ".join(f"{cell.label}: {cell.after}" for cell in cells) or NO_VALUE


def _say(value: Any, spec: Spec | None) -> str:
    match value:
        case None | "" | []:
            return NO_VALUE
        case bool():
            return gettext("yes") if value else gettext("no")
        case list() | tuple():
            separator = spec.about.separator if spec else "; "
            return say(Listing(tuple(_say(item, spec) for item in value), separator))
        case int() | float():
            # Every digit that was typed, however small the change.
            places = len(format_for_input(value, ".").partition(".")[2])
            return say(Quantity(value, spec.unit if spec else "", places))
    if spec and spec.is_date:
        return say(date.fromisoformat(value))
    return say((spec.about.choices or {}).get(value, value)) if spec else str(value)
