"""From a certificate to the Coq source that proves its claim.

The source is fixed text and numbers. Each value from the file passes through the format `d`,
which takes nothing but an integer, or is matched whole as a decimal. Names are never read.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from vcmproof.checker.reading import parse_json

_SOURCE = """\
(* The claim of a vcmproof certificate. VCM/Statement.v defines its terms.
   To check it, run in this folder: coqc -Q VCM VCM followed by this file's name. *)
Require Import VCM.Statement.
{network}(* The proofs are loaded but not imported, so they cannot change what the theorem says. *)
Require VCM.Certificates.
{evidence}
Theorem claim : {statement}.
Proof. apply ({method}). Certificates.compute_in_kernel. Qed.
"""
_SQUARE = 1, 0, 1
_ITEMS_TO_A_LIST = 200  # Coq reads one long list slowly, and can run out of stack.


@dataclass(frozen=True, slots=True)
class CoqClaim:
    label: str
    statement: str
    source: str

    @staticmethod
    def read(data: bytes) -> CoqClaim:
        """The certificate must be well formed. It need not be right."""
        document: Any = parse_json(data)
        if "network" in document:
            return _on_network(document)
        if "grid" in document:
            return _on_rectangle(document)
        if document.keys() & {"metric", "interference_squared"}:
            return _on_any_grid(document)
        return _on_square_grid(document)

    @property
    def file_name(self) -> str:
        """The digest keeps apart two certificates for one problem."""
        return f"Claim_{self.label}_{hashlib.sha256(self.source.encode()).hexdigest()[:12]}.v"


def _on_square_grid(document: Any) -> CoqClaim:
    problem = f"{_fraction(document['range_squared'])} {document['hops']:d}"
    statement = f"needs_exactly infinite_grid {problem} {document['colours']:d}"
    return _claim(_label(document), statement, f"InfiniteGrid.by_basis {_basis(document)}")


def _on_rectangle(document: Any) -> CoqClaim:
    (width, height), evidence = document["grid"], document["evidence"]
    subject = f"(rectangle {width:d} {height:d}) {_fraction(document['range_squared'])}"
    rows = (_list((f"{colour:d}" for colour in row), "; ") for row in evidence["colouring"])
    return _claim(
        f"{_label(document)}_{width:d}x{height:d}",
        _bounds(document, subject, exactly="needs_exactly", between="needs_between"),
        "Rectangle.by_colouring_and_weights Evidence.rows Evidence.weights",
        evidence=_define("rows", "list Z", rows) + _weights_on_grid(evidence),
    )


def _on_any_grid(document: Any) -> CoqClaim:
    subject = f"(on_grid infinite_grid {_lengths(document)})"
    needs = f"{subject} {document['hops']:d} {document['colours']:d}"
    label, evidence, basis = _label(document), document["evidence"], _basis(document)
    # The search for lattices takes any metric with a disc that the conflicts fill, such as I's.
    far = Fraction(document.get("interference_squared", document["range_squared"]))
    *form, least = evidence.get("witness") or [*document.get("metric", _SQUARE), far // 1 + 1]
    hints = f"{basis} {_tuple(form)} ({least:d})"
    if document["optimal_among"] == "lattice colourings":
        return _claim(label, f"needs_lattice_colours {needs}", f"AnyGrid.by_lattices {hints}")
    if "witness" in evidence or "weights" not in evidence:
        return _claim(label, f"needs_colours {needs}", f"AnyGrid.by_witness {hints}")
    method = f"AnyGrid.by_weights {basis} Evidence.weights"
    return _claim(label, f"needs_colours {needs}", method, evidence=_weights_on_grid(evidence))


def _on_network(document: Any) -> CoqClaim:
    network, evidence = document["network"], document["evidence"]
    size = len(network["names"])
    if "links" in network:
        kind, subject = "links", f"(linked {size:d} links)"
        definition = _define("links", "Z * Z", map(_tuple, network["links"]))
    else:
        kind, subject = "positions", f"(placed positions {_lengths(document)})"
        definition = _define("positions", "position", map(_position, network["positions"]))
    colours = _define("colours", "Z", (f"{colour:d}" for colour in evidence["colouring"]))
    # Any order is sound. Coq starts from the end of the list, and so takes the checker's steps.
    weights = _define("weights", "Z * Z", map(_tuple, reversed(evidence["weights"]["nodes"])))
    return _claim(
        f"{kind}_{size:d}_nodes_h{document['hops']:d}",
        _bounds(document, subject, exactly="needs_colours", between="needs_colours_between"),
        f"Networks.by_{kind} Evidence.colours Evidence.weights",
        network=f"{definition}\n",
        evidence=colours + weights,
    )


def _claim(
    label: str, statement: str, method: str, network: str = "", evidence: str = ""
) -> CoqClaim:
    """The network comes before all proofs and evidence, so that neither can bear on it."""
    module = f"\nModule Evidence.{evidence}End Evidence.\n" if evidence else ""
    source = _SOURCE.format(network=network, evidence=module, statement=statement, method=method)
    return CoqClaim(label, statement, source)


def _label(document: Any) -> str:
    reach = f"{Fraction(document['range_squared']) // 1:d}"
    return f"reach{reach[:20]}_h{document['hops']:d}"  # A file's name cannot have 600 digits.


def _bounds(document: Any, subject: str, exactly: str, between: str) -> str:
    problem, least, most = (
        f"{subject} {document['hops']:d}",
        document["at_least"],
        document["colours"],
    )
    if least == most:
        return f"{exactly} {problem} {most:d}"
    return f"{between} {problem} {least:d} {most:d}"


def _lengths(document: Any) -> str:
    """The metric, R² and I²."""
    near = document["range_squared"]
    far = document.get("interference_squared", near)
    return f"{_tuple(document.get('metric', _SQUARE))} {_fraction(near)} {_fraction(far)}"


def _basis(document: Any) -> str:
    return " ".join(map(_tuple, document["basis"]))


def _weights_on_grid(evidence: Any) -> str:
    """Any order is sound. Row by row, as in the checker, the search takes the same few steps."""
    nodes = sorted(evidence["weights"]["nodes"], key=lambda node: (-node[1], -node[0]))
    return _define("weights", "node * Z", (f"(({x:d}, {y:d}), {w:d})" for x, y, w in nodes))


def _fraction(text: str) -> str:
    value = Fraction(text)
    return f"({value.numerator:d} # {value.denominator:d})"


def _tuple(integers: Iterable[int]) -> str:
    return f"({', '.join(f'{each:d}' for each in integers)})"


def _position(decimals: list[str]) -> str:
    if not all(re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text) for text in decimals):
        raise ValueError("a coordinate is no plain decimal")
    return f"({', '.join([*decimals, '0'][:3])})%Q"


def _define(name: str, item_type: str, items: Iterable[str]) -> str:
    return f"\nDefinition {name} : list ({item_type}) :=\n  " + _list(items, ";\n   ") + ".\n"


def _list(items: Iterable[str], separator: str) -> str:
    """A long list is written as short ones, joined."""
    listed = list(items)
    starts = range(0, len(listed), _ITEMS_TO_A_LIST)
    parts = (f"[{separator.join(listed[start : start + _ITEMS_TO_A_LIST])}]" for start in starts)
    return " ++\n  ".join(parts) or "[]"
