"""Soleira's calculations: a project goes in, results and their record come out.

No module here imports Django, reads a file or formats a number for a reader.
"""

from hydraulics.core.faults import Fault, InputError
from hydraulics.forwarding import forward_old_names
from hydraulics.project.calculation import calculate
from hydraulics.project.project_file import dump_system, read_system, validate_system
from hydraulics.project.system import System

forward_old_names(__name__)

__all__ = [
    "Fault",
    "InputError",
    "System",
    "calculate",
    "dump_system",
    "read_system",
    "validate_system",
]
