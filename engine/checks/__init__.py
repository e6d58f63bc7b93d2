"""From forces to verdicts, with a folder for each kind of item."""
