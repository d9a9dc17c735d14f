"""What the auditor may set, besides the choices of an import."""

from collections.abc import Mapping

from django.http import QueryDict
from pydantic import TypeAdapter, ValidationError

from hydraulics import Fault, InputError
from hydraulics.core.faults import faults_of
from hydraulics.core.fields import ManningN, about
from hydraulics.core.text import Text, _
from hydraulics.units.network.criteria import PRESETS, Criteria
from projects.importing import Choices, form
from projects.importing.form import Select
from projects.importing.reading import placed, refuse
from projects.text.numbers import readings
from reports.audit import UtilityLimits

_N: TypeAdapter[float] = TypeAdapter(ManningN)
_READING = ("decimal_mark", "slope_unit", "encoding")


def read_manning_n(text: str) -> float | None:
    """With either decimal mark. Blank leaves n to the sheet."""
    if not text.strip():
        return None
    try:
        return _N.validate_python(next(iter(readings(text)), text))
    except ValidationError as error:
        raise InputError(
            [Fault((), placed(_("Manning's n"), faults_of(error)[0].message))]
        ) from None


def criteria_from(data: QueryDict) -> Criteria:
    preset = data.get("preset")
    return Criteria.model_validate({"preset": preset} if preset in PRESETS else {})


def preset_select(criteria: Criteria) -> Select:
    options = about(Criteria.model_fields["preset"]).choices or {}
    return Select("preset", _("Criteria"), criteria.preset, options)


def utility_from(data: QueryDict, offered: Mapping[str, UtilityLimits]) -> UtilityLimits | None:
    if (chosen := data.get("utility", "")) and chosen not in offered:
        refuse(_("That utility sets no criteria for networks. Reload the page, and choose again."))
    return offered.get(chosen)


def utility_selects(offered: Mapping[str, UtilityLimits], chosen: str) -> list[Select]:
    """None where no utility has criteria to offer."""
    options: dict[str, Text | str] = {"": _("None: only the preset's")}
    options |= {key: utility.name for key, utility in offered.items()}
    return [Select("utility", _("A utility's criteria"), chosen, options)] if offered else []


def reading_selects(chosen: Choices) -> list[Select]:
    return [select for select in form.selects(chosen) if select.name in _READING]
