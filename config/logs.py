"""The format of the log."""

import logging
import re

# Whoever has one of these addresses can take an account. Django logs that of a refused request.
_SECRET_PATHS = re.compile(r"(/join/|/password/set/)\S+")


class WithoutSecrets(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _SECRET_PATHS.sub(r"\1...", super().format(record))
