"""Beyond the papers: all their tests on common designs."""
