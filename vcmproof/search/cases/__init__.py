"""Exact searches: each ends in a colouring, or in cases which show that there is none."""
