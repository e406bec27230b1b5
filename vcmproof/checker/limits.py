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

# Past these it is undecided.
MAX_LATTICE_STEPS = 200_000_000
MAX_BRANCHES = 20_000_000
MAX_NETWORK_STEPS = 1_000_000_000
