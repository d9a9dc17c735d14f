"""What the audit's tests share."""

import pytest
from django.conf import settings

from hydraulics.core.checks import Status
from hydraulics.units.network.criteria import Criteria
from projects.auditing import audit_files
from projects.importing import Choices, File
from tests.projects.importing.files import plain
from tests.sheets import as_csv

SAMPLES = settings.ASSETS_DIR.parent / "shared" / "samples"
needs_samples = pytest.mark.skipif(
    not SAMPLES.is_dir(), reason="the samples are not part of the repository"
)


class Outcome:
    """The audit of files, or of printed rows."""

    def __init__(self, *files, n=None, preset="nbr_9649", **choices):
        files = [f if isinstance(f, File) else File("a.csv", as_csv(f)) for f in files]
        audited = audit_files(files, Choices(**choices), Criteria(preset=preset), n)
        self.faults = [plain(fault.message) for fault in audited.reading.faults]
        self.report = audited.report

    @property
    def audit(self):
        assert self.faults == []
        return self.report.audit

    @property
    def wrong(self):
        return {(found.section, found.figure) for found in self.audit.discrepancies}

    @property
    def blamed(self):
        return {section for section, _figure in self.wrong}

    @property
    def unmet(self):
        checks = (check for check in self.audit.checks if check.status is not Status.PASS)
        return {(check.subject.key, check.rule.id) for check in checks}

    @property
    def words(self):
        return " ".join(map(plain, [*self.report.cautions, *self.report.method]))

    def why_not(self, what):
        """The reasons why a figure or a rule was not checked, each with its sections."""
        return {
            plain(gap.reason): gap.sections
            for gap in self.audit.gaps
            if what in (*gap.figures, *(rule.id for rule in gap.rules))
        }


def without(rows, *keys):
    return [{key: cell for key, cell in row.items() if key not in keys} for row in rows]


def changed(rows, index, **cells):
    return [row | cells if number == index else row for number, row in enumerate(rows)]
