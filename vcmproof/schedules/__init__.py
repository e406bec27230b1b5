"""Giving nodes their colours, and judging colourings made elsewhere."""
