"""Nodes, links and conflicts: the search for neighbours, and the walks over hops."""
