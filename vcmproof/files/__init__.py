"""The one reader of what users bring. Its six rules are in docs/files.md.

bytes ──▶ formats ──▶ sheets of cells ──▶ tables with a header ──▶ claims, or nodes
"""
