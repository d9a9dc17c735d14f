"""Words and numbers as people type them, read alike in forms and in files."""
