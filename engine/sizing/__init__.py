"""The least sizes that hold, proven by running the checks on them."""
