"""One folder per paper: its experiments, tables, figures and claims."""
