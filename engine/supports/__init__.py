"""What rests on what, found from geometry."""
