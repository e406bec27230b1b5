"""The general theorems, as claims.

Each is stated again in a file that imports only Statement.v, so its words can mean nothing else.
"""

import re

from vcmproof.formal.claims import CoqClaim
from vcmproof.formal.library import read_sources

_THEOREM = re.compile(r"^Theorem (\w+) :\s(.*?)\.\s+Proof\.", re.MULTILINE | re.DOTALL)
_SOURCE = """\
(* A general theorem of vcmproof. VCM/Statement.v defines its terms.
   To check it, run in this folder: coqc -Q VCM VCM followed by this file's name. *)
Require Import VCM.Statement.
Require VCM.Optimality.

Theorem claim : {statement}.
Proof. exact Optimality.{name}. Qed.
"""


def general_theorems() -> list[CoqClaim]:
    """Every theorem of Optimality.v, labelled with its name."""
    found = _THEOREM.findall(read_sources()["VCM/Optimality.v"].decode())
    statements = {name: " ".join(text.split()) for name, text in found}
    return [
        CoqClaim(name, statement, _SOURCE.format(name=name, statement=statement))
        for name, statement in statements.items()
    ]
