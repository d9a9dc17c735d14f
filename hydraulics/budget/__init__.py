"""The bill of quantities of a calculated project, its budget and its schedule.

outcomes → each kind's `measure` → takeoffs → `pricing` → `schedule` → `estimate`
"""
