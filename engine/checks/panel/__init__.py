"""What the checks of CLT slabs and walls share."""
