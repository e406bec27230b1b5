"""The claim that the report ends on."""

from collections.abc import Iterator

from vcmproof.prove.certificate import ALL_COLOURINGS
from vcmproof.prove.certifying import certify
from vcmproof.report.domains import graphs
from vcmproof.report.evidence import Check, Evidence
from vcmproof.report.registry import CHECKED, statement


@statement(
    "conclusion",
    CHECKED,
    "VCM's count is the least among all colourings, periodic or not.",
    trusts=("the triangle argument of docs/proofs.md",),
    slips=(
        "The report proves this only in the limit of large R. `certify` proves it for one pair "
        "(R, h) at a time, and no proof for all pairs is known to us.",
    ),
)
def conclusion() -> Iterator[Evidence]:
    yield Check(
        "The checker accepts a certificate for all colourings. The domain includes Table 2.",
        graphs(21),
        lambda radio_range, hops: certify(radio_range, hops).optimal_among == ALL_COLOURINGS,
    )
