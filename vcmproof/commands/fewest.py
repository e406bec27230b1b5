"""The fewest colours for finitely many nodes, in the user's names."""

import json
from collections.abc import Sequence
from dataclasses import replace

from vcmproof.certificates.certificate import Certificate, StoppedEarlyError
from vcmproof.certificates.finite import certify_network
from vcmproof.commands.deployments import Deployment, warn_of_odd_ranges
from vcmproof.commands.frames import Frame
from vcmproof.commands.radios import Radio
from vcmproof.deadline import Deadline
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.search import optimal_lattices


def certify_deployment(
    deployment: Deployment,
    deadline: Deadline,
    *,
    unlimited_work: bool = False,
    z3: bool = False,
    start: tuple[Sequence[int], str] | None = None,
    grid: tuple[int, int] | None = None,
) -> Certificate:
    network, nodes = deployment.network, deployment.nodes

    def named(certificate: Certificate) -> Certificate:
        evidence = json.loads(certificate.to_json())["evidence"]
        return replace(
            certificate,
            grid=grid,
            nodes=len(network),
            links=network.links.nnz // 2,
            parts=network.parts,
            one_way=deployment.one_way,
            reading=deployment.reading,
            colouring=dict(zip(nodes, evidence["colouring"], strict=True)),
            weights={nodes[at]: weight for at, weight in sorted(evidence["weights"]["nodes"])},
            heaviest=evidence["weights"]["heaviest"],
        )

    if not grid:
        warn_of_odd_ranges(network)
    try:
        found = certify_network(
            network, deadline, unlimited_work=unlimited_work, z3=z3, start=start
        )
    except StoppedEarlyError as error:
        raise StoppedEarlyError(str(error), named(error.certificate)) from error
    return named(found)


def lattice_start(radio: Radio, grid: tuple[int, int]) -> tuple[list[int], str]:
    """Paths in a rectangle are paths in the grid, so the grid's lattice gives a first colouring."""
    lattice, frame = optimal_lattices(radio.problem.ball())[0], Frame(radio.spacing)
    colours = map(ncc1(lattice), map(frame.along_axes, rectangle(*grid)))
    return list(colours), f"the lattice {lattice}"
