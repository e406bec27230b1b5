"""The Vector-Based Coloring Method of RR-7756, in exact arithmetic and the standard library."""
