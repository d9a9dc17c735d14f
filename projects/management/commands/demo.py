import secrets
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext

from projects.background import memorials
from projects.examples import EXAMPLES
from projects.models import CriteriaProfile, Organisation, Revision, Role, User
from projects.operations.migrating import migrate
from projects.people.lockout import unlock
from projects.review.justifying import questions_on, save_answers
from projects.review.submitting import Draft, submit
from projects.storage.project_files import store_project
from reports.project.findings import findings_of

CONSULTANCY, UTILITY = Organisation.Kind.CONSULTANCY, Organisation.Kind.UTILITY
# The .example domain is reserved, so no mail reaches anyone.
CAST = {
    "engenheiro@consultoria.example": (CONSULTANCY, Role.ENGINEER),
    "administrador@consultoria.example": (CONSULTANCY, Role.ADMINISTRATOR),
    "aprovador@concessionaria.example": (UTILITY, Role.APPROVER),
    "leitor@concessionaria.example": (UTILITY, Role.VIEWER),
    "administrador@concessionaria.example": (UTILITY, Role.ADMINISTRATOR),
}
# ILLUSTRATIVE: no real utility's.
LIMITS = {"network": {"min_cover_m": 1.0, "max_depth_m": 4}, "basin": {"per_capita_lpd": 180}}
PROJECT_CRITERIA = {"max_depth_m": 3, "max_spacing_m": 84, "max_depth_ratio": 0.8}


class Command(BaseCommand):
    help = (
        "Set up a consultancy and a utility with a revision waiting, and print their passwords. "
        "Run again, it gives the same accounts new passwords."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        languages = dict(settings.LANGUAGES)
        parser.add_argument("--language", choices=languages, default=settings.LANGUAGE_CODE)

    def handle(self, *args: Any, language: str, **options: Any) -> None:
        migrate()
        with translation.override(language):
            with transaction.atomic():
                if not User.objects.filter(email__in=CAST).exists():
                    _set_up(language)
            waiting = Revision.objects.filter(submitted_by__email__in=CAST, state="preparing")
            for revision in waiting:
                memorials.see_to(revision)
            if waiting.all().exists():
                raise CommandError(gettext("The PDF could not be made. Your work is safe."))
            for user in User.objects.filter(email__in=CAST).order_by("pk"):
                self.stdout.write(f"{user.email:38} {_new_password(user)}")
            self.stdout.write(gettext("Start Soleira, and sign in as the approver."))


def _new_password(user: User) -> str:
    password = secrets.token_hex(8)
    user.set_password(password)
    user.save()
    unlock(user)
    return password


def _set_up(language: str) -> None:
    names = {
        CONSULTANCY: gettext("Demonstration Consultancy"),
        UTILITY: gettext("Demonstration Utility"),
    }
    organisations = {k: Organisation.objects.create(name=name, kind=k) for k, name in names.items()}
    # With users there is no first visit, which would have made the superuser.
    is_first = not User.objects.exists()
    engineer, administrator, *_others = (
        User.objects.create_user(
            email,
            name=f"{role.label} (demo)",
            organisation=organisations[kind],
            role=role,
            language=language,
        )
        for email, (kind, role) in CAST.items()
    )
    User.objects.filter(pk=administrator.pk).update(is_superuser=is_first)
    CriteriaProfile.objects.create(utility=organisations[UTILITY], limits=LIMITS)

    data = EXAMPLES["neighbourhood"].data()
    data["language"] = language
    data["details"]["consultancy"] = names[CONSULTANCY]
    network = data["units"][-1]
    network["criteria"] = PROJECT_CRITERIA
    # A head that is laid too flat and too shallow, so that there is something to review.
    network["sections"][0] |= {"diameter_mm": 150, "invert_up_m": 52.05, "invert_down_m": 51.8}
    project = store_project(data, organisations[CONSULTANCY], engineer)
    questions = questions_on(findings_of(Draft.of(project).reports))
    for question in questions:
        question.text = gettext(
            "Illustrative text. Here the engineer explains why the limit cannot be met, and what "
            "will be done about it."
        )
    save_answers(project, questions, engineer)
    submit(project, organisations[UTILITY], engineer, gettext("First issue"), uuid4())
