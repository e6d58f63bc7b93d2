"""CLT walls, by their assessments and EN 1995."""
