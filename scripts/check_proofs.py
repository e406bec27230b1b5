"""Build the Coq library afresh, and have coqchk find no assumption anywhere in it.

coqchk is Coq's kernel as a program of its own. It reads the compiled proofs again, with the parts
of the standard library that they load. That takes one core, so on the other Coq proves the claim
of every certificate in the repository.
"""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from vcmproof import VcmproofError, check
from vcmproof.formal.cache import archive_path, install_library
from vcmproof.formal.compiler import Compiler
from vcmproof.formal.library import module_name, read_sources

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "tests" / "checker" / "examples"
FOLDERS = ROOT / "certificates", EXAMPLES / "accepted", EXAMPLES / "undecided"
CLEAN_SUMMARY = """
    CONTEXT SUMMARY
    ===============
    * Theory: Set is predicative
    * Axioms: <none>
    * Constants/Inductives relying on type-in-type: <none>
    * Constants/Inductives relying on unsafe (co)fixpoints: <none>
    * Inductives whose positivity is assumed: <none>
"""
NEWER_LINE = "* Theory: Rewrite rules are not allowed"  # Since Coq 8.20.


def start_coqchk(folder: Path) -> subprocess.Popen[str]:
    files = sorted(path.relative_to(folder).as_posix() for path in folder.glob("VCM/**/*.vo"))
    program = ["coqchk"] if shutil.which("coqchk") else ["rocq", "check"]
    return subprocess.Popen(
        [*program, "-silent", "-o", "-Q", "VCM", "VCM", *map(module_name, files)],
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def finds_no_assumption(coqchk: subprocess.Popen[str]) -> bool:
    """Warnings may come before the summary, but it must be word for word the clean one."""
    output, _ = coqchk.communicate()
    print(output)
    _, title, rest = output.partition("CONTEXT SUMMARY")
    summary = title + rest.replace(NEWER_LINE, "")
    return coqchk.returncode == 0 and summary.split() == CLEAN_SUMMARY.split()


def proves_every_claim(*folders: Path) -> bool:
    """Bounds that do not meet stay undecided, though Coq proves them both."""
    verdicts = check(*folders, coq=True)
    unproved = [verdict for verdict in verdicts if "; Coq proves needs_" not in verdict.message]
    print(*unproved, sep="\n")
    print(f"Coq proves the claims of {len(verdicts) - len(unproved)} of {len(verdicts)} files.")
    return not unproved


def main() -> int:
    compiler = Compiler.find()
    archive_path(compiler, read_sources()).unlink(missing_ok=True)
    with TemporaryDirectory(prefix="vcmproof-") as scratch:
        install_library(compiler, Path(scratch))
        with start_coqchk(Path(scratch)) as coqchk:
            results = [proves_every_claim(*FOLDERS), finds_no_assumption(coqchk)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except VcmproofError as error:
        sys.exit(str(error))
