"""The folder of --coq-dir: the claims, and all that coqc needs to check them again."""

from collections.abc import Iterable
from pathlib import Path

from vcmproof.files.writing.whole_files import make_folder, replacing
from vcmproof.formal.claims import CoqClaim
from vcmproof.formal.library import Files


def keep(claims: Iterable[CoqClaim], library: Files, folder: Path) -> None:
    """Other files in the folder, such as the claims of earlier runs, stay as they are."""
    sources = {
        claim.file_name: f"{claim.source}\nPrint Assumptions claim.\n".encode() for claim in claims
    }
    for name, content in (library | sources).items():
        make_folder((folder / name).parent)
        with replacing(folder / name) as file:
            file.write(content)
