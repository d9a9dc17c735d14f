"""A utility's own limits, as an audit applies and credits them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from hydraulics.audit import Audit
from hydraulics.audit.sheet import StatedSection
from hydraulics.core.checks import Rule
from hydraulics.core.fields import about, unit_of
from hydraulics.core.sources import PROJECT_CRITERION, Source
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.units.network.criteria import Criteria
from reports.units.sewers.verdicts import first_few


@dataclass(frozen=True)
class UtilityLimits:
    """`limits` are by the name of a field of a network's `Criteria`."""

    name: str
    limits: Mapping[str, float]

    def over(self, criteria: Criteria) -> Criteria:
        return Criteria.model_validate({**criteria.model_dump(exclude_unset=True), **self.limits})

    def credited_in(self, audit: Audit) -> Audit:
        """A limit that is not the preset's is the utility's, and not the designer's."""
        source = Source(_("criterion of {utility}", utility=self.name))

        @cache
        def credited(rule: Rule) -> Rule:
            return replace(rule, source=source) if rule.source == PROJECT_CRITERION else rule

        return replace(audit, checks=tuple(replace(c, rule=credited(c.rule)) for c in audit.checks))

    def in_words(self) -> Text:
        fields = Criteria.model_fields
        limits = tuple(
            Listing((about(fields[name]).label, Quantity(value, unit_of(name, fields[name]))), ": ")
            for name, value in self.limits.items()
        )
        return _(
            "These limits of {utility} stand in place of the preset's. {limits}.",
            utility=self.name,
            limits=Listing(limits, "; "),
        )

    def cautions(self, sections: Sequence[StatedSection], audit: Audit) -> Iterator[Text]:
        """The sheet is worked with its own n, so the checks do not show that it is another."""
        if (wanted := self.limits.get("manning_n")) is None:
            return
        stated = {s.id: n.value for s in sections if (n := s.numbers.get("manning_n"))}
        if others := [name for name, n in stated.items() if n != wanted]:
            yield _(
                "{utility} sets Manning's n at {n}, but the sheet states another in {sections}.",
                utility=self.name,
                n=Quantity(wanted),
                sections=first_few(others),
            )
        if assumed := [Quantity(n) for n in audit.assumed_ns if n != wanted]:
            yield _(
                "{utility} sets Manning's n at {n}, but this audit used {others}.",
                utility=self.name,
                n=Quantity(wanted),
                others=Listing(tuple(assumed)),
            )
