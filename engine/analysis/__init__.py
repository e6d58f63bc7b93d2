"""Statics: the forces in the members of a structure, and at their contacts."""
