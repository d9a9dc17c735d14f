"""Django's English puts the month first, which a Brazilian reader would take for the day."""

SHORT_DATE_FORMAT = "Y-m-d"
SHORT_DATETIME_FORMAT = "Y-m-d H:i"
