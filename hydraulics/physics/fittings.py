"""Fittings, counted by kind, and their local loss coefficients."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from hydraulics.core.fields import About, Count, Model
from hydraulics.core.sources import SAO_JOAO, TSUTIYA, Source
from hydraulics.core.text import Quantity, Text, _


@dataclass(frozen=True, slots=True)
class Fitting:
    name: Text
    k: float
    source: Source


CATALOGUE = {
    "entrance": Fitting(_("Entrance"), 0.5, TSUTIYA),
    "elbow_90": Fitting(_("90° bend"), 0.4, SAO_JOAO),
    "elbow_45": Fitting(_("45° bend"), 0.2, TSUTIYA),
    "elbow_22": Fitting(_("22.5° bend"), 0.1, SAO_JOAO),
    "gate_valve": Fitting(_("Gate valve"), 0.2, SAO_JOAO),
    "check_valve": Fitting(_("Check valve"), 2.5, SAO_JOAO),
    "control_valve": Fitting(_("Control valve"), 4.5, SAO_JOAO),
    "tee_run": Fitting(_("Tee, straight through"), 0.6, SAO_JOAO),
    "tee_branch": Fitting(_("Tee, through the branch"), 1.3, SAO_JOAO),
    "reducer": Fitting(_("Gradual reducer"), 0.15, SAO_JOAO),
    "enlarger": Fitting(_("Gradual enlarger"), 0.3, SAO_JOAO),
    "exit": Fitting(_("Exit"), 1.0, TSUTIYA),
}


def about_fitting(key: str) -> About:
    fitting = CATALOGUE[key]
    return About(fitting.name, help=_("K = {k}", k=Quantity(fitting.k, decimals=2)))


Pieces = Annotated[Count, Field(ge=0, le=1000)]


class Fittings(Model):
    entrance: Annotated[Pieces, about_fitting("entrance")] = 0
    elbow_90: Annotated[Pieces, about_fitting("elbow_90")] = 0
    elbow_45: Annotated[Pieces, about_fitting("elbow_45")] = 0
    elbow_22: Annotated[Pieces, about_fitting("elbow_22")] = 0
    gate_valve: Annotated[Pieces, about_fitting("gate_valve")] = 0
    check_valve: Annotated[Pieces, about_fitting("check_valve")] = 0
    control_valve: Annotated[Pieces, about_fitting("control_valve")] = 0
    tee_run: Annotated[Pieces, about_fitting("tee_run")] = 0
    tee_branch: Annotated[Pieces, about_fitting("tee_branch")] = 0
    reducer: Annotated[Pieces, about_fitting("reducer")] = 0
    enlarger: Annotated[Pieces, about_fitting("enlarger")] = 0
    exit: Annotated[Pieces, about_fitting("exit")] = 0

    def present(self) -> Iterator[tuple[Fitting, int]]:
        return ((CATALOGUE[key], count) for key, count in self if count)

    @property
    def local_k(self) -> float:
        return sum(fitting.k * count for fitting, count in self.present())


class CrossingFittings(Fittings):
    """The defaults are those of a pipe that leaves one water, bends twice and enters another."""

    entrance: Annotated[Pieces, about_fitting("entrance")] = 1
    elbow_45: Annotated[Pieces, about_fitting("elbow_45")] = 2
    exit: Annotated[Pieces, about_fitting("exit")] = 1
