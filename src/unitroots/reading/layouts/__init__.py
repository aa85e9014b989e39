"""Stage 3: from a grid to named runs of periods and cells."""
