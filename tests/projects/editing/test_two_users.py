"""Two users work on one sheet at random, from pages that are out of date, over a bad connection.

The oracle knows a section by its length and a manhole by its ground, which are never used twice, so
it needs neither the service's keys nor its names. After each acknowledged command it holds the
stored network against what the user meant.
"""

import os
from itertools import count

import pytest
from django.db import transaction
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from tests.cast import signed_in
from tests.networks import network
from tests.projects.editing.pages import Page, stored

RUNS = int(os.environ.get("SOLEIRA_FUZZ_RUNS", "12"))
# The first two rows and the last two, so that the users often meet in one.
USERS, PICKS = st.sampled_from([0, 1]), st.integers(-2, 1)
# These names change hands at the first renumbering.
GROUNDS = {"PV-4": 204, "PV-3": 203, "PV-2": 202, "PV-1": 201, "FIM": 205}
SECTIONS = [("PV-4", "PV-3", 11), ("PV-3", "PV-2", 12), ("PV-2", "PV-1", 13), ("FIM", "PV-3", 14)]


def as_the_oracle_sees(data):
    """Each section's ends, as grounds, and its point flow, by its length."""
    ground = {row["id"]: row["ground_m"] for row in data["manholes"]}
    assert len(ground) == len(set(ground.values())) == len(data["manholes"]), "A doubled manhole"
    sections = {
        row["length_m"]: {
            "from": ground.get(row.get("from")),
            "to": ground.get(row.get("to")),
            "flow": row.get("point_final_lps"),
        }
        for row in data["sections"]
    }
    assert len(sections) == len(data["sections"]), "A doubled section"
    return sections


class TwoUsers(RuleBasedStateMachine):
    def __init__(self, users, store):
        super().__init__()
        self.rolled_back = transaction.atomic()
        self.rolled_back.__enter__()
        self.unit = store(network(GROUNDS, SECTIONS, worked_section="PV-2PV-1")).units.get()
        self.pages = [Page(signed_in(user), self.unit) for user in users]
        self.start = stored(self.unit)
        self.meant = as_the_oracle_sees(self.start)
        self.numbers = count(20)
        # Every step in order, as its page, its key and the key of the step that it undid.
        self.done = []
        # What each user can undo, as its key and what the oracle is to expect of that.
        self.undoable = [[], []]
        self.is_lossy = False

    @initialize(is_lossy=st.booleans())
    def connect(self, is_lossy):
        self.is_lossy = is_lossy

    def teardown(self):
        """To take back every step, the last first, restores the start to the letter."""
        try:
            redone_as = {}
            for page, key, undid in reversed(self.done):
                command = {"kind": "redo" if undid else "undo", "of": redone_as.get(key, key)}
                assert page.send(command) == []
                redone_as[undid] = page.last_sent["key"]
            assert stored(self.unit) == self.start
        finally:
            transaction.set_rollback(True)
            self.rolled_back.__exit__(None, None, None)

    def send(self, user, act, *undone):
        """Gives whether all of it was done. On a lossy line, it is sent twice."""
        page, before = self.pages[user], stored(self.unit)
        asked = act(page)
        after, sent = stored(self.unit), page.last_sent
        if self.is_lossy:
            assert page.send_again() == asked
            assert stored(self.unit) == after
        if undid := sent["command"].get("of"):
            self.done.append((page, sent["key"], undid))
        elif any(keys for table in page.receipt["changed"].values() for keys in table.values()):
            self.done.append((page, sent["key"], None))
            self.undoable[user].append((sent["key"], undone))
        else:
            assert after == before
        return not asked

    def row_seen(self, user, pick):
        page = self.pages[user]
        row = pick % len(page.keys())
        return page.keys()[row], int(page.column("length_m")[row])

    def has_rows(self):
        return all(page.keys() for page in self.pages)

    @precondition(has_rows)
    @rule(user=USERS, pick=PICKS)
    def type_a_flow(self, user, pick):
        (key, length), flow = self.row_seen(user, pick), next(self.numbers)
        cell = self.pages[user].cell(key, "point_final_lps", str(flow))
        row = self.meant.get(length)
        undone = (self.unflow, length, row and row["flow"], flow)
        is_saved = self.send(user, lambda page: page.edit(cells={"sections": [cell]}), *undone)
        assert is_saved == (row is not None and str(row["flow"] or "") == cell[3])
        if is_saved:
            row["flow"] = flow

    def unflow(self, length, before, typed):
        if length in self.meant and self.meant[length]["flow"] == typed:
            self.meant[length]["flow"] = before

    @rule(user=USERS, pick=PICKS, rows=st.integers(1, 3))
    def paste_a_branch(self, user, pick, rows):
        """New manholes, down to one that the page shows."""
        page = self.pages[user]
        page.acknowledge_names()
        at = pick % len(page.keys("manholes"))
        name, ground = (page.column(key, "manholes")[at] for key in ("id", "ground_m"))
        lines, added, ground = [], {}, int(ground)
        for _row in range(rows):
            length = next(self.numbers)
            lines.append([f"s{length}", f"m{length}", name, str(length), str(300 + length), ""])
            added[length] = {"from": 300 + length, "to": ground, "flow": None}
            name, ground = f"m{length}", 300 + length
        first = next(iter(added.values()))
        is_whole = self.send(user, lambda page: page.paste(*lines), self.unpaste, list(added))
        if not is_whole or first["to"] not in self.grounds():
            # The name is in doubt, or its manhole is gone. The end waits, and goes nowhere else.
            first["to"] = None
        self.meant |= added

    def unpaste(self, lengths):
        """A row that a colleague has typed in stays."""
        for length in lengths:
            if self.meant.get(length, {}).get("flow") is None:
                self.meant.pop(length, None)

    @precondition(has_rows)
    @rule(user=USERS, pick=PICKS)
    def remove_a_row(self, user, pick):
        key, length = self.row_seen(user, pick)
        row, flow_seen = (
            self.meant.get(length),
            self.pages[user].cell(key, "point_final_lps", "")[3],
        )
        undone = (self.unremove, length, row)
        if self.send(user, lambda page: page.edit(remove={"sections": [key]}), *undone) and row:
            assert str(row["flow"] or "") == flow_seen, "A colleague's edit was removed unseen"
            del self.meant[length]

    def unremove(self, length, row):
        gone = {end: None for end in ("from", "to") if row[end] not in self.grounds()}
        self.meant[length] = row | gone

    @precondition(has_rows)
    @rule(user=USERS, pick=PICKS, act=st.sampled_from([type_a_flow, remove_a_row]))
    def meet_in_a_row(self, user, pick, act):
        """Both look at the same sheet, and the other is the quicker."""
        for page in self.pages:
            page.refresh()
        if self.has_rows():
            self.type_a_flow(1 - user, pick)
            act(self, user, pick)

    @rule(user=USERS)
    def renumber(self, user):
        self.send(user, Page.renumber, lambda: None)

    @rule(user=USERS)
    def look_again(self, user):
        self.pages[user].refresh()

    @rule(user=USERS)
    def undo(self, user):
        if self.undoable[user]:
            key, (expect, *arguments) = self.undoable[user].pop()
            assert self.pages[user].content["history"]["undo"][-1] == key
            self.send(user, Page.undo)
            expect(*arguments)

    def grounds(self):
        return {row["ground_m"] for row in stored(self.unit)["manholes"]}

    @invariant()
    def what_is_stored_is_what_was_meant(self):
        assert as_the_oracle_sees(stored(self.unit)) == self.meant


@pytest.mark.django_db
def test_nothing_acknowledged_is_lost_or_doubled_and_all_can_be_undone(engineer, colleague, store):
    run_state_machine_as_test(
        lambda: TwoUsers((engineer, colleague), store),
        settings=settings(max_examples=RUNS, stateful_step_count=25, phases=[Phase.generate]),
    )
