from collections.abc import Mapping

from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.models.edited import Edited
from projects.models.people import Organisation

Limits = Mapping[str, Mapping[str, float]]


class CriteriaProfile(Edited):
    """A utility's own limits. `limits` holds valid numbers, by kind of unit and then by name."""

    utility = models.OneToOneField(Organisation, models.CASCADE, related_name="profile")
    limits = models.JSONField(default=dict)

    class Meta:
        verbose_name = verbose_name_plural = _("criteria profile")

    def __str__(self) -> str:
        return str(self.utility)
