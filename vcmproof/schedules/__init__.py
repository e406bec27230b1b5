"""Schedules: making them by a lattice, judging them, and giving them to the user."""
