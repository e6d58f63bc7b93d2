"""The connector at the end of a joist that hangs from a header or column."""
