"""Importing this sets Django up, and loads ahead what pages and jobs would load on first use.

That takes seconds, which neither an engineer's first edit nor every job should pay.
"""

import gc
from contextlib import suppress
from importlib import import_module

import django
from django.conf import settings

from hydraulics.project.kinds import KINDS

django.setup()
for name in (settings.ROOT_URLCONF, "scipy.optimize", *(f"reports.units.{k}" for k in KINDS)):
    import_module(name)
with suppress(OSError):  # All but the PDF works on a machine without Pango.
    import_module("reports.memorial.pdf")
# All this lives as long as the process, so no search for cycles need ever go through it.
gc.freeze()
