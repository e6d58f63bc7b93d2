"""A slab as one-way strips."""
