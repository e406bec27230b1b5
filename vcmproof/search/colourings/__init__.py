"""Upper bounds: ways to find a colouring."""
