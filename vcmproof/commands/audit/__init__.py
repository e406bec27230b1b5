"""Judging tables of counts: the report's, and the user's own."""
