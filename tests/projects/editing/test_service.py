from datetime import timedelta

import pytest
from django.utils import timezone

from projects.editing import service
from projects.models import NetworkCommand
from tests.cases import HOSTILE
from tests.networks import junction
from tests.projects.editing.pages import Page, grounds, new_key, section, stored


def test_a_command_whose_answer_was_lost_is_done_once(mine, theirs, unit):
    mine.paste(["DE", "D", "E", "40", "7", "99"], is_answered=False)
    theirs.type("AC", "sides", "1")
    assert "but you typed 7" in mine.send_again()[0]
    assert mine.column("id") == ["AC", "BC", "CD", "DE"]
    assert [key for _given, key in mine.receipt["created"]["sections"]] == [mine.key("DE")]


def test_so_is_an_undo(mine, unit):
    mine.type("AC", "length_m", "81")
    mine.type("AC", "length_m", "82")
    mine.undo()
    assert mine.send_again() == []
    assert section(unit, "AC")["length_m"] == 81


def test_one_that_is_older_than_the_journal_is_asked_about(mine, theirs, unit):
    mine.paste(["DE", "D", "E", "40", "", "99"], is_answered=False)
    NetworkCommand.objects.update(made_at=timezone.now() - timedelta(days=31))
    theirs.refresh()
    theirs.type("AC", "sides", "1")
    assert NetworkCommand.objects.count() == 1
    assert "cannot tell whether it was saved" in mine.send_again()[0]
    assert mine.column("id").count("DE") == 1


def test_one_command_spans_both_tables_and_names_rows_by_identity(mine, unit):
    start, manhole, lower, upper = stored(unit), new_key(), new_key(), mine.key("CD")
    cells = {
        "manholes": [[manhole, "id", "M", ""], [manhole, "ground_m", "100,5", ""]],
        "sections": [[lower, "id", "MD", ""], [lower, "length_m", "30", ""]],
    }
    ends = [
        (upper, "to", manhole),
        (lower, "from", manhole),
        (lower, "to", mine.key("D", "manholes")),
    ]
    assert mine.edit(cells=cells, joins=ends) == []
    assert section(unit, "CD")["to"] == "M"
    assert section(unit, "MD") == {"id": "MD", "from": "M", "to": "D", "length_m": 30}
    assert mine.receipt["changed"] == {
        "sections": {"added": [mine.key("MD")], "altered": [upper], "removed": []},
        "manholes": {"added": [mine.key("M", "manholes")], "altered": [], "removed": []},
    }
    mine.undo()
    assert stored(unit) == start


def test_the_answer_leaves_out_the_columns_that_the_page_has(mine, app, unit):
    def columns(content):
        return {c["mark"]: c for table in content["tables"].values() for c in table["columns"]}

    held = columns(mine.content)
    sent = {
        "command": {
            "kind": "edit",
            "cells": {"sections": [mine.cell(mine.key("AC"), "sides", "1")]},
        }
    }
    url = f"{mine.url}commands/?holds={'.'.join(held)}"
    answered = columns(app.post(url, sent, "application/json").json())
    assert [column["key"] for column in answered.values() if "key" in column] == ["sides"]
    assert {mark: held.get(mark, answered[mark]) for mark in answered} == columns(
        Page(app, unit).content
    )


def test_a_page_that_is_up_to_date_is_sent_nothing(mine, theirs, app):
    query = {"as_of": mine.content["asOf"]}
    assert app.get(f"{mine.url}content/", query).status_code == 204
    theirs.type("AC", "sides", "1")
    assert app.get(f"{mine.url}content/", query).status_code == 200


def test_a_renumbering_is_not_laid_over_an_edit_that_came_while_it_was_worked_out(
    mine, theirs, unit, monkeypatch
):
    def numbering_then_an_edit(unit, work_out=service.usual_numbering):
        numbering = work_out(unit)
        theirs.remove("BC")
        return numbering

    monkeypatch.setattr(service, "usual_numbering", numbering_then_an_edit)
    assert "Renumber it again" in mine.renumber()[0]
    assert mine.column("id") == ["AC", "CD"]


def test_rows_added_after_a_renumbering_come_last(mine):
    mine.renumber()
    mine.paste(["0", "FIM", "E", "40", "", "99"])
    assert mine.column("id") == ["1-1", "1-2", "2-1", "0"]


def test_no_row_of_another_network_can_be_reached(mine, store, app, unit):
    other = Page(app, store(junction()).units.get())
    before, key, manhole = other.content["tables"], other.key("AC"), other.key("A", "manholes")
    asked = mine.edit(
        cells={"sections": [[key, "length_m", "5", "80"]]},
        remove={"manholes": [manhole]},
        joins=[(key, "to", mine.key("A", "manholes")), (mine.key("AC"), "to", manhole)],
        overwrite=True,
    )
    other.refresh()
    assert (len(asked), other.content["tables"]) == (3, before)
    assert section(unit, "AC")["to"] == "C"


def test_text_that_no_database_holds_is_cleaned_in_questions_too(mine, unit):
    assert HOSTILE.strip() in mine.paste(["x", "D", "E", "9", f"\0{HOSTILE}"])[0]
    assert grounds(unit)["D"] == 100


@pytest.mark.parametrize(
    "sent",
    [
        "[",
        {"command": {"kind": "import"}},
        {"command": {"kind": "edit", "cell": {}}},
        {"command": {"kind": "edit", "remove": {"sections": [2**70]}}},
        {"command": {"kind": "undo", "of": "\0"}},
        {"key": "", "command": {"kind": "renumber"}},
    ],
)
def test_what_is_no_command_is_refused(mine, sent):
    assert mine.post(sent).status_code == 400


def test_a_calculated_column_cannot_be_typed_in(mine):
    cells = {"sections": [[mine.key("AC"), "cover_m", "1", ""]]}
    assert mine.edit(cells=cells) == ["This column cannot be typed in."]
