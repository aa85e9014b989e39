"""Seeded streams, data-generating processes and estimates with standard errors."""
