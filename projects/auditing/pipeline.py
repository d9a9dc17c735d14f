"""Read the files, and audit what they state."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256

from hydraulics import InputError
from hydraulics.audit import audit_sheet
from hydraulics.core.text import _
from hydraulics.units.network.criteria import Criteria
from projects.auditing.stated import stated_sections
from projects.importing import Choices, File
from projects.importing.columns import Sheet, recognise_tables
from projects.importing.formats import read_tables
from projects.importing.reading import Reading, refuse
from projects.importing.records import read_records
from reports.audit import AuditReport, UtilityLimits


@dataclass
class Audited:
    """`report` is None if there are faults. `sheets` are there even then, to be mapped again."""

    reading: Reading
    sheets: list[Sheet] = field(default_factory=list)
    report: AuditReport | None = None


def audit_files(
    files: Sequence[File],
    choices: Choices,
    criteria: Criteria,
    manning_n: float | None = None,
    utility: UtilityLimits | None = None,
) -> Audited:
    audited = Audited(reading := Reading(replace(choices, results=True)))
    try:
        tables = read_tables(files, reading)
        all_read = not reading.faults
        sheets = audited.sheets = recognise_tables(tables, reading)
        sections = (
            stated_sections(sheets, read_records(sheets, reading), reading) if all_read else []
        )
        if reading.faults:
            return audited
        if not any("diameter_mm" in section.numbers for section in sections):
            message = _(
                "No diameters were found, so there is no calculation to audit. Say which column "
                "holds them, or add the file of results."
            )
            refuse(message, "column")
    except InputError as error:
        reading.faults += error.faults
        return audited
    audit = audit_sheet(sections, utility.over(criteria) if utility else criteria, manning_n)
    audit = utility.credited_in(audit) if utility else audit
    cautions = list(utility.cautions(sections, audit)) if utility else []
    hashes = [(file.name, sha256(file.content).hexdigest()) for file in files]
    audited.report = AuditReport(audit, hashes, reading.notes, manning_n, utility, cautions)
    return audited
