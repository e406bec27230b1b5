"""Lower bounds: why no colouring has fewer colours."""
