"""Reading of files, periods and data sources."""
