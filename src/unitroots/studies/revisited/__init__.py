"""Beyond the papers: all their tests on the series of Nelson and Plosser and of Perron."""
