"""A sheet's page as its scripts drive it: it sees the network only through the answers it gets."""

from itertools import count
from uuid import uuid4

from projects.storage.project_files import project_data

ROW = ("id", "from", "to", "length_m", "ground_up_m", "ground_down_m")
_NEW_KEYS = count(-1, -1)


def new_key():
    return next(_NEW_KEYS)


def stored(unit):
    """The unit as its project file has it."""
    unit.project.refresh_from_db()
    return next(each for each in project_data(unit.project)["units"] if each["id"] == unit.key)


def grounds(unit):
    return {row["id"]: row.get("ground_m") for row in stored(unit)["manholes"]}


def section(unit, name):
    return next(row for row in stored(unit)["sections"] if row.get("id") == name)


class Page:
    """Rows are given by the names that this page shows for them."""

    def __init__(self, client, unit):
        self.client, self.url, self.id = client, unit.workplace_url, uuid4().hex
        self.content, self.seen, self.receipt, self.last_sent = None, None, None, None
        self.refresh()

    def _query(self):
        return f"?page={self.id}" + ("" if self.seen is None else f"&seen={self.seen}")

    def _take(self, response):
        assert response.status_code == 200
        self.content = response.json()
        if self.content["renamedBy"] is None:
            self.seen = self.content["version"]

    def refresh(self):
        self._take(self.client.get(f"{self.url}content/{self._query()}"))

    def acknowledge_names(self):
        self.seen = self.content["version"]

    def post(self, sent):
        return self.client.post(f"{self.url}commands/{self._query()}", sent, "application/json")

    def send(self, command, *, is_answered=True):
        """Gives the questions' texts."""
        self.last_sent = {"key": uuid4().hex, "page": self.id, "command": command}
        if is_answered:
            return self.send_again()
        assert self.post(self.last_sent).status_code == 200
        return None

    def send_again(self):
        self._take(self.post(self.last_sent))
        self.receipt = self.content["receipt"]
        return [question["text"] for question in self.receipt["questions"]]

    def column(self, key, table="sections", part="typed"):
        return next(c for c in self.content["tables"][table]["columns"] if c["key"] == key)[part]

    def keys(self, table="sections"):
        return self.content["tables"][table]["keys"]

    def key(self, name, table="sections"):
        return self.keys(table)[self.column("id", table).index(name)]

    def cell(self, key, column, text, table="sections"):
        was = self.column(column, table)[self.keys(table).index(key)] if key >= 0 else ""
        return [key, column, text, was]

    def edit(self, is_answered=True, **parts):
        return self.send({"kind": "edit", "seen": self.seen, **parts}, is_answered=is_answered)

    def type(self, name, column, text, table="sections", **more):
        cell = self.cell(self.key(name, table), column, text, table)
        return self.edit(cells={table: [cell]}, **more)

    def paste(self, *rows, table="sections", columns=ROW, over=(), **more):
        keys = [*(self.key(name, table) for name in over), *(new_key() for _row in rows)]
        cells = [
            self.cell(key, column, text, table)
            for key, row in zip(keys, rows, strict=False)
            for column, text in zip(columns, row, strict=False)
        ]
        return self.edit(cells={table: [cell for cell in cells if any(cell[2:])]}, **more)

    def type_row(self, name, *texts):
        """Cell by cell, as at the keyboard."""
        asked = self.paste([name])
        for column, text in zip(ROW[1:], texts, strict=False):
            asked += self.type(name, column, text) if text else []
        return asked

    def remove(self, *names, table="sections"):
        return self.edit(remove={table: [self.key(name, table) for name in names]})

    def choose(self, label, question=0):
        choices = self.receipt["questions"][question]["choices"]
        return self.send(next(choice["edit"] for choice in choices if choice["label"] == label))

    def renumber(self):
        return self.send({"kind": "renumber"})

    def undo(self):
        return self.send({"kind": "undo", "of": self.content["history"]["undo"][-1]})

    def redo(self):
        return self.send({"kind": "redo", "of": self.content["history"]["redo"][-1]})
