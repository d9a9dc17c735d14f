"""The document model: the sections, tables and figures that units fill and writers read."""
