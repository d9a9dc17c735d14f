"""The report on an audited sheet: as JSON, on a page and as a PDF."""

from reports.audit.report import AuditReport
from reports.audit.utility import UtilityLimits
from reports.audit.writers import audit_json, audit_pdf

__all__ = ["AuditReport", "UtilityLimits", "audit_json", "audit_pdf"]
