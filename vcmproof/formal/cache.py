"""The compiled library is kept in the user's cache, as one archive.

The archive appears whole or not at all, and each run works on a copy of its own. So builds need
no lock, and neither a killed build nor two at once can harm a later run.
"""

import hashlib
import logging
import os
from pathlib import Path
from zipfile import ZipFile

from vcmproof.errors import InputError
from vcmproof.files.writing.whole_files import make_folder, replacing
from vcmproof.formal.compiler import Compiler
from vcmproof.formal.library import Files, build, compiled_names, loads, read_sources

_logger = logging.getLogger(__name__)


def install_library(compiler: Compiler, folder: Path) -> Files:
    """Put the library in a scratch folder, building it if need be, and return all its files."""
    sources = read_sources()
    archive = archive_path(compiler, sources)
    compiled = _load(archive, compiled_names(sources))
    if not (compiled and loads(compiler, sources | compiled, folder)):
        _logger.warning("building the proofs in Coq, once; this takes about a minute")
        compiled = build(compiler, sources, folder)
        _store(archive, compiled)
    return sources | compiled


def archive_path(compiler: Compiler, sources: Files) -> Path:
    key = hashlib.sha256(repr((compiler.version, sorted(sources.items()))).encode()).hexdigest()
    cache = Path(os.environ.get("XDG_CACHE_HOME", ""))
    if not cache.is_absolute():  # The XDG specification says to ignore such a value.
        cache = Path(os.path.expanduser("~/.cache"))  # noqa: PTH111 - Path's raises without a home
    return cache / "vcmproof" / f"coq-{key[:32]}.zip"


def _load(archive: Path, names: list[str]) -> Files | None:
    """None if the archive is missing or damaged. Reading a member tests its checksum."""
    try:
        with ZipFile(archive) as stored:
            return {name: stored.read(name) for name in names}
    except Exception:  # Each decompressor that a damaged header can name has errors of its own.
        return None


def _store(archive: Path, compiled: Files) -> None:
    try:
        make_folder(archive.parent)
        with replacing(archive) as file, ZipFile(file, "w") as stored:
            for name, content in compiled.items():
                stored.writestr(name, content)
    except InputError as error:
        _logger.warning(
            "%s; set XDG_CACHE_HOME to a writable folder, or Coq's library is built on every run",
            error,
        )
