"""Gravity networks: sizing, the command line, the sheet and the memorial."""

import json
import re
import tracemalloc
from itertools import count
from pathlib import Path
from typing import Any

from benchmarks.measuring import Cost, command, installation, seconds, show, stored
from benchmarks.towns import chain, town
from hydraulics import calculate, validate_system
from hydraulics.core.flows import Inflow
from hydraulics.units.network.flows import network_flows
from hydraulics.units.network.laying import lay_network
from hydraulics.units.sewers.tree import Tree

STEADY_HOUR = {
    "FLOW_ROUTING": "STEADY",
    "END_DATE": "01/01/2020",
    "END_TIME": "01:00:00",
    "ROUTING_STEP": "900",
    "VARIABLE_STEP": "0",
}


def sizing(data: dict[str, Any], runs: int) -> Cost:
    system = validate_system(data)
    network: Any = system.units[0]

    def size() -> None:
        tree = Tree(network.sections)
        flows = network_flows(network, tree, Inflow(system.stages, network.inflow))
        lay_network(network, network.criteria.in_force(), tree, flows)

    time = seconds(size, runs)
    tracemalloc.start()
    size()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return Cost(time, peak / 2**20)


def swmm_seconds(data: dict[str, Any], folder: Path) -> float:
    from pyswmm import Simulation

    from reports.exports.swmm import swmm_bytes
    from reports.units.network import Report

    system = validate_system(data)
    network: Any = system.units[0]
    report = Report(system, network, calculate(system)["town"])
    # A town this large fills its last pipes, so its export asks for hours of dynamic wave.
    model = swmm_bytes(report).decode()
    for option, value in STEADY_HOUR.items():
        model = re.sub(rf"(?m)^{option}\s.*", f"{option} {value}", model)
    (folder / "town.inp").write_text(model, encoding="utf-8")

    def run() -> None:
        with Simulation(str(folder / "town.inp")) as simulation:
            for _step in simulation:
                pass

    return seconds(run, 3)


def editing(data: dict[str, Any]) -> tuple[float, float]:
    """The times of a saved edit with all the sheet's new content, and of a profile."""
    client, project = stored(data)
    unit, lengths = project.units.get(), count(60)
    url, row = f"{unit.workplace_url}commands/", unit.sections.all()[0].pk

    def edit() -> None:
        cells = {"sections": [[row, "length_m", str(next(lengths)), ""]]}
        sent = {"command": {"kind": "edit", "cells": cells, "overwrite": True}}
        assert client.post(url, sent, "application/json").status_code == 200

    return seconds(edit, 7), seconds(lambda: client.get(f"{unit.workplace_url}profile/"), 5)


def main() -> None:
    with installation() as folder:

        def written(data: dict[str, Any]) -> Path:
            (folder / "town.json").write_text(json.dumps(data))
            return folder / "town.json"

        small, medium, large = town(2000), town(10_000), town(100_000)
        show("Size 1,000 sections", sizing(town(1000), 15))
        show("Size 10,000 sections", sizing(medium, 9), "0.3 s")
        show("Size 100,000 sections", sizing(large, 3), "12 times the above")
        show("Size one chain of 20,000 sections", sizing(chain(20_000), 3))
        show(
            "Peer: EPA SWMM's steady flow in the 10,000, already sized",
            swmm_seconds(medium, folder),
        )
        show("`calculate` on 10,000 sections", command("calculate", written(medium)), "4 s")
        show(
            "`calculate` on 100,000 sections",
            command("calculate", written(large), runs=1),
            "12 times the above",
        )
        for sections, data, target in (("2,000", small, "500 ms"), ("10,000", medium, "")):
            edit, profile = editing(data)
            show(f"An edit to the sheet of {sections} sections", edit, target)
            show(f"Then a profile, at {sections} sections", profile)
        cost = command("memorial", written(small), "-o", folder / "town.pdf", runs=1)
        show("`memorial` of 2,000 sections", cost, "30 s, 500 MB")


if __name__ == "__main__":
    main()
