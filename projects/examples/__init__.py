"""The example projects, each a project file in this folder."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from hydraulics import dump_system, read_system
from hydraulics.core.text import Text, _


@dataclass(frozen=True)
class Example:
    slug: str
    title: Text
    summary: Text

    def data(self) -> dict[str, Any]:
        return dump_system(read_system((files(__name__) / f"{self.slug}.json").read_bytes()))


EXAMPLES = {
    example.slug: example
    for example in (
        Example(
            "inverted-siphon",
            _("Inverted siphon in three stages"),
            _(
                "The worked example of Tsutiya and Além Sobrinho, with an illustrative profile. "
                "Checked year by year, it misses self-cleaning: try “Suggest barrels”."
            ),
        ),
        Example(
            "sao-joao",
            _("Dry-weather system of São João"),
            _(
                "A delivered design, from one set of inputs: basin, intake, pump station, and the "
                "existing interceptor and station that receive the flow."
            ),
        ),
        Example(
            "pump-station",
            _("Pump station with pumps in parallel"),
            _(
                "Illustrative data: a pump curve, variable speed, proposed levels and a main's "
                "profile."
            ),
        ),
        Example(
            "neighbourhood",
            _("Basin and network of a neighbourhood"),
            _("Illustrative censuses feed a network with branches, dry heads and a crossing."),
        ),
        Example(
            "least-cost",
            _("Least-cost network"),
            _(
                "A generated district with illustrative prices. The tab “Least cost” shows what "
                "the search saves over the usual rule."
            ),
        ),
        Example(
            "siphons",
            _("True siphon and dam outlet"),
            _(
                "The irrigation siphon of a lecture and the dam outlet of DAEE's worked example, "
                "with illustrative profiles."
            ),
        ),
        Example(
            "treatment",
            _("Septic tanks and a filter plant"),
            _(
                "A house's tank by Cynamon's method, another by the standard, and the book's "
                "plant for 1,000 people, with illustrative levels."
            ),
        ),
        Example(
            "small-bore",
            _("Small-bore networks"),
            _(
                "The level street of Cynamon's book, and an illustrative village with a scarp, a "
                "dip that is crossed under pressure, and a flat shore."
            ),
        ),
    )
}
