from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "from", "inflow"), _("Name and flows")),
    Group(("installed_capacity_lps", "informed_by"), _("Capacity")),
)
