"""Least squares, lag rules, long-run variances and quadratic forms."""
