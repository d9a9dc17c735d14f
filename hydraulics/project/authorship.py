"""The parts of a project file that no calculation reads: who made it, and their own words."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from hydraulics.core.fields import About, Date, Line, Model, Name, Number, Prose, not_blank
from hydraulics.core.text import _

MAX_FIGURES = 20
# A `data:` address that holds a PNG or a JPEG, so that the project file is complete by itself.
Picture = Annotated[str, Field(max_length=12_000_000)]


class Details(Model):
    client: Annotated[Line, About(_("Client"))] = ""
    place: Annotated[Line, About(_("Place"), _("Town and state."))] = ""
    contract: Annotated[Line, About(_("Contract"))] = ""
    document_code: Annotated[Line, About(_("Document code"))] = ""
    budget: Annotated[Line, About(_("Budget"), _("The document that gives the costs."))] = ""
    consultancy: Annotated[Line, About(_("Consultancy"))] = ""
    engineer: Annotated[Line, About(_("Responsible engineer"))] = ""
    crea: Annotated[Line, About(_("CREA"), _("The engineer's registration."))] = ""
    art: Annotated[Line, About(_("ART"), _("The note of technical responsibility."))] = ""


class RevisionEntry(Model):
    """A line of the memorial's revision table."""

    identified_by = ("code",)

    code: Annotated[Name, About(_("Rev."))]
    date: Annotated[Date, About(_("Date"))]
    description: Annotated[Line, About(_("Description"))] = ""
    author: Annotated[Line, About(_("By"))] = ""


class Drawing(Model):
    """A line of the memorial's list of drawings and documents."""

    identified_by = ("code", "title")

    code: Annotated[Line, About(_("Code"))] = ""
    title: Annotated[Name, About(_("Title"))]


class JustifiedValue(Model):
    """An unmet check as it stood when its justification was written, or last confirmed."""

    subject: Prose = ""
    """One of the justification's `subjects`."""
    value: Number | None = None
    """The check's `value`. Left out if it had none."""
    limit: Number
    """The check's `limit`."""
    status: Literal["warn", "fail"] = "fail"
    """The check's `status`."""


class Justification(Model):
    """Why a check may stay unmet."""

    unit: Name
    """The `id` of the unit."""
    check: Name
    """The `id` of the check."""
    subjects: Annotated[tuple[Prose, ...], Field(min_length=1)] = ("",)
    """The subjects that it covers, such as sections; "" for a check that has none."""
    text: Annotated[Prose, AfterValidator(not_blank)]
    """The engineer's reason."""
    written_for: tuple[JustifiedValue, ...] | None = None
    """The values that it answers for. It does not cover a check that has become worse. Left out, it
    is printed whatever they are, and the app asks for them to be confirmed."""


class OwnFigure(Model):
    image: Picture
    """A PNG or JPEG, as a `data:` address."""
    caption: Name
    """The figure's caption."""
    source: Line = ""
    """Where the picture comes from."""


class OwnSection(Model):
    """The engineer's prose for one section of the memorial: after Soleira's, or in its place."""

    text: Annotated[
        Prose,
        About(
            _("Text"),
            _("Each line is a paragraph. Lines that start with a dash make a list."),
            multiline=True,
        ),
    ] = ""
    mode: Annotated[
        Literal["add", "replace"],
        About(
            _("Where it goes"),
            _("Formulas, tables, charts and checks always stay."),
            choices={"add": _("After Soleira's text"), "replace": _("In place of Soleira's text")},
        ),
    ] = "add"
    figures: Annotated[tuple[OwnFigure, ...], Field(max_length=MAX_FIGURES)] = ()
    """The engineer's own pictures for this section."""
