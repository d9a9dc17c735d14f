"""The approver's open comments, marked on the rows that they are about."""

from typing import Any

from hydraulics.core.checks import Status
from projects.models import Unit
from projects.review.comments import open_threads_on
from projects.sheet.state import NetworkState


def mark_comments(table: dict[str, Any], state: NetworkState, unit: Unit) -> None:
    """Add them to the notes of the sections' `table`."""
    rows = {row.get("id"): index for index, row in enumerate(state.rows["sections"].values())}
    for thread in open_threads_on(unit).prefetch_related(None):
        if thread.subject in rows:
            blank = {"status": "comment", "cells": {}, "told": []}
            note = table["notes"].setdefault(rows[thread.subject], blank)
            if note["status"] == Status.PASS:
                note["status"] = "comment"
            note["cells"].setdefault("id", "comment")
            note.setdefault("threads", []).append(thread.pk)
            note["told"].append(f"{thread.author}: “{thread.text}”")
