"""Organisations and their users."""

from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import PermissionsMixin
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    ENGINEER = "engineer", _("Engineer")
    APPROVER = "approver", _("Approver")
    VIEWER = "viewer", _("Viewer")
    ADMINISTRATOR = "administrator", _("Administrator")


class Organisation(models.Model):
    class Kind(models.TextChoices):
        CONSULTANCY = "consultancy", _("Consultancy")
        UTILITY = "utility", _("Utility")

    name = models.CharField(_("name"), max_length=200)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind, default=Kind.CONSULTANCY)

    class Meta:
        ordering = ["name"]
        verbose_name = _("organisation")
        verbose_name_plural = _("organisations")

    def __str__(self) -> str:
        return self.name

    @property
    def is_utility(self) -> bool:
        return self.kind == self.Kind.UTILITY

    @property
    def roles(self) -> list[tuple[str, Any]]:
        return [(r.value, r.label) for r in Role if self.is_utility or r is not Role.APPROVER]

    @property
    def approvers(self) -> "models.QuerySet[User]":
        return self.users.filter(role=Role.APPROVER, is_active=True).order_by("name")

    @property
    def lacks_approver(self) -> bool:
        return self.is_utility and not self.approvers.exists()


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=self.normalize_email(email), **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, is_superuser=True, **fields)


class User(AbstractBaseUser, PermissionsMixin):
    email = models.EmailField(_("e-mail"), unique=True)
    name = models.CharField(_("name"), max_length=200)
    organisation = models.ForeignKey(
        Organisation,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="users",
        verbose_name=_("organisation"),
    )
    is_active = models.BooleanField(_("active"), default=True)
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.ENGINEER)
    # Of their e-mails. It follows the one that they choose for the pages.
    language = models.CharField(max_length=10, default="pt-br")
    # How often `ACCESS` has changed, and how often `is_active` alone. Links hold the first and
    # sign-ins the second, so that undoing a change revives neither.
    access_version = models.PositiveIntegerField(default=0, editable=False)
    sign_in_version = models.PositiveIntegerField(default=0, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]
    ACCESS = ("is_active", "is_superuser", "organisation_id", "role")

    class Meta:
        verbose_name = _("user")
        verbose_name_plural = _("users")
        constraints = [
            models.UniqueConstraint(
                Lower("email"),
                name="one_user_per_email",
                violation_error_message=_("Another user has this e-mail."),
            )
        ]

    def __str__(self) -> str:
        return self.name or self.email

    def save(self, *args: Any, **kwargs: Any) -> None:
        with transaction.atomic():
            before = User.objects.select_for_update(no_key=True).filter(pk=self.pk).first()
            super().save(*args, **kwargs)
            if before:
                self._follow_change_of_access(before)

    def _follow_change_of_access(self, before: "User") -> None:
        # As stored, since a save may be of some fields only.
        after = User.objects.get(pk=self.pk)
        is_changed = any(getattr(before, name) != getattr(after, name) for name in self.ACCESS)
        self.access_version = before.access_version + is_changed
        self.sign_in_version = before.sign_in_version + (before.is_active != after.is_active)
        super().save(update_fields=["access_version", "sign_in_version"])
        for invitation in self.invitations_made.all() if is_changed else ():
            if not all(u.manages_members_of(invitation.organisation_id) for u in (before, after)):
                invitation.delete()

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        of_password: str = super()._get_session_auth_hash(secret)  # type: ignore[misc]
        if not self.sign_in_version:
            return of_password
        value = f"{of_password} {self.sign_in_version}"
        return salted_hmac("sign-in", value, secret, algorithm="sha256").hexdigest()

    def clean(self) -> None:
        super().clean()
        if self.role == Role.APPROVER and not self.sees_queue:
            raise ValidationError({"role": _("Only a utility has approvers.")})

    @property
    def sees_projects(self) -> bool:
        """An approver never sees a draft, not even one of the utility's own."""
        return self.organisation_id is not None and self.role != Role.APPROVER

    @property
    def edits_projects(self) -> bool:
        return self.role in (Role.ENGINEER, Role.ADMINISTRATOR)

    @property
    def sees_queue(self) -> bool:
        in_utility = self.organisation is not None and self.organisation.is_utility
        return in_utility and self.role != Role.ENGINEER

    @property
    def approves(self) -> bool:
        return self.sees_queue and self.role == Role.APPROVER

    @property
    def manages_review(self) -> bool:
        """Whether they may assign revisions, and change the utility's criteria."""
        return self.sees_queue and self.role != Role.VIEWER

    @property
    def administers(self) -> bool:
        return self.organisation_id is not None and self.role == Role.ADMINISTRATOR

    def manages_members_of(self, organisation_id: int | None) -> bool:
        is_theirs = self.administers and self.organisation_id == organisation_id
        return self.is_active and (self.is_superuser or is_theirs)

    @property
    def is_staff(self) -> bool:
        """Django's name for those who may enter the admin."""
        return self.is_superuser or self.sees_queue


class Invitation(models.Model):
    """Only the hash of its link's secret is kept."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="invitations")
    email = models.EmailField(_("e-mail"))
    role = models.CharField(_("role"), max_length=20, choices=Role)
    secret_sha256 = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()
    invited_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="invitations_made")

    class Meta:
        ordering = ["email"]

    def __str__(self) -> str:
        return self.email

    @property
    def is_valid(self) -> bool:
        """Until it expires, and for as long as whoever made it could make it again."""
        maker = self.invited_by
        has_right = maker is None or maker.manages_members_of(self.organisation_id)
        return has_right and self.expires_at > timezone.now()


class Installation(models.Model):
    """One row, written by the first visit. Of two first visits at once, only one can write it."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    set_up_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Set up at {self.set_up_at}"

    @classmethod
    def is_new(cls) -> bool:
        return not (cls.objects.exists() or User.objects.exists())
