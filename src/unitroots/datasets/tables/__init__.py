"""The tables that a dataset may ask for: the summary, and the layouts of Perron (1994)."""
