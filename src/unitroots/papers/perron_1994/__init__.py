"""Perron (1994): unit-root tests with a trend break at an unknown date."""
