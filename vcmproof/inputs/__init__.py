"""From users' tables and Python values to nodes, schedules and claimed counts."""
