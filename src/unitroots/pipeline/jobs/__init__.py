"""The jobs of each rule file, with their settings and files."""
