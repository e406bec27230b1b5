"""Exact certificates for the least number of colours in an h-hop colouring of the grid.

The names in `__all__` are the public interface (docs/python.md). The modules below are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from vcmproof.errors import BasisError, InputError, RefutedError, UndecidedError, VcmproofError

if TYPE_CHECKING:
    from vcmproof.certificates.certificate import Certificate, StoppedEarlyError
    from vcmproof.checker.verdict import Status, Verdict
    from vcmproof.commands.atlas.building import Atlas, atlas
    from vcmproof.commands.atlas.cases import AtlasEntry
    from vcmproof.commands.audit.auditing import audit
    from vcmproof.commands.audit.findings import Audit, Finding
    from vcmproof.commands.certify import certify
    from vcmproof.commands.check import check
    from vcmproof.commands.colour import colour, draw
    from vcmproof.commands.validate import validate
    from vcmproof.question.margins import Margins
    from vcmproof.readings import Reading
    from vcmproof.report.judging import EvidenceResult, StatementResult, lemmas
    from vcmproof.schedules.judging import Validation

__version__ = "0.3.0"

__all__ = [
    "Atlas",
    "AtlasEntry",
    "Audit",
    "BasisError",
    "Certificate",
    "EvidenceResult",
    "Finding",
    "InputError",
    "Margins",
    "Reading",
    "RefutedError",
    "StatementResult",
    "Status",
    "StoppedEarlyError",
    "UndecidedError",
    "Validation",
    "VcmproofError",
    "Verdict",
    "atlas",
    "audit",
    "certify",
    "check",
    "colour",
    "draw",
    "lemmas",
    "validate",
]

# Each name loads on first use, so that `certify` does not wait for Z3 or matplotlib.
_HOMES = {
    "commands.atlas.building": "Atlas atlas",
    "commands.atlas.cases": "AtlasEntry",
    "commands.audit.auditing": "audit",
    "commands.audit.findings": "Audit Finding",
    "checker.verdict": "Status Verdict",
    "commands.check": "check",
    "certificates.certificate": "Certificate StoppedEarlyError",
    "commands.certify": "certify",
    "question.margins": "Margins",
    "readings": "Reading",
    "report.judging": "EvidenceResult StatementResult lemmas",
    "commands.colour": "colour draw",
    "schedules.judging": "Validation",
    "commands.validate": "validate",
}

if not TYPE_CHECKING:  # Type checkers would let it excuse any misspelt name.

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"vcmproof.{module}"), name)
        raise AttributeError(f"module 'vcmproof' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
