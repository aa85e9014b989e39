"""A user's series through the chosen tests, for the command line and the workflow alike."""
