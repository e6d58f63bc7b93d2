"""Fasteners in CLT, by each product's own annex and EN 1995-1-1, section 8."""
