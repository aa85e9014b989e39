"""Comparison with the print, findings, provenance and verification."""
