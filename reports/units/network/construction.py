"""What of a network is already there, and how the rest is built."""

from hydraulics.core.text import Text, _, metres
from hydraulics.units.network import Network, NetworkResults
from reports.units import Report, Works

NetworkReport = Report[Network, NetworkResults]


def setting(report: NetworkReport) -> Text | None:
    if length := sum(total.length_m for total in report.results.by_diameter if total.existing):
        return _(
            "{unit} has {length} of sewers in service.", unit=report.title, length=metres(length)
        )
    return None


def works(report: NetworkReport) -> Works | None:
    new = [total for total in report.results.by_diameter if not total.existing]
    if not new or report.unit.mode == "verify":
        return None
    return Works(
        drawings=[_("Plan of the network"), _("Profiles of the collectors")],
        construction=[
            _(
                "The sewers are laid in open trenches, up to {depth} deep, from downstream to "
                "upstream. Each pipe rests on an even bed, with its socket facing upstream, and "
                "its invert is levelled before the trench is filled and compacted in layers.",
                depth=metres(max(total.max_depth_m for total in new)),
            )
        ],
        commissioning=[
            _("Test each section for leaks, and look through it for sags and obstructions."),
            _("Survey the inverts as built, and record them."),
        ],
        equipment=[_("Rods, or a jetting truck, and keys for the covers")],
    )
