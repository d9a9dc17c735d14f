"""Simple unit prices, for comparing designs of one network."""

from typing import Annotated

from pydantic import Field

from hydraulics.core.fields import About, Model, Number
from hydraulics.core.text import _

Price = Annotated[Number, Field(ge=0, le=1e9)]
Size = Annotated[str, Field(pattern=r"^[0-9]{1,4}(\.[0-9]+)?$")]


class Prices(Model):
    """`pipe_per_m` is by nominal size. A blank is no price, and never zero."""

    pipe_per_m: Annotated[dict[Size, Price], About(_("Pipe, laid"), unit="R$/m")] = {}
    trench_per_m3: Annotated[
        Price | None,
        About(
            _("Trench"),
            _("Dug and filled. Its width is D + 0.50 m, and at least 0.80 m."),
            unit="R$/m³",
        ),
    ] = None
    shoring_per_m2: Annotated[
        Price | None,
        About(_("Shoring"), _("Of both walls, where the mean depth passes 1.25 m."), unit="R$/m²"),
    ] = None
    manhole_base: Annotated[Price | None, About(_("Manhole, fixed part"), unit="R$")] = None
    manhole_per_m: Annotated[Price | None, About(_("Manhole, by depth"), unit="R$/m")] = None

    @property
    def by_size(self) -> dict[float, float]:
        return {float(size): price for size, price in self.pipe_per_m.items()}
