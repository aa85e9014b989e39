"""CSV, LaTeX, HTML and plots."""
