"""What a page can ask of a network, and what it is answered.

A row is named by its key, which no rename changes. A negative key stands for a row that the command
is to make.
"""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, NamedTuple
from uuid import uuid4

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from hydraulics.core.text import Text
from projects.forms.inputs import cleaned

Table = Literal["sections", "manholes"]
End = Literal["from", "to"]
Key = Annotated[int, Field(gt=-(2**63), lt=2**63)]
# The rows that the service adds by itself count down from here, below JavaScript's whole numbers.
FIRST_OWN_KEY = -(2**53)
Token = Annotated[str, Field(pattern=r"^[\w-]{0,64}$")]
CellText = Annotated[str, Field(max_length=2000), AfterValidator(cleaned)]
Version = Annotated[int, Field(ge=0, lt=2**31)]


class Cell(NamedTuple):
    """`was` is what the cell showed when `text` was typed over it."""

    row: Key
    column: str
    text: CellText
    was: CellText


class Join(NamedTuple):
    """One end of a section, led to a manhole."""

    section: Key
    end: End
    manhole: Key


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Edit(_Strict):
    """Cells typed, ends joined and rows removed, in either table, as one step.

    `seen` is the version of the network that its sender was looking at: names are read as they were
    then. With `overwrite`, what colleagues have since done to the same rows gives way.
    """

    kind: Literal["edit"] = "edit"
    cells: dict[Table, list[Cell]] = {}
    joins: list[Join] = []
    remove: dict[Table, list[Key]] = {}
    seen: Version | None = None
    overwrite: bool = False


class Renumber(_Strict):
    """Name and order every row by the trade's custom."""

    kind: Literal["renumber"] = "renumber"


class Reverse(_Strict):
    """Take back the sender's command that has the key `of`. To take back an undo is to redo."""

    kind: Literal["undo", "redo"]
    of: Token


@dataclass(frozen=True)
class Import:
    """The rows of an imported unit, in place of the network's or after them. No page sends it."""

    data: dict[str, Any]
    replace: bool
    kind: Literal["import"] = "import"


class Envelope(_Strict):
    """A command that comes again with the same `key` is answered again, and not done again."""

    key: Annotated[Token, Field(min_length=1)] = Field(default_factory=lambda: uuid4().hex)
    page: Token = ""


Command = Edit | Renumber | Reverse | Import


class Choice(NamedTuple):
    label: Text
    edit: Edit


class Question(NamedTuple):
    """A part of a command that was held back, or done otherwise than it asked.

    Each choice is an edit that would settle it. To take none is to leave things as they are.
    """

    text: Text
    choices: tuple[Choice, ...] = ()
    is_clash: bool = False


class RefusedError(Exception):
    """Nothing of the command was done."""

    def __init__(self, *questions: Question) -> None:
        self.questions = questions
        super().__init__(questions)
