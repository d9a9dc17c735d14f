"""A project's rows as wholes: read as a project file, stored, restructured and renamed."""
