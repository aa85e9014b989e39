"""Yamamoto (1993): unit-root tests that are asymptotically normal."""
