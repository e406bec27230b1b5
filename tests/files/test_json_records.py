"""Records of JSON that are not flat, or not alike."""

import json

import pytest

from vcmproof import certify

PLACES = {"a": 60, "b": 60.0001, "c": 61}


@pytest.mark.parametrize("is_keyed", [False, True])
def test_a_position_may_be_nested(is_keyed, write):
    nodes = {
        name: {"node_id": name, "location": {"latitude": latitude, "longitude": 10}}
        for name, latitude in PLACES.items()
    }
    document = {"timestamp": "today", "nodes": nodes if is_keyed else [*nodes.values()]}
    certificate = certify(20, 1, nodes=write(json.dumps(document), "map.json"))
    assert (list(certificate.colouring), certificate.links) == (list(PLACES), 1)


def test_a_node_may_be_called_gps(write):
    nodes = {"gps": {"x": 0, "y": 0}, "mast": {"x": 1, "y": 0}}
    assert certify(1, 1, nodes=write(json.dumps(nodes), "n.json")).nodes == 2


@pytest.mark.parametrize("is_keyed", [False, True])
def test_keys_of_their_own_do_not_each_make_a_column(is_keyed, cli, write):
    nodes = {f"n{at}": {"x": at, "y": 0, f"own{at}": "kept"} for at in range(500)}
    path = write(json.dumps(nodes if is_keyed else [*nodes.values()]), "n.json")
    header, *rows = cli("colour", "1", "1", "--nodes", path).out.splitlines()
    assert (header.count(",") < 210, len(rows)) == (True, 500)
    assert all("kept" in row for row in rows)
