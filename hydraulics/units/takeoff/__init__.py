"""What a kind measures its quantities with: items, trenches, chambers and pipework."""
