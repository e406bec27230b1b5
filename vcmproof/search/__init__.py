"""The search for colourings and lower bounds (docs/search.md). Nothing in it is trusted."""
