"""python -S -m checker PATH..."""

import sys

from .paths import check_paths
from .verdict import overall_status


def main(paths: list[str]) -> int:
    verdicts = []
    try:
        for verdict in check_paths(paths):
            print(str(verdict).encode("ascii", "backslashreplace").decode(), flush=True)
            verdicts.append(verdict)
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # Python would exit with 1, which means "refuted".
        print(f"the checker failed: {error!r}", file=sys.stderr)
        return 70
    return overall_status(verdicts).value


if __name__ == "__main__":
    if len(sys.argv) < 2:
        print("usage: python -S -m checker PATH...", file=sys.stderr)
    sys.exit(main(sys.argv[1:]))
