"""Schedules that users bring: which nodes they name, and the slot of each."""
