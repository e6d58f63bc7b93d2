"""Members, inputs, messages and static systems: the data that every stage shares."""
