"""Projects and their units.

Both keep their inputs in the shape of the project file, so a field is declared only in
`hydraulics`. Work is saved as it is typed, so the inputs may be incomplete or wrong: nothing reads
them as numbers until they have been validated as a `System`.
"""

from typing import Any

from django.db import models, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from hydraulics.project.kinds import KINDS, NETWORK_MODELS
from projects.models.edited import Edited
from projects.models.people import Organisation, User
from projects.text.folding import fold
from reports.language.wording import say


class ProjectQuerySet(models.QuerySet["Project"]):
    def matching(self, query: str) -> "ProjectQuerySet":
        """Those that hold every word, whatever its case and accents."""
        words = fold(query).split()[:20]
        return self.filter(*(models.Q(search_text__contains=word) for word in words))


class Project(Edited):
    """`data` holds the title, language, details, revision table and stages."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="projects")
    data = models.JSONField()
    search_text = models.TextField(editable=False)
    archived = models.BooleanField(default=False)
    # Of any part of it, where `edited_at` is of this row alone.
    worked_on_at = models.DateTimeField(default=timezone.now)

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ["-worked_on_at", "-pk"]

    def __str__(self) -> str:
        return self.data.get("title") or gettext("Untitled project")

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_text = _search_text(self.data)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def stages(self) -> list[dict[str, Any]]:
        stages: list[dict[str, Any]] = self.data["stages"]
        return stages

    def save_data(self, data: dict[str, Any], seen_version: int, user: User) -> None:
        fields = {"search_text": _search_text(data), "worked_on_at": timezone.now()}
        self.save_over(seen_version, user, data=data, **fields)

    def touch(self) -> None:
        """Note that it was worked on. In a transaction this also makes its other writers wait."""
        Project.objects.filter(pk=self.pk).update(worked_on_at=timezone.now())


def _search_text(data: dict[str, Any]) -> str:
    return fold(" ".join([data.get("title", ""), *data.get("details", {}).values()]))


class Unit(Edited):
    """`key` is its id in the project file, and `data` all of it but the id and the kind."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="units")
    key = models.CharField(max_length=200)
    kind = models.CharField(max_length=50)
    position = models.PositiveIntegerField()
    data = models.JSONField()

    class Meta:
        ordering = ["position", "pk"]
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="one_unit_per_key")]

    def __str__(self) -> str:
        return self.data.get("name", "").strip() or f"{self.kind_title} “{self.key}”"

    def get_absolute_url(self) -> str:
        return reverse("unit", args=[self.project_id, self.pk])

    @property
    def kind_title(self) -> str:
        return say(KINDS[self.kind].title)

    @property
    def has_rows(self) -> bool:
        """Whether it has manholes and sections, which are rows of their own and not in `data`."""
        return self.kind in NETWORK_MODELS

    @property
    def workplace_url(self) -> str:
        """The page on which it is mostly worked on."""
        return reverse(
            "network-sheet" if self.has_rows else "unit", args=[self.project_id, self.pk]
        )

    @property
    def upstream(self) -> list[str]:
        keys: list[str] = self.data.get("from", [])
        return keys

    @transaction.atomic
    def save_data(self, data: dict[str, Any], seen_version: int, user: User) -> None:
        self.project.touch()
        self.save_over(seen_version, user, data=data)
