"""The limits of a certificate (docs/certificates.md)."""

# Past these it is malformed.
MAX_BYTES = 128 * 2**20
MAX_DIGITS = 18
MAX_HOPS = 1000
MAX_SCALE = 3_000_000  # for hR or hI, in steps along either axis
MAX_GRID_NODES = 1_000_000
MAX_NETWORK_NODES = 250_000
MAX_LINKS = 5_000_000
MAX_WEIGHTED_NODES = 4096
MAX_CASE_NODES = 4096  # different nodes that the cases name
MAX_MENTIONS = 10_000_000  # nodes that they name, with repeats
MAX_STEPS = 20_000
MAX_SPLIT_DEPTH = 64

# Past these it is undecided.
MAX_LATTICE_STEPS = 200_000_000
MAX_BRANCHES = 20_000_000  # in all searches for a heaviest set together
MAX_COMPARISONS = 500_000_000  # in cases: of two weighted nodes, or of a tried node and a colour
MAX_NETWORK_STEPS = 1_000_000_000
