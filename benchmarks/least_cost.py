"""The least-cost search: its saving, time and memory, beside design mode on the same networks."""

import json
from pathlib import Path
from typing import Any

from benchmarks.measuring import command, installation, seconds, show, stored
from benchmarks.network import editing
from benchmarks.towns import chain, town
from hydraulics import calculate, validate_system

TOWN_528 = Path(__file__).parents[1] / "tests/hydraulics/units/network/town-528.json"


def with_unit(data: dict[str, Any], **keys: Any) -> dict[str, Any]:
    return data | {"units": [data["units"][0] | keys]}


def compare(name: str, data: dict[str, Any]) -> None:
    least, usual = validate_system(data), validate_system(with_unit(data, mode="design"))
    (outcome,) = calculate(least).values()
    cost, comparison = outcome.results.cost, outcome.results.least_cost
    print(
        f"| {name} | {comparison.design_cost:,.0f} | {cost:,.0f} "
        f"| {comparison.saving / comparison.design_cost:.1%} "
        f"| {comparison.resolution_m * 1000:.1f} mm | {seconds(lambda: calculate(usual), 3):.2f} s "
        f"| {seconds(lambda: calculate(least), 1):.2f} s |",
        flush=True,
    )


def searched(data: dict[str, Any]) -> dict[str, Any]:
    """With its design found, as the app keeps it."""
    from projects.background import queues, searches
    from projects.models import SearchJob
    from projects.storage.project_files import project_data

    project = stored(data)[1]
    searches.run(queues.claim_next(SearchJob) or 0)
    return project_data(project)


def main() -> None:
    small = json.loads(TOWN_528.read_text(encoding="utf-8"))

    def priced(data: dict[str, Any]) -> dict[str, Any]:
        return with_unit(data, mode="least_cost", prices=small["units"][0]["prices"])

    medium = priced(town(2000))
    compare("`town-528.json`", small)
    for count in (1000, 2000, 4000, 8000):
        compare(f"Rolling town of {count:,}", priced(town(count)))
    compare("Level town of 2,000", priced(town(2000, relief=0)))
    compare("One chain of 2,000", priced(chain(2000)))
    compare("The same, too flat for its flow", priced(chain(2000, fall_m=0.045)))
    with installation() as folder:
        for count, target in ((2000, "10 s, 500 MB"), (8000, "4 times the above")):
            (folder / "town.json").write_text(json.dumps(priced(town(count))))
            cost = command("calculate", folder / "town.json", runs=1)
            show(f"`calculate` on {count:,} sections", cost, target)
        show("An edit to the searched sheet of 2,000", editing(searched(medium))[0], "500 ms")
        show("Baseline: the same in design mode", editing(with_unit(medium, mode="design"))[0])


if __name__ == "__main__":
    main()
