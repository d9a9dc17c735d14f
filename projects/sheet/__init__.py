"""A network's sheet in the browser: what it shows."""
