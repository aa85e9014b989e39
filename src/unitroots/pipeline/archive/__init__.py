"""`unitroots archive`: a run as one zip file that a journal can take."""
