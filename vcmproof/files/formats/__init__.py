"""From a file's syntax to sheets of cells. Nothing here knows what a column means."""
