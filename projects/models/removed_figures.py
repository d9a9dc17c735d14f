"""Figures that were taken out of the memorial, and can be put back."""

from django.db import models

from projects.models.memorial import Picture, SectionText


class RemovedFigure(Picture):
    """`figure_id` is the one that it had, and so its place among the section's figures."""

    section = models.ForeignKey(SectionText, models.CASCADE, related_name="removed_figures")
    figure_id = models.BigIntegerField()
    caption = models.CharField(max_length=200)
    source = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.caption
