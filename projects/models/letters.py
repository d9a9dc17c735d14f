"""E-mail that has a secret link, and could not be sent at once."""

from django.db import models


class HeldLetter(models.Model):
    """Its text is sealed with the secret key, which neither the database nor a backup holds."""

    sealed = models.TextField()
    mail_due_at = models.DateTimeField(null=True)
    mail_attempts = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return f"Letter {self.pk}"
