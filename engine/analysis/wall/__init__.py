"""Walls in their own plane, and columns."""
