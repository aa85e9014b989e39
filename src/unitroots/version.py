"""The version, apart, so that a record can name it without importing the tests."""

__version__ = "1.2.0"
