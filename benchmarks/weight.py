"""The processor time of each output, beside the estimate that decides where it is made."""

from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO
from random import Random
from time import process_time
from typing import Any

from PIL import Image

from benchmarks.measuring import installation
from benchmarks.towns import chain, town

Data = dict[str, Any]


def copies(data: Data, count: int) -> Data:
    """With its first unit so many times."""
    return data | {"units": [data["units"][0] | {"id": f"unit-{n}"} for n in range(count)]}


def staged(data: Data, count: int) -> Data:
    """With its first unit's flows rising over so many stages."""
    unit = data["units"][0]
    inflow = {
        key: [flows[0] + (flows[-1] - flows[0]) * n / (count - 1) for n in range(count)]
        for key, flows in unit["inflow"].items()
    }
    stages = [{"name": f"Stage {n + 1}", "year": 2027 + n} for n in range(count)]
    return data | {"stages": stages, "units": [unit | {"inflow": inflow}]}


def with_own(data: Data, own: Data) -> Data:
    return data | {"memorial": dict.fromkeys(("introduction", "objectives", "checks"), own)}


def photos(count: int) -> list[Data]:
    from reports.document.pictures import Raster

    figures = []
    for seed in range(count):
        noise, content = (
            Image.frombytes("RGB", (400, 300), Random(seed).randbytes(360_000)),
            BytesIO(),
        )
        noise.resize((2000, 1500)).save(content, "JPEG", quality=90)
        figures.append(
            {"caption": "Site", "image": Raster(content.getvalue(), "image/jpeg").data_url}
        )
    return figures


def projects() -> Iterator[tuple[str, Data]]:
    from projects.examples import EXAMPLES

    for slug in ("sao-joao", "neighbourhood", "small-bore", "treatment"):
        yield f"Example {slug}", EXAMPLES[slug].data()
    station, siphon = EXAMPLES["pump-station"].data(), EXAMPLES["inverted-siphon"].data()
    yield "1 station", station
    yield "10 stations", copies(station, 10)
    yield "10 networks of 5 sections", copies(town(5), 10)
    yield "A station over 100 stages", staged(station, 100)
    yield "An inverted siphon over 20 stages", staged(siphon, 20)
    yield "60 sections", town(60)
    yield "300 sections", town(300)
    long = chain(20, fall_m=20)
    for section in long["units"][0]["sections"]:
        section["length_m"] = 2000
    yield "20 sections of 2 km", long
    yield (
        "150,000 letters of own text",
        with_own(station, {"text": ("Some words. " * 40 + "\n") * 100}),
    )
    yield "3,000 lines of own text", with_own(station, {"text": "- An item\n" * 1000})
    yield "18 photographs", with_own(station, {"figures": photos(6)})


def cpu_seconds(action: Callable[[], object]) -> float:
    start = process_time()
    action()
    return process_time() - start


def main() -> None:
    with installation():
        from hydraulics import calculate, validate_system
        from projects.operations.export_weight import Output, amounts_in, seconds_for
        from reports.exports.submission import bundle_of
        from reports.memorial.build import build_memorial
        from reports.memorial.docx import write_docx
        from reports.memorial.html import Medium, memorial_body
        from reports.memorial.pdf import write_pdf

        print("| Measured (estimated), in s | Page | PDF | DOCX | Exports |")
        for number, (name, data) in enumerate(projects()):
            system = validate_system(data)
            outcomes = calculate(system)
            document = build_memorial(system, outcomes)
            writers: dict[Output, Callable[[], object]] = {
                Output.PAGE: partial(memorial_body, document, Medium()),
                Output.PDF: partial(write_pdf, document),
                Output.DOCX: partial(write_docx, document),
                Output.EXPORTS: partial(bundle_of, system, outcomes, document),
            }
            for write in () if number else writers.values():
                write()  # to load its libraries
            amounts = amounts_in(system, document)
            cells = (
                f"{cpu_seconds(write):.2f} ({seconds_for(amounts, output):.2f})"
                for output, write in writers.items()
            )
            print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
