"""The one reader of what users bring: tables of counts, and lists of nodes.

Its rule: every cell of a file is used, or named as not used, or the file is refused.

    bytes ──▶ formats ──▶ sheets of cells ──▶ tables with a header ──▶ claims, or nodes
"""
