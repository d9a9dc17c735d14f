"""What gravity and small-bore networks share: a tree of sections between manholes."""
