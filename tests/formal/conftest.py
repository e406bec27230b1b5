import json
import os
import shutil

import pytest

from tests.oracles import ROOT
from vcmproof.formal import library
from vcmproof.formal.compiler import HOW_TO_INSTALL, Compiler


@pytest.fixture(scope="session")
def compiler():
    """Every test that needs Coq asks for this."""
    if shutil.which("coqc") is None and not os.environ.get("CI"):
        pytest.skip(f"coqc is not on the PATH: {HOW_TO_INSTALL}")
    return Compiler.find()


@pytest.fixture(scope="session")
def stored():
    """A certificate of the repository, with some keys changed."""

    def load(name, **changes):
        folder = (
            "certificates" if name.startswith(("table2", "grids")) else "tests/checker/examples"
        )
        return json.loads((ROOT / folder / f"{name}.json").read_bytes()) | changes

    return load


@pytest.fixture
def small_library(compiler, tmp_path, monkeypatch):
    """Two files that build in a moment stand in for the library, with a cache of their own."""
    home = tmp_path / "sources"
    (home / "Deep").mkdir(parents=True)
    (home / "_CoqProject").write_text("-Q . VCM\nSecond.v\nDeep/First.v\n")
    (home / "Deep" / "First.v").write_text("Definition first := I.\n")
    (home / "Second.v").write_text("From VCM Require Import First.\nDefinition second := first.\n")
    monkeypatch.setattr(library, "_HOME", home)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return home
