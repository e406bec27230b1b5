"""INRIA report RR-7756 as data and as checks: its tables, its FirstFit orders, its statements."""
