"""Write the certificates for the starred entries of the report's tables.

Finding weights takes minutes, so stored ones are kept if they still check, unless --fresh is given.
"""

import argparse
import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from vcmproof import Certificate, UndecidedError, certify
from vcmproof.files.writing import replacing
from vcmproof.prove.infinite import certify_infinite
from vcmproof.prove.problem import Problem
from vcmproof.report.tables import TABLE_1, TABLE_2, TABLE_3, LatticeEntry
from vcmproof.vcm.lattice import Lattice

ROOT = Path(__file__).parent.parent / "certificates"


def certificates(root: Path, *, fresh: bool = False) -> Iterator[tuple[Path, Certificate]]:
    for entry in TABLE_2:
        path = root / "table2" / f"R{entry.radio_range}-h{entry.hops}.json"
        yield path, _with_both_proofs(entry, None if fresh else path)
    starred = ((c.radio_range, c.hops, c.side) for c in TABLE_1 + TABLE_3 if c.is_starred)
    for radio_range, hops, side in dict.fromkeys(starred):
        path = root / "grids" / f"R{radio_range}-h{hops}-{side}x{side}.json"
        yield path, certify(radio_range, hops, grid=(side, side))


def _with_both_proofs(entry: LatticeEntry, stored: Path | None) -> Certificate:
    if stored:
        # These are the ways in which a stored file can be missing, damaged or refused.
        with suppress(OSError, ValueError, LookupError, TypeError, RuntimeError, UndecidedError):
            weights = json.loads(stored.read_bytes())["evidence"]["weights"]
            problem = Problem.parse(entry.radio_range, entry.hops)
            return certify_infinite(problem, Lattice(entry.u, entry.v), lambda *_: weights)
    basis = entry.u, entry.v
    return certify(entry.radio_range, entry.hops, basis=basis, weights=True, timeout=None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fresh", action="store_true", help="find all weights afresh")
    for path, certificate in certificates(ROOT, fresh=parser.parse_args().fresh):
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(certificate.to_json().encode())
        print(f"{path.relative_to(ROOT.parent)}: {certificate.colours} colours", flush=True)


if __name__ == "__main__":
    main()
