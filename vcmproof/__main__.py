"""python -m vcmproof"""

import sys

from vcmproof.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
