"""The audit of a generated town's sheet, beside the import of the same file."""

from benchmarks.measuring import command, installation, seconds, show
from benchmarks.towns import town


def sheet(count: int, manning_n: float = 0.013) -> bytes:
    """Soleira's own design of the town, rounded as its memorial prints it."""
    from hydraulics import calculate, validate_system
    from reports.units.sewers.columns import FIGURES

    data = town(count)
    (unit,) = data["units"]
    unit["criteria"] = {"manning_n": manning_n}
    results = calculate(validate_system(data))[unit["id"]].results.sections
    lines = [["id", "from", "to", *FIGURES]]
    for section in unit["sections"]:
        result = results[section["id"]]
        figures = (f"{getattr(result, key):.{each.decimals}f}" for key, each in FIGURES.items())
        lines.append([section["id"], section["from"], section["to"], *figures])
    return "\n".join(map(";".join, lines)).encode()


def main() -> None:
    with installation() as folder:
        from hydraulics.units.network.criteria import Criteria
        from projects.auditing import audit_files
        from projects.importing import Choices, File, import_network
        from reports.audit import AuditReport, audit_pdf

        def audit(content: bytes, *, honest: bool = True) -> AuditReport:
            report = audit_files([File("town.csv", content)], Choices(), Criteria()).report
            assert report
            assert honest == (not report.audit.discrepancies)
            return report

        small, large, wrong = sheet(1000), sheet(10_000), sheet(1000, manning_n=0.010)
        show("Read and audit 1,000 sections", seconds(lambda: audit(small), 5))
        show("Read and audit 10,000 sections", seconds(lambda: audit(large), 3))
        show(
            "Baseline: import the 10,000, which checks no figure",
            seconds(lambda: import_network([File("town.csv", large)], Choices()), 3),
        )
        show("1,000 sections that all disagree", seconds(lambda: audit(wrong, honest=False), 3))
        quiet, loud = audit(small), audit(wrong, honest=False)
        show("The PDF of an honest sheet", seconds(lambda: audit_pdf(quiet), 3))
        show("The PDF with its tables at their longest", seconds(lambda: audit_pdf(loud), 1))
        (folder / "town.csv").write_bytes(large)
        show("`audit` on 10,000 sections", command("audit", folder / "town.csv", runs=1))


if __name__ == "__main__":
    main()
