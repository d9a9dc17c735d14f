"""Leave out of an answer the parts of the sheet that its page already has.

Each column, and the plan, is marked with a digest of itself. A page sends the marks that it holds,
so the server remembers nothing, and any of its processes can answer.
"""

from collections.abc import Container
from hashlib import sha256
from typing import Any

from pydantic_core import to_json

MARK_LETTERS = 16


def with_marks(content: dict[str, Any], held: Container[str]) -> dict[str, Any]:
    """A part whose mark is `held` is replaced by the mark alone."""

    def marked(part: dict[str, Any]) -> dict[str, Any]:
        mark = sha256(to_json(part)).hexdigest()[:MARK_LETTERS]
        return {"mark": mark} if mark in held else part | {"mark": mark}

    tables = {
        name: table | {"columns": list(map(marked, table["columns"]))}
        for name, table in content["tables"].items()
    }
    return content | {"tables": tables, "plan": content["plan"] and marked(content["plan"])}
