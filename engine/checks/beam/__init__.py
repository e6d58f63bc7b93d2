"""Timber joists and headers of rectangular section, by EN 1995-1-1."""
