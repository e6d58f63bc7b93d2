"""What a panel product and a connector are, as their files state it."""
