"""An organisation's price lists, and a project's budget."""

from typing import Any

from django.db import models, transaction
from django.urls import reverse

from projects.models.edited import Edited
from projects.models.people import Organisation, User
from projects.models.project import Project


class PriceList(models.Model):
    """Projects copy the prices that they use, so a list can go without changing any budget."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="price_lists")
    name = models.CharField(max_length=200)
    imported_at = models.DateTimeField(auto_now_add=True)
    imported_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("price-list", args=[self.pk])


class ListedPrice(models.Model):
    """`base_date` is a month, as YYYY-MM. `price` is null where the list gives none."""

    price_list = models.ForeignKey(PriceList, models.CASCADE, related_name="prices")
    code = models.CharField(max_length=200)
    description = models.TextField()
    unit = models.CharField(max_length=200)
    price = models.FloatField(null=True)
    base_date = models.CharField(max_length=7)
    search_text = models.TextField()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["price_list", "code"], name="one_price_per_code")
        ]

    def __str__(self) -> str:
        return self.code


class Budget(Edited):
    """`data` is the project file's `budget`. `price_list` is only where prices are looked up.

    `claims` are those of `projects.budget.renaming`.
    """

    project = models.OneToOneField(Project, models.CASCADE, related_name="budget")
    data = models.JSONField(default=dict)
    claims = models.JSONField(default=list)
    price_list = models.ForeignKey(PriceList, models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return f"Budget of {self.project}"

    @classmethod
    def of(cls, project: Project) -> "Budget":
        """Blank and not yet stored, until somebody works on it."""
        return cls.objects.filter(project=project).first() or cls(project=project)

    @classmethod
    def stored(cls, project: Project) -> "Budget":
        return cls.objects.get_or_create(project=project)[0]

    @transaction.atomic
    def save_data(self, data: dict[str, Any], seen_version: int, user: User) -> None:
        self.project.touch()
        self.save_over(seen_version, user, data=data)
