"""What users bring and take away: tables, node lists, schedules and pictures."""
