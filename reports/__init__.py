"""From a calculated project to what people read: memorials, charts and messages.

Nothing here calculates, and nothing here touches the database. Words come out in Django's active
language.
"""

from hydraulics.forwarding import forward_old_names

forward_old_names(__name__)
