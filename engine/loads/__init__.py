"""Load cases, their combinations, and the loads on floors and roofs."""
