"""Searches for a network's least-cost design. The last that succeeded holds the design in force."""

from collections.abc import Mapping
from typing import Any

from django.db import models
from django.utils.translation import get_language

from projects.models.jobs import Job
from projects.models.project import Unit


class SearchJob(Job):
    """`found` is in the shape of the project file. `problems` say, in `language`, why none was.

    A search is cancelled by deleting its row.
    """

    sections_lookup = "unit__searches"

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="searches")
    language = models.CharField(max_length=20, default=get_language)
    found = models.JSONField(null=True)
    problems = models.JSONField(default=list)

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

    @classmethod
    def found_for(cls, unit: Unit) -> dict[str, Any]:
        """Empty until a search succeeds."""
        done = cls.objects.filter(unit=unit, state=cls.State.DONE)
        return done.values_list("found", flat=True).last() or {}

    @classmethod
    def follow_renames(cls, unit: Unit, names: Mapping[str, str]) -> None:
        if names and (found := cls.found_for(unit)):
            for section in found["sections"]:
                section["id"] = names.get(section["id"], section["id"])
            cls.objects.filter(unit=unit, state=cls.State.DONE).update(found=found)
