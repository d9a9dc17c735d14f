"""The engineer's own text and figures, as they are copied, moved, removed and put back."""

from collections.abc import Collection
from typing import Any

from django.db import transaction

from hydraulics.core.faults import RefusedValueError
from hydraulics.core.text import _
from hydraulics.project.authorship import MAX_FIGURES, OwnSection
from projects.forms.schema import specs_of
from projects.models import Project, RemovedFigure, SectionFigure, SectionText, Unit, User

TOO_MANY_FIGURES = _("A section takes at most {limit} figures.", limit=MAX_FIGURES)


def unit_key_of(section_key: str) -> str:
    return section_key.rpartition("/")[0]


def texts_of(unit: Unit) -> list[SectionText]:
    return [text for text in unit.project.texts.order_by("pk") if unit_key_of(text.key) == unit.key]


def unplaced_texts(project: Project, section_keys: Collection[str]) -> list[SectionText]:
    """Those with words or figures for a section that is not among these."""
    absent = (text for text in project.texts.order_by("pk") if text.key not in section_keys)
    return [text for text in absent if text.data.get("text") or text.figures.exists()]


def copy_texts(unit: Unit, copy: Unit, user: User) -> None:
    for text in texts_of(unit):
        key = copy.key + text.key.removeprefix(unit.key)
        new = copy.project.texts.create(key=key, data=text.data, edited_by=user)
        for figure in text.figures.all():
            new.figures.create(**_fields_of(figure))


@transaction.atomic
def move_text(text: SectionText, key: str, user: User) -> None:
    """To the end of whatever the section of this key has. It never displaces Soleira's text."""
    text.project.touch()
    text.refresh_from_db()
    target, _created = text.project.texts.get_or_create(key=key)
    joined = "\n".join(filter(None, [target.data.get("text"), text.data.get("text")]))
    if not specs_of(OwnSection)["text"].accepts(joined):
        raise RefusedValueError(_("The two texts together are too long for one section."))
    if target.figures.count() + text.figures.count() > MAX_FIGURES:
        raise RefusedValueError(TOO_MANY_FIGURES)
    target.save_over(target.version, user, data=target.data | {"text": joined})
    for figure in text.figures.all():
        target.figures.create(**_fields_of(figure))
    clear_text(text, text.version, user)


@transaction.atomic
def clear_text(text: SectionText, seen_version: int, user: User) -> None:
    """The row stays, so that whoever still has it open is told, and loses nothing."""
    text.save_data({}, seen_version, user)
    text.figures.all().delete()


@transaction.atomic
def remove_figure(project: Project, figure_id: int) -> None:
    """A section keeps as many removed figures as it could show."""
    project.touch()
    for figure in SectionFigure.objects.filter(section__project=project, pk=figure_id):
        removed = RemovedFigure.objects.filter(section=figure.section)
        removed.create(section=figure.section, figure_id=figure.pk, **_fields_of(figure))
        removed.filter(pk__in=[*removed.values_list("pk", flat=True)[MAX_FIGURES:]]).delete()
        figure.delete()


@transaction.atomic
def restore_figure(text: SectionText, removed_id: int) -> None:
    text.project.touch()
    for removed in RemovedFigure.objects.filter(section=text, pk=removed_id):
        if text.figures.count() >= MAX_FIGURES:
            raise RefusedValueError(TOO_MANY_FIGURES)
        # A database restored from a backup counts on from its last figure, and may reuse the id.
        last = SectionFigure.objects.values_list("pk", flat=True).last() or 0
        is_free = not SectionFigure.objects.filter(pk=removed.figure_id).exists()
        place = removed.figure_id if is_free and removed.figure_id < last else None
        text.figures.create(pk=place, **_fields_of(removed))
        removed.delete()


def _fields_of(figure: SectionFigure | RemovedFigure) -> dict[str, Any]:
    return {name: getattr(figure, name) for name in ("content", "media_type", "caption", "source")}
