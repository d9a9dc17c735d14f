"""What holds for every page and form, whatever its view."""
