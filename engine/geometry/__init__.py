"""Lines, outlines and nearness in space, with no meaning for the structure."""
