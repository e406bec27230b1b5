"""Coq's answer to each claim. Nothing here asks the Python checker."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from vcmproof.checker.verdict import Status
from vcmproof.formal.cache import install_library
from vcmproof.formal.claims import CoqClaim
from vcmproof.formal.compiler import Compiler, Run
from vcmproof.formal.keeping import keep
from vcmproof.formal.library import module_name

NO_ASSUMPTIONS = "Closed under the global context"
_CHECK_SAYS_NO = re.compile(
    r'has type "true = true" while it is expected to have type "\w+\.check_'
)
# Listing assumptions walks the whole library, which takes longer than most claims. So the claims
# share one walk.
_CLAIMS_TO_A_LISTING = 200


@dataclass(frozen=True, slots=True)
class CoqVerdict:
    status: Status
    """Verified, refuted if the evidence fails Coq's check, or undecided."""
    message: str


def prove(
    compiler: Compiler, claims: Iterable[CoqClaim], keep_in: Path | None = None
) -> dict[CoqClaim, CoqVerdict]:
    """A claim is verified if Coq accepts its proof, and then lists no assumption of it."""
    distinct = dict.fromkeys(claims)
    turned_away = {
        claim: CoqVerdict(Status.UNDECIDED, claim.too_large)
        for claim in distinct
        if claim.too_large
    }
    within_reach = (claim for claim in distinct if not claim.too_large)
    files = {claim: f"VCM/Claim{number}.v" for number, claim in enumerate(within_reach)}
    if not files and not (keep_in and turned_away):
        return turned_away
    with TemporaryDirectory(prefix="vcmproof-") as scratch:
        folder = Path(scratch)
        library = install_library(compiler, folder)
        if keep_in is not None:
            keep(distinct, library, keep_in)
        for claim, file in files.items():
            (folder / file).write_text(claim.source, encoding="ascii")
        runs = compiler.compile(folder, dict.fromkeys(files.values(), ()), "Proving claims in Coq")
        accepted = [file for file, run in runs.items() if run.exit_code == 0]
        listings = _list_assumptions(compiler, folder, accepted)
    return turned_away | {
        claim: _judge_listing(claim, listings[file]) if file in listings else _failure(runs[file])
        for claim, file in files.items()
    }


def _list_assumptions(compiler: Compiler, folder: Path, files: list[str]) -> dict[str, Run]:
    """For each compiled claim, a run that lists all its assumptions, and those of some others."""
    groups = {
        f"Assumptions{start}.v": files[start : start + _CLAIMS_TO_A_LISTING]
        for start in range(0, len(files), _CLAIMS_TO_A_LISTING)
    }
    for listing, group in groups.items():
        modules = [module_name(file) for file in group]
        (folder / listing).write_text(
            f"Require {' '.join(modules)}.\n"
            f"Definition claims := {''.join(f'let _ := {each}.claim in ' for each in modules)}I.\n"
            "Print Assumptions claims.\n",
            encoding="ascii",
        )
    runs = compiler.compile(folder, dict.fromkeys(groups, ()), "Listing the proofs' assumptions")
    return {file: runs[listing] for listing, group in groups.items() for file in group}


def _judge_listing(claim: CoqClaim, listing: Run) -> CoqVerdict:
    if listing.exit_code != 0:
        return _failure(listing)
    if listing.output != NO_ASSUMPTIONS:  # coqc exits with 0 whatever it lists.
        cause = f"Coq does not find the proof free of assumptions: {listing.output[:300]}"
        return CoqVerdict(Status.UNDECIDED, cause)
    return CoqVerdict(Status.VERIFIED, f"Coq proves {claim.statement}")


def _failure(run: Run) -> CoqVerdict:
    if _CHECK_SAYS_NO.search(run.errors):
        return CoqVerdict(Status.REFUTED, "the evidence fails Coq's check")
    return CoqVerdict(Status.UNDECIDED, str(run))
