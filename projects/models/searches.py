"""Searches for a network's least-cost design. The last that succeeded holds the design in force."""

from collections.abc import Mapping
from typing import Any

from django.db import models, transaction
from django.utils.translation import get_language

from projects.models.jobs import Job
from projects.models.project import Unit

LEAST_COST = "least_cost"


class SearchJob(Job):
    """`found` is in the shape of the project file. `problems` say, in `language`, why none was.

    A search is cancelled by deleting its row. `mode_before` is the mode that the network returns
    to unless it succeeds, and is blank if that was least-cost mode.
    """

    sections_lookup = "unit__searches"

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="searches")
    language = models.CharField(max_length=20, default=get_language)
    found = models.JSONField(null=True)
    problems = models.JSONField(default=list)
    mode_before = models.CharField(max_length=20, blank=True, default="")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["unit"],
                condition=models.Q(state__in=["waiting", "running"]),
                name="one_search_at_a_time",
            )
        ]

    def __str__(self) -> str:
        return f"Search of {self.unit}"

    @transaction.atomic
    def give_up(self, **fields: Any) -> bool:
        # Fetched afresh, since a cancelled search, or one of a deleted unit, has no row.
        job = SearchJob.objects.select_related("unit__project").filter(pk=self.pk).first()
        if job is None:
            return False
        job.unit.project.touch()
        if was_running := super().give_up(**fields):
            job.restore_mode()
        return was_running

    def restore_mode(self) -> None:
        """Call it while the project is locked."""
        units = Unit.objects.filter(pk=self.unit_id)
        data = units.values_list("data", flat=True).first() or {}
        if self.mode_before and data.get("mode") == LEAST_COST:
            # No new version: the page of prices that waited for the search could not then be saved.
            units.update(data=data | {"mode": self.mode_before})

    @classmethod
    def found_for(cls, unit: Unit) -> dict[str, Any]:
        """Empty until a search succeeds."""
        done = cls.objects.filter(unit=unit, state=cls.State.DONE)
        return done.values_list("found", flat=True).last() or {}

    @classmethod
    def replace_digest(cls, unit: Unit, old: str, new: str) -> None:
        if (found := cls.found_for(unit)).get("digest") == old:
            cls._replace_found(unit, found | {"digest": new})

    @classmethod
    def follow_renames(cls, unit: Unit, names: Mapping[str, str]) -> None:
        if names and (found := cls.found_for(unit)):
            cls._replace_found(unit, renamed(found, names))

    @classmethod
    def _replace_found(cls, unit: Unit, found: dict[str, Any]) -> None:
        cls.objects.filter(unit=unit, state=cls.State.DONE).update(found=found)


def renamed(found: dict[str, Any], names: Mapping[str, str]) -> dict[str, Any]:
    """A kept design under its sections' new names, without those whose name another has taken."""
    lost = set(names.values()) - names.keys()
    sections = [
        section | {"id": names.get(section["id"], section["id"])}
        for section in found["sections"]
        if section["id"] not in lost
    ]
    return found | {"sections": sections}
