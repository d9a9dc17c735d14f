"""What every calculation is made of: words, sources, fields, formulas, checks and flows."""
