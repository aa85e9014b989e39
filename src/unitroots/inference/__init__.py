"""The public tests: input checks, p-values and the result object."""
