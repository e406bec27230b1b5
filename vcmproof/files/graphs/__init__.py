"""Lists of links, from tables, graph files and Python. Each is read rightly, or refused."""
