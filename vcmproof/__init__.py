"""Exact certificates for the least number of colours in an h-hop colouring of the grid.

The names in `__all__` are the public interface (docs/python.md). The modules below are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from vcmproof.errors import BasisError, InputError, RefutedError, UndecidedError, VcmproofError

if TYPE_CHECKING:
    from vcmproof.atlases.building import Atlas, atlas
    from vcmproof.atlases.cases import AtlasEntry
    from vcmproof.audits.auditing import audit
    from vcmproof.audits.findings import Audit, Finding
    from vcmproof.checker.verdict import Status, Verdict
    from vcmproof.checking import check
    from vcmproof.prove.certificate import Certificate, StoppedEarlyError
    from vcmproof.prove.certifying import certify
    from vcmproof.report.judging import EvidenceResult, StatementResult, lemmas
    from vcmproof.schedules.assigning import colour
    from vcmproof.schedules.validating import Validation, validate

__all__ = [
    "Atlas",
    "AtlasEntry",
    "Audit",
    "BasisError",
    "Certificate",
    "EvidenceResult",
    "Finding",
    "InputError",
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
    "lemmas",
    "validate",
]

# Each name loads on first use, so that `certify` does not wait for Z3 or matplotlib.
_HOMES = {
    "atlases.building": "Atlas atlas",
    "atlases.cases": "AtlasEntry",
    "audits.auditing": "audit",
    "audits.findings": "Audit Finding",
    "checker.verdict": "Status Verdict",
    "checking": "check",
    "prove.certificate": "Certificate StoppedEarlyError",
    "prove.certifying": "certify",
    "report.judging": "EvidenceResult StatementResult lemmas",
    "schedules.assigning": "colour",
    "schedules.validating": "Validation validate",
}

if not TYPE_CHECKING:  # Type checkers would let it excuse any misspelt name.

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"vcmproof.{module}"), name)
        raise AttributeError(f"module 'vcmproof' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
