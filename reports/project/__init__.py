"""A calculated project as a whole: its results as JSON, its unmet checks and its diagram."""
