"""Making JSON's records fit a table: a nested position is lifted, and stray keys are gathered."""

from collections import Counter
from itertools import chain
from typing import Any

from vcmproof.files.roles import DEGREES, PLANE, role_of

Record = dict[str, Any]

_PLACES = frozenset(("location", "position", "pos", "coordinates", "coords", "geo", "gps"))
_SPARE_COLUMNS = 200
_OTHER_KEYS = "other keys"


def with_position_lifted(record: Record) -> Record:
    """
    >>> with_position_lifted({"id": "a", "location": {"lat": "60", "lon": "10"}})
    {'id': 'a', 'lat': '60', 'lon': '10'}
    """
    if _PLACES.isdisjoint(record) or _has_position(record):
        return record
    key, *rivals = [key for key, value in record.items() if _has_position(value)] or [""]
    if rivals or key not in _PLACES or len(record) == 1:
        return record  # Its keys may be the names of nodes.
    if any(map(_lists_nodes, record.values())):
        return record  # It is the site, and holds the nodes.
    # The place's own id or name is not the node's.
    lifted = {
        f"{key} {name}" if name in record or role_of(name) == "id" else name: value
        for name, value in record[key].items()
    }
    return {name: value for name, value in record.items() if name != key} | lifted


def _lists_nodes(value: object) -> bool:
    return isinstance(value, list) and any(map(_has_position, value[:1]))


def _has_position(value: object) -> bool:
    roles = set(map(role_of, value)) if isinstance(value, dict) else set()
    return roles.issuperset(PLANE) or roles.issuperset(DEGREES)


def narrowed(records: list[Any]) -> list[Any]:
    """If each record had a column of its own, the table would grow as the square of the file.

    So beyond some hundreds of columns, the rarest keys share one.
    """
    objects = [record for record in records if type(record) is dict]
    counts = Counter(chain.from_iterable(objects))
    most = max(map(len, objects), default=0) + _SPARE_COLUMNS
    if len(counts) <= most:
        return records
    kept = {key for key, _ in counts.most_common(most)} | set(filter(role_of, counts))
    kept.discard(_OTHER_KEYS)

    def narrow(record: Record) -> Record:
        others = {key: value for key, value in record.items() if key not in kept}
        own = {key: value for key, value in record.items() if key in kept}
        return own | {_OTHER_KEYS: others or None}

    return [narrow(record) if type(record) is dict else record for record in records]
