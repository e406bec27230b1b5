"""The limits that users can meet (docs/performance.md). A certificate's are the checker's own."""

from vcmproof.checker import limits as _checker

MEBIBYTE = 2**20

# Certificates
MAX_BRANCHES = _checker.MAX_BRANCHES
MAX_COMPARISONS = _checker.MAX_COMPARISONS
MAX_DIGITS = _checker.MAX_DIGITS
MAX_GRID_NODES = _checker.MAX_GRID_NODES
MAX_HOPS = _checker.MAX_HOPS
MAX_CERTIFICATE_BYTES = _checker.MAX_BYTES
MAX_LINKS = _checker.MAX_LINKS
MAX_MENTIONS = _checker.MAX_MENTIONS
MAX_NETWORK_NODES = _checker.MAX_NETWORK_NODES
MAX_SCALE = _checker.MAX_SCALE
MAX_SPLIT_DEPTH = _checker.MAX_SPLIT_DEPTH
MAX_STEPS = _checker.MAX_STEPS
MAX_WEIGHTED_NODES = _checker.MAX_WEIGHTED_NODES

# Networks
MAX_CONFLICTS = 25_000_000  # pairs of nodes
MAX_LINK_FILE_BYTES = 128 * MEBIBYTE

# Triangular and rectangular grids, and interference
MAX_OTHER_SCALE = 1_000_000  # for hI, in steps of the shorter spacing
MAX_STRETCHED_SCALE = 10_000_000  # for that, times the ratio of the spacings
MAX_STRETCH = 10_000  # for h times the ratio of the spacings

# Reading
MAX_NUMBER_LENGTH = 100
MAX_LINE_LENGTH = 100_000
MAX_TITLE_ROWS = 100
MAX_READINGS = 16  # of one table
MAX_JSON_BYTES = 64 * MEBIBYTE
MAX_LATEX_BYTES = MEBIBYTE
MAX_MARKDOWN_BYTES = 16 * MEBIBYTE
MAX_UNPACKED_BYTES = 256 * MEBIBYTE

# audit
MAX_CLAIMS = 20_000
MAX_CLAIM_FILE_BYTES = 16 * MEBIBYTE
MAX_FIRST_FIT_STEPS = 20_000_000  # nodes times the size of the ball

# colour and validate
MAX_COLOURED_NODES = 10**9
MAX_NODE_FILE_BYTES = 1024 * MEBIBYTE
MAX_PICTURE_SIDE = 500
MAX_NUMBERED_SIDE = 70  # Past it, a picture of a grid has no numbers.
MAX_DRAWN_NAMES = 40
MAX_DRAWN_LINKS = 100_000  # Past it, a panel of a network's picture has no links.
MAX_VALIDATED_NODES = 2_000_000
MAX_SCHEDULE_BYTES = 128 * MEBIBYTE
MAX_PATH_STEPS = 3_000_000_000

# atlas
MAX_ATLAS_RANGE = 1000
MAX_ATLAS_CASES = 1_000_000
MAX_JOBS = 256

# Second opinions
MAX_Z3_NODES = 300
MAX_COQ_SECONDS = 300
MAX_COQ_GIBIBYTES = 4
