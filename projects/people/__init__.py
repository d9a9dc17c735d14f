"""Getting people in, and keeping others out."""
