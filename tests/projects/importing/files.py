"""Files for the import's tests, and the network that the plain ones all describe."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from projects.importing import Choices, File, import_network
from reports.language.wording import say

HEADER = ["Trecho", "PV montante", "PV jusante", "Extensão (m)"]
HEADER += ["Cota do terreno montante", "Cota do terreno jusante"]
ROWS = [
    ["1.1", "Praça", "12", 1250.5, 102.125, 101.5],
    ["1.10", "São João", "12", 60, 103, 101.5],
    ["2", "12", "FIM", 45.25, 101.5, 100.75],
]
NETWORK = {
    "id": "network",
    "kind": "network",
    "mode": "design",
    "manholes": [
        {"id": "Praça", "ground_m": 102.125},
        {"id": "12", "ground_m": 101.5},
        {"id": "São João", "ground_m": 103},
        {"id": "FIM", "ground_m": 100.75},
    ],
    "sections": [
        {"id": "1.1", "from": "Praça", "to": "12", "length_m": 1250.5},
        {"id": "1.10", "from": "São João", "to": "12", "length_m": 60},
        {"id": "2", "from": "12", "to": "FIM", "length_m": 45.25},
    ],
}
PLAIN = "id;from;to;length_m;ground_up_m;ground_down_m"


def text_of(rows, separator=";", number=str, end="\n"):
    lines = (separator.join(c if isinstance(c, str) else number(c) for c in row) for row in rows)
    return end.join(lines) + end


def sheet(*lines, name="net.csv"):
    return File(name, "\n".join(lines).encode())


def zipped(name, files):
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for file in files:
            archive.writestr(file.name, file.content)
    return File(name, buffer.getvalue())


class Outcome:
    def __init__(self, *files, **choices):
        imported = import_network(files, Choices(**choices))
        self.unit = imported.unit
        self.faults = [plain(fault.message) for fault in imported.reading.faults]
        self.notes = "\n".join(map(plain, imported.reading.notes))

    def column(self, key, table="sections"):
        assert self.faults == []
        return [row.get(key) for row in self.unit[table]]

    @property
    def grounds(self):
        return dict(zip(*(self.column(key, "manholes") for key in ("id", "ground_m")), strict=True))

    @property
    def fault(self):
        assert self.unit is None
        (only,) = self.faults
        return only


def plain(text):
    return say(text).replace("\N{NO-BREAK SPACE}", " ")
