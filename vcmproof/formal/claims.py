"""From a certificate to the Coq source that proves its claim.

The source is fixed text and numbers (see terms.py). The names of nodes are never read.
"""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from vcmproof.checker.reading import parse_json
from vcmproof.formal.cases import define_cases
from vcmproof.formal.terms import define_list, fraction, integer_tuple, list_of, position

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


@dataclass(frozen=True, slots=True)
class CoqClaim:
    """A Coq file with one theorem, which is called `claim`."""

    label: str
    """A short name of the problem."""
    statement: str
    source: str
    too_large: str | None = None
    """Why Coq could not finish within its limits, if that is plain beforehand."""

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
    problem = f"{fraction(document['range_squared'])} {document['hops']:d}"
    statement = f"needs_exactly infinite_grid {problem} {document['colours']:d}"
    return _claim(_label(document), statement, f"InfiniteGrid.by_basis {_basis(document)}")


def _on_rectangle(document: Any) -> CoqClaim:
    (width, height), evidence = document["grid"], document["evidence"]
    subject = f"(rectangle {width:d} {height:d}) {fraction(document['range_squared'])}"
    rows = (list_of(f"{colour:d}" for colour in row) for row in evidence["colouring"])
    if "cases" in evidence:
        method = "by_colouring_and_cases Evidence.rows Evidence.nodes Evidence.steps"
        lower_bound = define_cases(
            evidence["cases"], "node", lambda index: integer_tuple((index % width, index // width))
        )
    else:
        method = "by_colouring_and_weights Evidence.rows Evidence.weights"
        lower_bound = _weights_on_grid(evidence)
    return _claim(
        f"{_label(document)}_{width:d}x{height:d}",
        _bounds(document, subject, exactly="needs_exactly", between="needs_between"),
        f"Rectangle.{method}",
        evidence=define_list("rows", "list Z", rows) + lower_bound,
    )


def _on_any_grid(document: Any) -> CoqClaim:
    subject = f"(on_grid infinite_grid {_lengths(document)})"
    needs = f"{subject} {document['hops']:d} {document['colours']:d}"
    label, evidence, basis = _label(document), document["evidence"], _basis(document)
    # Coq's search for lattices needs a metric, and a disc in it that the conflicts fill.
    # Where no witness names them, the grid's own metric and the disc of radius I will do.
    far = Fraction(document.get("interference_squared", document["range_squared"]))
    *form, least = evidence.get("witness") or [*document.get("metric", _SQUARE), far // 1 + 1]
    hints = f"{basis} {integer_tuple(form)} ({least:d})"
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
        definition = define_list("links", "Z * Z", map(integer_tuple, network["links"]))
    else:
        kind, subject = "positions", f"(placed positions {_lengths(document)})"
        definition = define_list("positions", "position", map(position, network["positions"]))
    colours = define_list("colours", "Z", (f"{colour:d}" for colour in evidence["colouring"]))
    if "cases" in evidence:
        method = f"by_{kind}_and_cases Evidence.colours Evidence.nodes Evidence.steps"
        lower_bound = define_cases(evidence["cases"], "Z", lambda index: f"{index:d}")
    else:
        method = f"by_{kind} Evidence.colours Evidence.weights"
        lower_bound = _weights_on_network(evidence)
    return _claim(
        f"{kind}_{size:d}_nodes_h{document['hops']:d}",
        _bounds(document, subject, exactly="needs_colours", between="needs_colours_between"),
        f"Networks.{method}",
        network=f"{definition}\n",
        evidence=colours + lower_bound,
    )


def _claim(
    label: str, statement: str, method: str, network: str = "", evidence: str = ""
) -> CoqClaim:
    """The network is defined before any proof or evidence, so that neither can change it."""
    module = f"\nModule Evidence.{evidence}End Evidence.\n" if evidence else ""
    source = _SOURCE.format(network=network, evidence=module, statement=statement, method=method)
    return CoqClaim(label, statement, source)


def _label(document: Any) -> str:
    reach = f"{Fraction(document['range_squared']) // 1:d}"
    return f"reach{reach[:20]}_h{document['hops']:d}"  # A file's name cannot have 600 digits.


def _bounds(document: Any, subject: str, exactly: str, between: str) -> str:
    problem = f"{subject} {document['hops']:d}"
    least, most = document["at_least"], document["colours"]
    if least == most:
        return f"{exactly} {problem} {most:d}"
    return f"{between} {problem} {least:d} {most:d}"


def _lengths(document: Any) -> str:
    """The metric, R² and I²."""
    near = document["range_squared"]
    far = document.get("interference_squared", near)
    return f"{integer_tuple(document.get('metric', _SQUARE))} {fraction(near)} {fraction(far)}"


def _basis(document: Any) -> str:
    return " ".join(map(integer_tuple, document["basis"]))


# Weights are sound in any order, but the order decides how long the search for the heaviest set
# takes. Coq starts from the end of a list, so it gets the checker's order backwards.


def _weights_on_grid(evidence: Any) -> str:
    nodes = sorted(evidence["weights"]["nodes"], key=lambda node: (-node[1], -node[0]))
    return define_list("weights", "node * Z", (f"(({x:d}, {y:d}), {w:d})" for x, y, w in nodes))


def _weights_on_network(evidence: Any) -> str:
    nodes = reversed(evidence["weights"]["nodes"])
    return define_list("weights", "Z * Z", map(integer_tuple, nodes))
