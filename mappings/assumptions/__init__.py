"""What the results rest on, and the lines of a project file that settle it."""
