"""Between the project file's JSON and a `System`."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NoReturn

from pydantic import ValidationError

from hydraulics.core.faults import Fault, InputError, faults_of
from hydraulics.core.fields import UNPRINTABLE
from hydraulics.core.text import Text, _
from hydraulics.project.fault_count import MAX_FAULTS, abridged, has_too_many_faults
from hydraulics.project.json_limits import load_within
from hydraulics.project.kinds import KINDS
from hydraulics.project.places import with_named_choices
from hydraulics.project.system import System

MAX_FILE_MB = 50
MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024
# The largest network has up to 400,000 objects, with its manholes and a least-cost design.
MAX_OBJECTS, MAX_VALUES = 600_000, 4_000_000
# Each value may be a fault, and an object may lack several. So many take about 250 MB.
_FAULTS_OF_AN_OBJECT, _FAULTS_THAT_FIT = 4, 250_000
_SHOWN_OF_TOO_MANY = 30


def read_system(content: bytes) -> System:
    """Read a project file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    return validate_system(read_json(content))


def read_json(content: bytes) -> object:
    """A project file's data, once it is known that validating it will not fill the memory."""
    data = parse_json(content)
    screen_if_large(content, data)
    return data


def screen_if_large(content: bytes, data: object) -> None:
    if content.count(b"{") * _FAULTS_OF_AN_OBJECT + content.count(b",") > _FAULTS_THAT_FIT:
        screen(data)


def parse_json(content: bytes) -> object:
    if len(content) > MAX_FILE_BYTES:
        _refuse(_("The file is larger than {limit} MB.", limit=MAX_FILE_MB))
    try:
        return load_within(content, MAX_OBJECTS, MAX_VALUES, object_pairs_hook=_without_repeats)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        _refuse(_("Line {line} is not UTF-8 text. Save the file as UTF-8.", line=line))
    except json.JSONDecodeError as error:
        _refuse(
            _(
                "The file is not valid JSON at line {line}, column {column}. "
                "Numbers take a decimal point, and a list has no comma after its last item.",
                line=error.lineno,
                column=error.colno,
            )
        )
    except ValueError:
        _refuse(_("The file holds a number that is far too long."))


def screen(data: Any) -> None:
    """Raise `InputError` with the first few faults, if there are too many to tell them all."""
    if not has_too_many_faults(data):
        return
    first: list[Fault] = []
    try:
        with suppress(InputError):  # These contradictions may come of the abridging.
            System.model_validate(abridged(data))
    except ValidationError as error:
        first = _faults_in_values(error)[:_SHOWN_OF_TOO_MANY]
    message = _("The file has more than {limit} faults, too many to list.", limit=MAX_FAULTS)
    raise InputError([Fault((), message), *(_placed_in_unit(fault, data) for fault in first)])


def validate_system(data: Any) -> System:
    """Make a `System` of plain data, or raise `InputError` with all that is wrong."""
    try:
        return System.model_validate(data)
    except ValidationError as error:
        faults = _faults_in_values(error)
    told = {fault.path for fault in faults}
    faults += (fault for fault in _faults_in_drafts(data) if fault.path not in told)
    raise InputError(_placed_in_unit(with_named_choices(fault, data), data) for fault in faults)


def dump_system(system: System) -> dict[str, Any]:
    """The project file's data. What the engineer left to its default stays left out."""
    return system.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)


def passes_over(system: System, data: Any) -> bool:
    """Whether its data has faulty values for choices not taken, which `dump_system` lacks."""
    pairs = zip(system.units, data["units"], strict=True)
    return any(
        (unit.unused_keys(given) & given.keys()) - unit.model_fields_set for unit, given in pairs
    )


def _faults_in_values(error: ValidationError) -> list[Fault]:
    faults = faults_of(error)
    # A list whose items were all refused is also reported as too short, which is only noise.
    parents = {fault.path[:end] for fault in faults for end in range(len(fault.path))}
    return [fault for fault in faults if fault.path not in parents]


def _faults_in_drafts(data: Any) -> Iterator[Fault]:
    match data:
        case {"units": list(units)}:
            for index, unit in enumerate(units):
                match unit:
                    case {"kind": str(kind)} if kind in KINDS:
                        for fault in KINDS[kind].model.faults_in_draft(unit):
                            yield replace(fault, path=("units", index, *fault.path))


def _placed_in_unit(fault: Fault, data: Any) -> Fault:
    match fault.path:
        case ("units", int(index), *rest):
            unit = data["units"][index]
            if unit_id := _id_of(unit):
                return Fault(tuple(rest), fault.message, unit_id, _row_id(unit, rest))
    return fault


def _row_id(unit: Any, path: Sequence[str | int]) -> str | None:
    match path:
        case (str(key), int(row), *_field):
            return _id_of(unit[key][row])
    return None


def _id_of(item: object) -> str | None:
    match item:
        case {"id": str(id_)} if id_.strip():
            return UNPRINTABLE.sub("?", id_[:200])
    return None


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    mapping: dict[str, object] = {}
    for key, value in pairs:
        if key in mapping:
            _refuse(_("The key “{key}” appears twice in one object.", key=key[:40]))
        mapping[key] = value
    return mapping


def _refuse(message: Text) -> NoReturn:
    raise InputError([Fault((), message)]) from None
