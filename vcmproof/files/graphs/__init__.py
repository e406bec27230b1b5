"""Lists of links, from tables, graph files and Python. Their three rules are in docs/files.md.

What cannot be right is refused, by the reader of each format. What may be something else is judged
as written, with a warning from `suspicions`. That includes names that differ only in form.
"""
