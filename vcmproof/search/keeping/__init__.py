"""Valid schedules in which the fewest nodes leave their old slot, as docs/keeping.md describes."""
