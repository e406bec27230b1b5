"""From answers to certificates that the checker has accepted."""
