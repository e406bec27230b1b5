"""The one reader of what users bring: tables of counts, and lists of nodes."""
