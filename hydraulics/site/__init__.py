"""Where the works stand."""
