"""From a certificate to the Coq source that proves its claim.

The source is fixed text and integers. Each value from the file passes through the format `d`,
which takes nothing but an integer.
"""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from vcmproof.checker.reading import parse_json

_SOURCE = """\
(* The claim of a vcmproof certificate. VCM/Statement.v defines its terms.
   To check it, run in this folder: coqc -Q VCM VCM followed by this file's name. *)
Require Import VCM.Statement.
(* The proofs are loaded but not imported, so they cannot change what the theorem says. *)
Require VCM.Certificates.
{evidence}
Theorem claim : {statement}.
Proof. apply ({method}). Certificates.compute_in_kernel. Qed.
"""
_RECTANGLE_EVIDENCE = """
Module Evidence.
Import Certificates.

Definition rows : list (list Z) := [
  {rows}].

Definition weights : list (node * Z) := [
  {weights}].
End Evidence.
"""


@dataclass(frozen=True, slots=True)
class Claim:
    label: str
    statement: str
    source: str

    @staticmethod
    def read(data: bytes) -> Claim:
        """The certificate must be well formed. It need not be right."""
        document: Any = parse_json(data)
        squared = Fraction(document["range_squared"])
        problem = f"({squared.numerator:d} # {squared.denominator:d}) {document['hops']:d}"
        label = f"reach{squared // 1:d}_h{document['hops']:d}"
        read_rest = _on_rectangle if "grid" in document else _on_infinite_grid
        return read_rest(document, problem, label)

    @property
    def file_name(self) -> str:
        """The digest keeps apart two certificates for one problem."""
        return f"Claim_{self.label}_{hashlib.sha256(self.source.encode()).hexdigest()[:12]}.v"


def _on_infinite_grid(document: Any, problem: str, label: str) -> Claim:
    statement = f"needs_exactly infinite_grid {problem} {document['colours']:d}"
    method = "InfiniteGrid.by_basis " + " ".join(f"({x:d}, {y:d})" for x, y in document["basis"])
    return Claim(label, statement, _SOURCE.format(evidence="", statement=statement, method=method))


def _on_rectangle(document: Any, problem: str, label: str) -> Claim:
    (width, height), least, most = document["grid"], document["at_least"], document["colours"]
    subject = f"(rectangle {width:d} {height:d}) {problem}"
    statement = (
        f"needs_exactly {subject} {most:d}"
        if least == most
        else f"needs_between {subject} {least:d} {most:d}"
    )
    rows = ("; ".join(f"{colour:d}" for colour in row) for row in document["evidence"]["colouring"])
    # Any order is sound. Row by row, as in the checker, the search takes the same few steps.
    nodes = sorted(document["evidence"]["weights"]["nodes"], key=lambda n: (-n[1], -n[0]))
    evidence = _RECTANGLE_EVIDENCE.format(
        rows=";\n  ".join(f"[{row}]" for row in rows),
        weights=";\n  ".join(f"(({x:d}, {y:d}), {weight:d})" for x, y, weight in nodes),
    )
    method = "Rectangle.by_colouring_and_weights Evidence.rows Evidence.weights"
    source = _SOURCE.format(evidence=evidence, statement=statement, method=method)
    return Claim(f"{label}_{width:d}x{height:d}", statement, source)
