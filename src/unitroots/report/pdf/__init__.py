"""The replication as one article, set by Typst."""
