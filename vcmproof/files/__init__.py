"""The one reader of what users bring. Its rules are in docs/files.md.

bytes ──▶ formats ──▶ sheets of cells ──▶ tables with a header ──▶ counts, nodes or links
"""
