"""A key's type and bounds in words, read from its JSON schema."""

import json
from typing import Any

from pydantic import TypeAdapter

Schema = dict[str, Any]

_NOUNS = {"boolean": "true or false", "integer": "whole number", "string": "text"}
_BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}


def type_in_words(annotation: Any) -> str:
    schema = TypeAdapter(annotation).json_schema()
    return _words(schema, schema.get("$defs", {}))


def as_json(value: object) -> str:
    return f"`{json.dumps(value, ensure_ascii=False)}`"


def _words(schema: Schema, definitions: dict[str, Schema]) -> str:
    match schema:
        case {"$ref": str(reference)}:
            return _words(definitions[reference.rpartition("/")[2]], definitions)
        case {"anyOf": members}:
            return ", or ".join(_words(member, definitions) for member in members)
        case {"enum": values}:
            return ", ".join(map(as_json, values))
        case {"const": value}:
            return as_json(value)
        case {"prefixItems": items}:
            return f"list of {len(items)} values"
        case {"items": items}:
            return f"list{_length(schema)}, each {_item(items, definitions)}"
        case {"additionalProperties": dict(values)}:
            return f"object with any names, each {_item(values, definitions)}"
        case {"format": "date"}:
            return "date, as YYYY-MM-DD"
    bounds = [f"{sign} {schema[key]:,.12g}" for key, sign in _BOUNDS.items() if key in schema]
    noun = _NOUNS.get(schema["type"], schema["type"])
    return f"{noun} {' and '.join(bounds)}".strip()


def _item(schema: Schema, definitions: dict[str, Schema]) -> str:
    words = _words(schema, definitions)
    if words.startswith(("`", "true")):
        return words
    return f"{'an' if words.startswith('object') else 'a'} {words}"


def _length(schema: Schema) -> str:
    least, most = schema.get("minItems", 0), schema.get("maxItems")
    if most is None:
        return f" of {least} or more" if least else ""
    return f" of {least} to {most:,}" if least else f" of up to {most:,}"
