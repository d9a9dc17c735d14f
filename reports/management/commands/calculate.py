from typing import Any

from hydraulics import calculate
from reports.management.project_command import ProjectCommand
from reports.project.results import results_json


class Command(ProjectCommand):
    help = "Print a project's results and checks as JSON."

    def handle(self, *args: Any, **options: Any) -> None:
        system = self.read_project(options)
        self.stdout.write(results_json(calculate(system), system))
