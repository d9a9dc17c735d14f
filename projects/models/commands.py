"""The journal of what was done to a network's rows. `projects.editing` writes and reads it."""

from django.db import models
from django.utils import timezone

from projects.models.people import User
from projects.models.project import Unit


class NetworkCommand(models.Model):
    """One command that was carried out. They are numbered from 1 in each network.

    `key` is its sender's own, and tells a command that is sent again. `page` tells the tab that it
    came from. `change` has each row before and after it, and `receipt` what its sender was told.
    """

    class Kind(models.TextChoices):
        EDIT = "edit"
        RENUMBER = "renumber"
        IMPORT = "import"
        UNDO = "undo"
        REDO = "redo"

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="commands")
    number = models.PositiveIntegerField()
    key = models.CharField(max_length=64)
    page = models.CharField(max_length=64, blank=True)
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=10, choices=Kind)
    # For an undo or a redo, the number of the work that it took back or did again.
    origin = models.PositiveIntegerField(null=True)
    # False for work that changed nothing, and once it has been reversed.
    is_reversible = models.BooleanField()
    # These two repeat a little of `change`, which may be megabytes long, for every request to read.
    renames_manholes = models.BooleanField()
    joins = models.JSONField()
    receipt = models.JSONField()
    change = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["unit", "number"], name="one_command_per_number"),
            models.UniqueConstraint(fields=["unit", "key"], name="one_command_per_key"),
        ]

    def __str__(self) -> str:
        return f"Command {self.number} on {self.unit}"

    @classmethod
    def last_number(cls, unit: Unit) -> int:
        return cls.objects.filter(unit=unit).aggregate(last=models.Max("number"))["last"] or 0
