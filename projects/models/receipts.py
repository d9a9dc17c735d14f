"""The record that a form was received, by which a repeat of it is known."""

from django.db import models

from projects.models.people import User


class Receipt(models.Model):
    """`key` is a digest of the form's key, and `fingerprint` one of the whole request.

    `location` is where its answer led, if that was a redirect.
    """

    user = models.ForeignKey(User, models.CASCADE, related_name="receipts")
    key = models.CharField(max_length=64)
    fingerprint = models.CharField(max_length=64, unique=True)
    is_done = models.BooleanField(default=False)
    location = models.TextField(blank=True)
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.fingerprint
