"""Batch kernels: series of shape (replications, T) in, statistics out."""
