"""What the reports of every kind of network share: verdicts by rule, the plan and the profiles."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import Any, TypeVar

from hydraulics.core.checks import Check, Status
from hydraulics.core.text import Quantity, Text, _, metres
from hydraulics.units.sewers.inputs import Sewers
from hydraulics.units.sewers.layout import BaseSection, Obstacle
from hydraulics.units.sewers.reasons import REASON_WORDS
from hydraulics.units.sewers.results import SewersResults
from hydraulics.units.sewers.tree import Tree
from reports import units
from reports.document.model import Figure
from reports.units.sewers import verdicts
from reports.units.sewers.marks import Marks, Spot
from reports.units.sewers.plan import draw_plan
from reports.units.sewers.plan_layout import Colouring, Layout, colourings, lay_out
from reports.units.sewers.profile import draw_profile
from reports.units.sewers.stretches import Stretch, stretches_of

U = TypeVar("U", bound=Sewers)
R = TypeVar("R", bound=SewersResults)


class SewersReport(units.Report[U, R]):
    manhole_prefix = "PV-"
    # What each abbreviation stands for.
    manhole_kinds: Mapping[str, Text] = {}
    # What stands before a pipe's size: that of a nominal one.
    size_mark = "DN"
    # Whether its profiles mark the checks that are not met.
    is_marked = True

    @property
    def obstacles(self) -> Sequence[Obstacle]:
        return ()

    @cached_property
    def other_checks(self) -> list[Check]:
        """Those that are about no section."""
        sections = self.results.sections
        return [c for c in self.checks if not c.subject or c.subject.key not in sections]

    @property
    def unmet_elsewhere(self) -> list[Check]:
        """Those of them that are not met, which no row of the sheet would show. Failures first."""
        return [
            c
            for status in (Status.FAIL, Status.WARN)
            for c in self.other_checks
            if c.status is status
        ]

    @cached_property
    def _of_sections(self) -> list[Check]:
        sections = self.results.sections
        return [c for c in self.checks if c.subject and c.subject.key in sections]

    @cached_property
    def sections(self) -> dict[str, BaseSection]:
        return {section.id: section for section in self.unit.sections}

    @cached_property
    def unmet_by_section(self) -> dict[str, list[Check]]:
        return verdicts.unmet_by_section(self._of_sections)

    @cached_property
    def within_rounding_by_section(self) -> dict[str, list[Check]]:
        """The checks that pass only by the allowance for the rounding of what was typed."""
        return verdicts.within_rounding_by_section(self._of_sections)

    @property
    def unmet_spots(self) -> Sequence[Spot]:
        """The unmet checks that are about a point of the network, and about no section."""
        return ()

    @cached_property
    def layout(self) -> Layout:
        return lay_out(self.unit)

    @cached_property
    def colourings(self) -> dict[str, Colouring]:
        return colourings(self.results, self.unmet_by_section)

    @cached_property
    def stretches(self) -> list[Stretch]:
        return stretches_of(self.results)

    @cached_property
    def _by_rule(self) -> list[Check]:
        return list(verdicts.by_rule(self._of_sections, name_all=False))

    def listed_checks(self, *, in_full: bool = False) -> Sequence[Check]:
        by_rule = verdicts.by_rule(self._of_sections, name_all=True) if in_full else self._by_rule
        return [*self.other_checks, *by_rule]

    @property
    def diameters(self) -> Text | Quantity:
        sizes = [total.diameter_mm for total in self.results.by_diameter]
        largest = Quantity(max(sizes), "mm")
        return (
            largest
            if len(set(sizes)) == 1
            else _("{start} to {end}", start=min(sizes), end=largest)
        )

    def usual_names(self) -> tuple[dict[str, str], dict[str, str]]:
        """The sections' and the manholes' names by the trade's custom, by those that they have."""
        tree = Tree(self.unit.sections)
        manholes = self._manhole_names(tree)
        # Manholes that no section touches are kept, after the others.
        for manhole in self.unit.manholes:
            manholes.setdefault(manhole.id, f"{self.manhole_prefix}{len(manholes) + 1}")
        return tree.standard_names()[0], manholes

    def _manhole_names(self, tree: Tree) -> dict[str, str]:
        return tree.standard_names(self.manhole_prefix)[1]

    def entry_sentence(self) -> Text:
        """Where the flows from other units come in."""
        if self.unit.enters_at:
            return _("They enter the network at {name}.", name=self.unit.enters_at)
        return _("They are spread along the sections, by length and by contributing sides.")

    def introduce(self, name: str) -> Text:
        section = self.sections[name]
        return _(
            "Section {name} runs {length} from {start} to {end}, in a pipe of {diameter}.",
            name=name,
            length=metres(section.length_m),
            start=section.start,
            end=section.end,
            diameter=Quantity(self.results.sections[name].diameter_mm, "mm"),
        )

    def explain(self, name: str) -> Text:
        result = self.results.sections[name]
        return _(
            "What set its slope: {slope}. Its diameter: {diameter}. Its upstream invert: {depth}.",
            slope=REASON_WORDS[result.slope_reason],
            diameter=REASON_WORDS[result.diameter_reason],
            depth=REASON_WORDS[result.depth_reason],
        )

    def figures(self) -> dict[str, Figure]:
        figures = [self._plan("plan", _("Plan of the network, by diameter"), "diameter")]
        if self.unmet_by_section:
            figures.append(self._plan("plan_checks", _("Plan of the network, by check"), "check"))
        return units.by_key(figures)

    def _plan(self, key: str, title: Text, by: str) -> Figure:
        return Figure(
            key, title, partial(draw_plan, title, self.unit, self.layout, self.colourings[by])
        )

    def marks(self, stretch: Stretch) -> Marks:
        if not self.is_marked:
            return Marks.along(stretch.ids, {})
        return Marks.along(stretch.ids, self.unmet_by_section, self.unmet_spots)

    def profile(self, stretch: Stretch) -> Figure:
        def draw() -> str:
            marks = self.marks(stretch)
            return draw_profile(
                stretch, self.sections, self.results, self.obstacles, self.size_mark, marks
            )

        return Figure(f"profile:{stretch.collector}:{stretch.part}", stretch.title, draw)


AnySewersReport = SewersReport[Any, Any]
