"""A network's sheet in the browser: what it shows, and the edits that it sends."""
