"""Run mutmut afresh on vcm/ and checker/, and fail unless the tests kill enough of the mutants."""

import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

LEAST_PERCENT = 90
_KILLED = ("killed", "timeout")


def main() -> int:
    mutmut = Path(sys.executable).with_name("mutmut")
    shutil.rmtree("mutants", ignore_errors=True)
    subprocess.run([mutmut, "run"], check=True)
    lines = subprocess.check_output([mutmut, "results", "--all", "true"], text=True).splitlines()
    results = dict(line.strip().split(": ") for line in lines if ": " in line)
    is_enough = True
    for package in "vcmproof.vcm", "vcmproof.checker":
        counts = Counter(status for name, status in results.items() if name.startswith(package))
        killed = sum(counts[status] for status in _KILLED)
        print(f"{package}: {killed} of {counts.total()} killed {dict(counts)}")
        is_enough &= 100 * killed >= LEAST_PERCENT * counts.total() > 0
    print("`mutmut results` lists the survivors, and `mutmut show NAME` shows one.")
    return 0 if is_enough else 1


if __name__ == "__main__":
    sys.exit(main())
