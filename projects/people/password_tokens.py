"""The tokens of the links that set a new password."""

from django.contrib.auth.tokens import PasswordResetTokenGenerator

from projects.models import User


class PasswordTokens(PasswordResetTokenGenerator):
    """Django's, which lapse once the password is changed or the user signs in.

    These also lapse when the access of the user, or of the administrator who made them, changes.
    Such an administrator's id comes first in the token, before a dot.
    """

    def __init__(self, maker: User | None = None) -> None:
        super().__init__()
        self.maker = maker

    def make_token(self, user: User) -> str:
        token = super().make_token(user)
        return f"{self.maker.pk}.{token}" if self.maker else token

    def check_token(self, user: User | None, token: str | None) -> bool:
        maker_id, _dot, bare = (token or "").rpartition(".")
        if not maker_id:
            return super().check_token(user, bare)
        is_id = maker_id.isascii() and maker_id.isdigit() and len(maker_id) < 19
        maker = User.objects.filter(pk=maker_id).first() if is_id else None
        if not (user and maker and maker.manages_members_of(user.organisation_id)):
            return False
        return PasswordTokens(maker).check_token(user, bare)

    def _make_hash_value(self, user: User, timestamp: int) -> str:
        value = super()._make_hash_value(user, timestamp)
        if user.access_version:
            value += f" access {user.access_version}"
        if self.maker:
            value += f" by {self.maker.pk} {self.maker.access_version}"
        return value
