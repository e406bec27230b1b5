"""GeoJSON points as nodes and as schedules."""

import json
from pathlib import Path

import pytest

from vcmproof import InputError, certify, validate


def feature(coordinates, kind="Point", own=(), **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties or None, **dict(own)}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def named_crs(name):
    return {"type": "name", "properties": {"name": name}}


WEST, EAST = [10, 60], [10.0018, 60]  # 100.44 m apart.
PAIR = feature(WEST, name="a"), feature(EAST, name="b")


@pytest.mark.parametrize(
    "text",
    [
        collection(*PAIR, bbox=[10, 60, 11, 61], name="masts"),
        collection(*PAIR, crs=named_crs("urn:ogc:def:crs:OGC:1.3:CRS84")),
        collection(*PAIR, crs=named_crs("urn:ogc:def:crs:EPSG::4326")),
        json.dumps(PAIR),
        "\n".join(map(json.dumps, PAIR)),
        collection(feature(WEST, own={"id": "a"}), feature(EAST, own={"id": "b"}, name="n")),
        collection(feature(WEST, own={"id": 0}, id="a"), feature(EAST, own={"id": 1}, id="b")),
        collection(feature(WEST, name="a", x=0, y=0, lat=1), feature(EAST, name="b", x=900, y=0)),
        collection(feature([*WEST, 5], name="a", z=0), feature([*EAST, 5], name="b", z=900)),
    ],
)
@pytest.mark.parametrize("name", ["n.geojson", "n.json"])
def test_the_geometry_places_a_node_and_the_rest_names_it(text, name, write):
    result = certify(101, 1, nodes=write(text, name))
    assert (list(result.colouring), result.links) == (["a", "b"], 1)


def test_a_third_coordinate_or_a_property_z_is_the_height(write):
    in_geometry = collection(feature([*WEST, 0]), feature([*EAST, 50]))
    assert certify(101, 1, nodes=write(in_geometry)).links == 0
    assert certify(101, 1, nodes=write(in_geometry), columns={"z": ""}).links == 1
    assert (
        certify(101, 1, nodes=write(collection(feature(WEST, z=0), feature(EAST, z=50)))).links == 0
    )


def test_a_schedule_has_its_colour_as_a_property(write):
    schedule = write(collection(feature(WEST, slot=1), feature(EAST, slot=1)))
    assert (validate(100, 1, schedule).valid, validate(101, 1, schedule).valid) == (True, False)


def test_colour_writes_geojson(cli, write):
    nodes = write(collection(feature([*WEST, 7], own={"id": "a"}, kind="Point", owner='"%s"')))
    assert cli("colour", "1", "1", "--nodes", nodes, "-o", "s.geojson").code == 0
    expected = feature([*WEST, 7], own={"id": "a"}, colour=0, id="a", owner='"%s"')
    assert json.loads(Path("s.geojson").read_text()) == json.loads(collection(expected))
    refused = cli("colour", "1", "1", "--grid", "2x2", "-o", "grid.geojson")
    assert (refused.code, "which these nodes lack" in refused.err) == (2, True)
    assert not Path("grid.geojson").exists()


@pytest.mark.parametrize(("members", "code"), [({}, 0), ({"name": "masts"}, 2)])
def test_a_schedule_replaces_its_nodes_only_if_nothing_is_lost(members, code, cli, write):
    nodes = write(text := collection(*PAIR, **members), "n.geojson")
    assert cli("colour", "101", "1", "--nodes", nodes, "-o", nodes).code == code
    assert (nodes.read_text() == text) == bool(code)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (collection(*PAIR, crs=named_crs("EPSG:3857")), "its crs is 'EPSG:3857', so it is proj"),
        (collection(feature(WEST, own={"crs": named_crs("EPSG:24326")})), "feature 1: its crs"),
        (collection(feature([500000, 6650000])), "feature 1: .* past 90°: if .* are projected"),
        (collection(feature([35.7, 139.7])), "look swapped"),
        (collection(*PAIR, feature([WEST, EAST], "LineString")), "feature 3: .*'LineString'"),
        (collection(feature([WEST], "MultiPoint")), "'MultiPoint', and no point"),
        (collection(*PAIR, {"type": "Feature", "geometry": None}), "feature 3: it has no position"),
        (collection(feature([])), "it has no position"),
        (collection(*PAIR, feature([None, None])), "feature 3: it has no position"),
        (collection(*PAIR, feature(["not known", "not known"])), "feature 3: a point is"),
        (collection(feature([10])), "a point is a longitude, a latitude"),
        (collection(feature([*WEST, 1]), feature(EAST)), "has no z"),
        (collection(*PAIR, 7), "feature 3: '7' is no feature"),
        (collection(), "has no features"),
        (json.dumps({"type": "Polygon", "coordinates": [[WEST, EAST]]}), "'Polygon', and no point"),
        (collection(*PAIR)[:-9], "invalid JSON"),
    ],
)
def test_refusals(text, cause, write):
    with pytest.raises(InputError, match=cause):
        certify(101, 1, nodes=write(text, "n.geojson"))
