"""The audit trail, and the notices and e-mails that tell people what happened."""
