"""The utilities' criteria that a sheet may be audited against."""

from collections.abc import Iterable

from django.db.models import QuerySet

from hydraulics.units.network.criteria import Criteria
from projects.models import CriteriaProfile, Organisation, User
from reports.audit import UtilityLimits


def every_profile() -> QuerySet[CriteriaProfile]:
    profiles = CriteriaProfile.objects.filter(utility__kind=Organisation.Kind.UTILITY)
    return profiles.select_related("utility").order_by("utility__name", "pk")


def offered_to(user: User) -> dict[str, UtilityLimits]:
    """Whoever can apply any utility's to a project may choose any. An approver has their own."""
    profiles = every_profile()
    return on_networks(profiles if user.sees_projects else profiles.filter(utility__users=user))


def on_networks(profiles: Iterable[CriteriaProfile]) -> dict[str, UtilityLimits]:
    """Those that limit gravity networks, by the utility's id."""
    found = {}
    for profile in profiles:
        own = profile.limits.get("network", {})
        if limits := {name: own[name] for name in Criteria.model_fields if name in own}:
            found[str(profile.utility_id)] = UtilityLimits(profile.utility.name, limits)
    return found
