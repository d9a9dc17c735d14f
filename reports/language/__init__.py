"""Sentences and numbers, as the active language writes them."""
