"""The tables that a dataset asks for under `tables`, as sheets and as files."""
