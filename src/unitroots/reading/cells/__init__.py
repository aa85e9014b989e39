"""Stage 2: what a cell holds: a period, a number, a missing mark or text."""
