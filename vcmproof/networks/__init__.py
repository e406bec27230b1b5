"""Nodes, links and conflicts: the one search for neighbours, and the one walk over hops."""
