"""Writes docs/reference/ from the models: `./run reference`."""
