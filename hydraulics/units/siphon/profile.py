"""The pressures along a true siphon, and its second and third working conditions."""

from dataclasses import dataclass

from hydraulics.core.formula import Formula
from hydraulics.core.record import Workings
from hydraulics.core.text import _
from hydraulics.units.siphon import formulas
from hydraulics.units.siphon.inputs import EXIT_K, Point, Siphon
from hydraulics.units.siphon.pipe import Balance, Pipe
from hydraulics.units.siphon.results import Conditions
from hydraulics.units.siphonage import pressures
from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.pressures import RISING_LOSS, Place, Station


@dataclass(frozen=True)
class Profile:
    siphon: Siphon
    pipe: Pipe
    ambient: Ambient

    def stations(self, balance: Balance) -> tuple[Station, ...]:
        return pressures.stations_along(
            self.siphon,
            self.ambient,
            self._places(balance),
            length_m=self.siphon.length_m,
            head_m=balance.head,
            kinetic_m=self.pipe.kinetic(balance.flow),
        )

    def throttled_lps(self, balance: Balance) -> float | None:
        def spare_m(flow: float) -> float:
            between_mouths = self.stations(self.pipe.carrying(flow))[1:-1]
            margin = min(station.vapour_margin_m for station in between_mouths)
            return margin - self.siphon.criteria.min_vapour_margin_m

        return pressures.throttled_lps(spare_m, balance.flow)

    def conditions(
        self, crest: Point, balance: Balance, pipe_loss: float, workings: Workings
    ) -> Conditions:
        show, kinetic, ambient = workings.show, self.pipe.kinetic(balance.flow), self.ambient
        air, vapour = ambient.air_head_m, ambient.vapour_head_m
        before = (self._local_losses()["crest"], balance.factor, crest.length_m, self.pipe.bore)
        rising = show("second", self._rising_loss.step(RISING_LOSS, *before, kinetic))
        caption = _("Greatest height of the crest")
        highest = show("second", formulas.highest_crest.step(caption, air, vapour, kinetic, rising))
        caption = _("Fall of the descending leg")
        fall = show("third", formulas.fall.step(caption, balance.head, crest.height_m))
        caption = _("Head loss after the crest")
        falling = show("third", formulas.falling_loss.step(caption, pipe_loss, rising))
        caption = _("Greatest fall of the descending leg")
        greatest = show("third", formulas.greatest_fall.step(caption, air, vapour, falling))
        pressures.show_crest(workings, "crest", ambient, crest.height_m, kinetic, rising)
        return Conditions(rising, highest, fall, greatest)

    @property
    def _rising_loss(self) -> Formula[...]:
        return formulas.rising_loss_by_length if self.pipe.by_length else formulas.rising_loss_by_k

    def _places(self, balance: Balance) -> list[Place]:
        kinetic, local = self.pipe.kinetic(balance.flow), self._local_losses()
        return [
            Place(
                key,
                point.length_m,
                point.height_m,
                self._rising_loss(
                    local[key], balance.factor, point.length_m, self.pipe.bore, kinetic
                ),
            )
            for key, point in self.siphon.profile()
        ]

    def _local_losses(self) -> dict[str, float]:
        """Up to each point. One that gives none takes the most that it could have, for safety."""
        points = self.siphon.profile()
        before_exit = self.pipe.local_losses - (0 if self.pipe.by_length else EXIT_K)
        most = max([before_exit, *(point.local_losses or 0 for _key, point in points)])
        losses = {}
        for key, point in reversed(points):
            most = losses[key] = most if point.local_losses is None else point.local_losses
        return losses
