"""The whole system: its file, the register of kinds, its calculation, and checks between units."""
