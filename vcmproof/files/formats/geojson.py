"""GeoJSON (RFC 7946) as a table: a row for each point, with its position, id and properties."""

import re
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import column_key, is_missing, is_number
from vcmproof.files.roles import DEGREES, PLANE, role_of

Record = dict[str, Any]

_POSITION = ("longitude", "latitude", "z")
_GEOMETRIES = ("Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon")
_WGS_84 = re.compile(r"(?i).*(?:CRS:?84h?|EPSG\b.*\b(?:4326|4979))")


def point_records(name: str, document: Any) -> list[Record] | None:
    """None unless the document is GeoJSON: a collection, or features or geometries alone.

    >>> point = {"type": "Point", "coordinates": [4.3, 52.1]}
    >>> point_records("a.json", {"type": "Feature", "id": 7, "geometry": point})
    [{'id': 7, 'longitude': 4.3, 'latitude': 52.1}]
    """
    if (features := _features(name, document)) is None:
        return None
    if not features:
        raise InputError(f"{name} has no features")
    positions = []
    for number, feature in enumerate(features, 1):
        try:
            positions.append(_position(feature))
        except InputError as error:
            raise InputError(f"{name}, feature {number}: {error}") from error
    properties = [feature.get("properties") or {} for feature in features]
    columns = _property_columns(properties, has_z=any("z" in each for each in positions))
    ids = _id_cells(features, properties, columns)
    return [
        own_id | position | {columns[key]: value for key, value in others.items()}
        for own_id, position, others in zip(ids, positions, properties, strict=True)
    ]


def _features(name: str, document: Any) -> list[Any] | None:
    if _is_a(document, "FeatureCollection") and isinstance(document.get("features"), list):
        try:
            _require_wgs_84(document)
        except InputError as error:
            raise InputError(f"{name}: {error}") from error
        return list(document["features"])
    entries = document if isinstance(document, list) else [document]
    if entries and _is_a(entries[0], "Feature") and "geometry" in entries[0]:
        return entries
    if _is_a(document, *_GEOMETRIES) and "coordinates" in document:
        return [{"type": "Feature", "geometry": document}]
    return None


def _position(feature: Any) -> Record:
    if not _is_a(feature, "Feature") or not isinstance(feature.get("properties") or {}, dict):
        raise InputError(f"{quoted(feature)} is no feature")
    geometry = feature.get("geometry") or {"type": "Point"}
    if not _is_a(geometry, "Point"):
        kind = geometry.get("type") if isinstance(geometry, dict) else geometry
        raise InputError(f"it is a {quoted(kind)}, and no point: keep only the nodes in the file")
    _require_wgs_84(feature)
    _require_wgs_84(geometry)
    coordinates = geometry.get("coordinates") or []
    items = coordinates if isinstance(coordinates, list) else [coordinates]
    if all(is_missing(str(item)) for item in items[:2]):
        raise InputError("it has no position: give it one, or remove it")
    if len(items) not in (2, 3) or not all(is_number(str(item)) for item in items[:2]):
        cause = "a longitude, a latitude and perhaps a height"
        raise InputError(f"a point is {cause}, not {quoted(coordinates)}")
    return dict(zip(_POSITION, items, strict=False))


def _require_wgs_84(member: Record) -> None:
    """GeoJSON of 2008 could name another system, and GIS programs still write that."""
    if not (crs := member.get("crs")):
        return
    stated = crs.get("properties", crs) if isinstance(crs, dict) else crs
    system = stated.get("name", stated) if isinstance(stated, dict) else stated
    if not _WGS_84.fullmatch(str(system)):
        cause = f"its crs is {quoted(system)}, so it is projected or has another datum"
        raise InputError(f"{cause}: save it in degrees of WGS 84 (EPSG:4326)")


def _property_columns(properties: list[Record], *, has_z: bool) -> dict[str, str]:
    """The column for each key. The geometry places a node, so a property x yields its name."""
    taken = {*PLANE, *DEGREES, *["z"] * has_z}
    keys = dict.fromkeys(key for each in properties for key in each)
    columns = {}
    for key in keys:
        column = key
        while role_of(column) in taken or (column != key and column in keys):
            column = f"properties.{column}"
        columns[key] = column
    return columns


def _id_cells(
    features: list[Record], properties: list[Record], columns: dict[str, str]
) -> list[Record]:
    """A property `id` goes before the feature's own, which is then often a row's number."""
    ids = [feature.get("id") for feature in features]
    key = next((key for key in columns if column_key(key) == "id"), "")
    if all(own in (None, others.get(key)) for own, others in zip(ids, properties, strict=True)):
        return [{}] * len(ids)
    return [{"feature.id" if key else "id": own} for own in ids]


def _is_a(value: object, *kinds: str) -> bool:
    return isinstance(value, dict) and value.get("type") in kinds
