"""What the engineer adds to the memorial: prose, figures and the logo."""

from typing import Any

from django.db import models, transaction

from projects.models.edited import Edited
from projects.models.people import User
from projects.models.project import Project
from reports.document.pictures import Raster


class SectionText(Edited):
    """`data` holds the text, and whether it adds to Soleira's or replaces it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="texts")
    key = models.CharField(max_length=300)
    data = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="one_text_per_key")]

    def __str__(self) -> str:
        return self.key

    @transaction.atomic
    def save_data(self, data: dict[str, Any], seen_version: int, user: User) -> None:
        self.project.touch()
        self.save_over(seen_version, user, data=data)


class Picture(models.Model):
    content = models.BinaryField()
    media_type = models.CharField(max_length=20)

    class Meta:
        abstract = True

    @property
    def data_url(self) -> str:
        return Raster(bytes(self.content), self.media_type).data_url


class SectionFigure(Picture):
    section = models.ForeignKey(SectionText, models.CASCADE, related_name="figures")
    caption = models.CharField(max_length=200)
    source = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.caption


class Logo(Picture):
    project = models.OneToOneField(Project, models.CASCADE, related_name="logo")

    def __str__(self) -> str:
        return f"Logo of {self.project}"
