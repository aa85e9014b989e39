"""One module for each rule: it reads, calls the package and writes."""
