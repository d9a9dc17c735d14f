"""What every page that saves as you type does: save, refuse a stale edit, and show the outcome."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, Generic, TypeVar
from urllib.parse import quote

from django.core.exceptions import ObjectDoesNotExist
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from hydraulics.core.faults import Path, RefusedValueError
from projects.forms.model_form import InputsForm
from projects.forms.nested import put, value_at
from projects.forms.pasting import Block, place_block
from projects.models import Budget, Project, SectionText, StaleEditError, Unit
from projects.views.access import user_of
from projects.views.notes import leave_notes, take_notes
from projects.views.responses import is_live, page_or_part
from reports.language.wording import say

Row = TypeVar("Row", Project, Unit, SectionText, Budget)


@dataclass(frozen=True)
class Conflict:
    """`can_overwrite` is false once stages or rows differ: the values would land in wrong ones."""

    differences: Sequence[tuple[str, str, str]]
    can_overwrite: bool


class Editor(ABC, Generic[Row]):
    """`template` is the whole page. Its partial `live` is all that changes while typing."""

    template: str

    def __init__(self, request: HttpRequest, project: Project, row: Row) -> None:
        self.request, self.project, self.user = request, project, user_of(request)
        self.row: Row = row
        self.notes = take_notes(request) if request.method == "GET" else {}

    @abstractmethod
    def form(self, data: dict[str, Any]) -> InputsForm: ...

    @abstractmethod
    def outcome(self, form: InputsForm) -> dict[str, Any]:
        """Put the saved data's faults on the form, and give the rest of the page's context."""

    def add_item(self, path: Path, items: list[Any]) -> None:
        items.append({})

    def remove_item(self, path: Path, items: list[Any], index: int) -> None:
        del items[index]

    def follow_edit(self, data: dict[str, Any]) -> None:
        """Bring whatever depends on the row into line with `data`, which is about to be saved."""

    def respond(self) -> HttpResponse:
        if self.request.method != "POST":
            return self.page()
        posted = self.request.POST
        seen = whole_number(posted.get("overwrite") or posted.get("version"))
        try:
            self._save(seen)
        except StaleEditError:
            self.notes.clear()
            return self._conflict(seen)
        if "paste_refused" in self.notes:
            return self.page(HTTPStatus.BAD_REQUEST)
        if not self.is_live:
            leave_notes(self.request, self.notes)
        return self.page() if self.is_live else redirect(self._return_url())

    def page(self, status: HTTPStatus = HTTPStatus.OK, **context: Any) -> HttpResponse:
        form = context.setdefault("form", self.form(self.row.data))
        common = {"project": self.project, "row": self.row, "version": self.row.version}
        common["notes"] = self.notes
        template = page_or_part(self.request, self.template, "live")
        return render(self.request, template, common | self.outcome(form) | context, status=status)

    def _return_url(self) -> str:
        """After a change to a list's rows, the page opens at that list."""
        posted = self.request.POST
        name = posted.get("add") or posted.get("remove", "").partition(":")[0]
        anchor = quote(name or posted.get("paste_at", ""))
        return self.request.get_full_path() + (f"#{anchor}" if anchor else "")

    @property
    def is_live(self) -> bool:
        return is_live(self.request)

    @transaction.atomic
    def _save(self, seen: int) -> None:
        if seen != self.row.version:
            raise StaleEditError
        self.project.touch()
        form, posted = self.form(self.row.data), self.request.POST
        data = form.read(posted)
        name, _colon, index = posted.get("remove", "").partition(":")
        if path := form.list_at(posted.get("add", "")):
            put(data, path, value_at(data, path) or [])
            self.add_item(path, value_at(data, path))
        elif (path := form.list_at(name)) and 0 <= whole_number(index) < len(value_at(data, path)):
            self.remove_item(path, value_at(data, path), int(index))
        elif "paste" in posted:
            data = self._pasted(form, data, posted.get("paste_at", ""), posted["paste"])
        self.follow_edit(data)
        if data != self.row.data:
            self.row.save_data(data, seen, self.user)

    def _pasted(self, form: InputsForm, data: dict[str, Any], at: str, text: str) -> dict[str, Any]:
        """With a block of cells put in from the input named `at`, and rows added to hold it."""
        self.notes["paste_at"] = at
        try:
            block: Block = place_block(form, at, text)
        except RefusedValueError as refusal:
            self.notes["paste_refused"] = say(refusal.message)
            return data
        self.notes["pasted"] = [*map(say, block.notes)]
        if block.path:
            items = value_at(data, block.path)
            items += ({} for _row in range(block.row_count - len(items)))
        return self.form(data).read(block.entries)

    def _conflict(self, seen: int) -> HttpResponse:
        try:
            self.row.refresh_from_db()
        except ObjectDoesNotExist:
            raise Http404 from None
        saved, posted = self.form(self.row.data), self.request.POST
        typed = saved.read(posted)
        same_rows = saved.has_rows_of(posted)
        conflict = Conflict(saved.differences(typed) if same_rows else (), same_rows)
        if same_rows and not conflict.differences and not {"add", "remove", "paste"} & set(posted):
            return self.page()  # Both made the same edit, or this is a save that was sent twice.
        if self.is_live:
            context = {"row": self.row, "conflict": conflict}
            return render(
                self.request, "forms/live.html#conflict", context, status=HTTPStatus.CONFLICT
            )
        return self.page(
            HTTPStatus.CONFLICT, form=self.form(typed), version=seen, conflict=conflict
        )


def whole_number(text: str | None) -> int:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else -1
