"""What the sender of a command is told, as JSON. It is kept, for when the command comes again."""

from collections.abc import Iterable, Mapping
from typing import Any

from projects.editing.changes import Change
from projects.editing.commands import FIRST_OWN_KEY, Edit, Join, Question
from reports.language.wording import say

Receipt = dict[str, Any]
Created = Mapping[str, Mapping[int, int]]


def receipt_of(change: Change, created: Created, questions: Iterable[Question]) -> Receipt:
    """`created` pairs each key that the sender gave a new row with the key that the row got."""
    return {
        "changed": change.summary(),
        "created": {
            table: [[given, key] for given, key in keys.items() if given > FIRST_OWN_KEY]
            for table, keys in created.items()
        },
        "questions": [
            {
                "text": say(question.text),
                "choices": [
                    {"label": say(label), "edit": _rekeyed(edit, created).model_dump(mode="json")}
                    for label, edit in question.choices
                ],
            }
            for question in questions
        ],
    }


def refusal_of(questions: Iterable[Question]) -> Receipt:
    return receipt_of(Change({}), {}, questions)


def _rekeyed(edit: Edit, created: Created) -> Edit:
    def key_of(table: str, key: int) -> int:
        return created.get(table, {}).get(key, key)

    cells = {
        table: [cell._replace(row=key_of(table, cell.row)) for cell in typed]
        for table, typed in edit.cells.items()
    }
    joins = [
        Join(key_of("sections", section), end, key_of("manholes", manhole))
        for section, end, manhole in edit.joins
    ]
    return edit.model_copy(update={"cells": cells, "joins": joins})
