"""The stages' part of a project's data page: its buttons, and what it tells of them."""

from typing import Any

from django.http import HttpRequest

from projects.models import Project
from projects.storage import stages
from projects.storage.point_flows import Years
from projects.storage.stages import StageChange, Stages
from projects.text.numbers import read_with_mark
from projects.views.access import user_of
from projects.views.notes import Notes
from projects.views.responses import is_live
from reports.language.numbers import format_for_input
from reports.language.wording import say


class StagePanel:
    """The page posts back the years that it opened with, as a year is saved digit by digit."""

    def __init__(self, request: HttpRequest, project: Project, notes: Notes) -> None:
        self._request, self._project, self._notes = request, project, notes
        self._user, self._typed_before = user_of(request), request.POST.get("years_before", "")

    def append(self, rows: Stages) -> None:
        self._tell(stages.append_stage(self._project, self._user, rows))

    def remove(self, rows: Stages, index: int) -> None:
        before = _read(self._typed_before)
        self._tell(stages.remove_stage(self._project, self._user, rows, index, before))

    def follow_edit(self, data: dict[str, Any]) -> None:
        rows = data["stages"]
        project, user, posted = self._project, self._user, self._request.POST
        if "insert_stage" in posted:
            consented = posted["insert_stage"]
            year = consented or posted.get("stage_year", "")
            self._tell(stages.insert_stage(project, user, rows, year, insists=bool(consented)))
        elif "keep_flows" in posted:
            self._tell(stages.keep_flows(project, user, rows, _read(self._typed_before)))
            # A new version, so that a second click cannot carry them twice.
            project.save_data(data, project.version, user)
        elif "paste" in posted and len(rows) > len(project.stages):
            self._tell(stages.follow_pasted_stages(project, user, project.stages, rows))
        elif "stage_change" not in self._notes and not is_live(self._request):
            self._notes["years_before"] = self._typed_before

    def context(self) -> dict[str, Any]:
        years = " ".join(map(str, stages.years_of(self._project.stages) or ()))
        before = self._notes.get("years_before") or years
        if is_live(self._request) and "stage_change" not in self._notes:
            before = self._typed_before
        moved = stages.moved_by_years(self._project, _read(before))
        return {"years_before": before, "moved_flows": moved}

    def _tell(self, change: StageChange) -> None:
        year = change.doubtful_year
        self._notes["stage_change"] = {
            "heading": say(change.heading),
            "details": [*map(say, change.details)],
            "is_done": change.is_done,
            "doubtful_year": "" if year is None else format_for_input(year),
        }


def _read(years: str) -> Years | None:
    return stages.rising([read_with_mark(year, ".") for year in years.split()])
