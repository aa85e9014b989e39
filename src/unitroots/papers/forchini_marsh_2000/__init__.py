"""Forchini and Marsh (2000): exact similar tests, and their saddlepoint distributions."""
