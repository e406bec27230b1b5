"""Certifying every range up to a limit, on local cores or on a cluster."""
