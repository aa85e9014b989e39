"""Stage 1: from bytes to grids of cells, with nothing yet interpreted."""
