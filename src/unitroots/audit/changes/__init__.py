"""`unitroots compare`: what changed between two stored runs, and why."""
