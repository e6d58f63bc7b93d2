"""CLT floors and roofs, by their assessments and EN 1995."""
