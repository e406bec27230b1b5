import os
import sys
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=100, derandomize=True, **_COMMON)
settings.register_profile("soak", max_examples=5000, derandomize=False, **_COMMON)
settings.load_profile("quick")


@dataclass
class Outcome:
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capfd, tmp_path, monkeypatch):
    """Run a command in this process, in an empty folder."""
    from vcmproof.cli.main import run

    monkeypatch.chdir(tmp_path)

    def invoke(*arguments):
        code = run([os.fspath(argument) for argument in arguments])
        sys.stdout.flush()
        return Outcome(int(code), *capfd.readouterr())

    return invoke


@pytest.fixture
def write(tmp_path):
    """Save text or bytes in a scratch file, and give its path."""

    def save(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save
