"""The papers' data: the registry, snapshots, pinned downloads and FRED."""
