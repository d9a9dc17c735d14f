"""A network's manholes and sections. Like a unit's, their `data` is saved as it was typed."""

from django.db import models

from projects.models.project import Unit


class NetworkRow(models.Model):
    """A row keeps its primary key through every rename, and so is known by it.

    Those that were put in an order have a `position`. The rest follow as they were made.
    """

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="%(class)ss")
    data = models.JSONField()
    position = models.PositiveIntegerField(null=True)

    class Meta:
        abstract = True
        ordering = [models.F("position").asc(nulls_last=True), "pk"]

    def __str__(self) -> str:
        return str(self.data.get("id", ""))


class Manhole(NetworkRow):
    pass


class Section(NetworkRow):
    pass
