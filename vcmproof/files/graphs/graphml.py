"""GraphML, read for its ids, its names and its links. No other attribute is looked into."""

from typing import BinaryIO
from xml.parsers import expat

from vcmproof.errors import InputError
from vcmproof.files.aliases import only_names
from vcmproof.files.graphs.declared import declare, index_of, take_aliases
from vcmproof.files.graphs.link_lists import LinkList
from vcmproof.readings import Reading

_GRAPH = ["graphml", "graph"]
_NODE = [*_GRAPH, "node"]


def read_graphml(name: str, file: BinaryIO) -> LinkList:
    parser = expat.ParserCreate(namespace_separator=" ")
    document = _Document(name, parser)
    try:
        parser.ParseFile(file)
    except InputError:
        raise
    except (expat.ExpatError, LookupError, ValueError) as error:  # Or an unknown encoding.
        raise InputError(f"cannot read {name}: {error}") from error
    return document.finish()


class _Document:
    """Hears the elements as the parser meets them."""

    def __init__(self, name: str, parser: expat.XMLParserType) -> None:
        self._links, self._parser = LinkList(name), parser
        self._path: list[str] = []
        self._graphs, self._is_directed = 0, False
        self._keys: dict[str, str] = {}
        """By its id, the name of each attribute."""
        self._used: set[str] = set()
        self._attributes: list[dict[str, str]] = []
        self._text_key: str | None = None
        """The attribute of the last node to which text now belongs."""
        self._early: list[tuple[str, str, bool]] = []
        """Links that come before one of their nodes."""
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.buffer_text = self._text, True

    def finish(self) -> LinkList:
        links = self._links
        if self._graphs != 1:
            raise InputError(f"cannot read {links.place}: it must be GraphML with one graph")
        for link in self._early:
            self._add_link(*link)
        take_aliases(links, self._attributes)
        links.reading = Reading(links.place, len(links.ends), context={"format": "GraphML"})
        links.warn_of_unused(self._used - only_names(links.aliases).keys())
        return links

    def _start(self, full_tag: str, values: dict[str, str]) -> None:
        tag, path = full_tag.rpartition(" ")[2], self._path
        if tag == "edge" and path == _GRAPH:
            ends = self._needed(values, "source"), self._needed(values, "target")
            is_directed = values.get("directed", self._is_directed) in ("true", True)
            if ends[0] in self._links.nodes and ends[1] in self._links.nodes:
                self._add_link(*ends, is_directed)
            else:
                self._early.append((*ends, is_directed))
        elif tag == "node" and path == _GRAPH:
            declare(self._links, self._needed(values, "id"))
            self._attributes.append({})
        elif tag == "data" and len(path) == len(_NODE):
            self._used.add(key := self._keys.get(values.get("key", ""), values.get("key", "")))
            self._text_key = key if path == _NODE else None
        elif tag == "NodeLabel" and path[: len(_NODE)] == _NODE:  # yEd's.
            self._text_key = None if "label" in self._attributes[-1] else "label"
        elif tag == "key" and "id" in values:
            self._keys[values["id"]] = values.get("attr.name") or values["id"]
        elif tag == "graph" and path[:1] == _GRAPH[:1]:
            self._graphs += 1
            self._is_directed = values.get("edgedefault") == "directed"
        elif tag in ("hyperedge", "locator", "node", "edge") and path[:1] == _GRAPH[:1]:
            self._require_within_data(tag)
        path.append(tag)

    def _end(self, _tag: str) -> None:
        self._path.pop()
        self._text_key = None

    def _text(self, text: str) -> None:
        if (key := self._text_key) is not None:
            self._attributes[-1][key] = self._attributes[-1].get(key, "") + text

    def _add_link(self, source: str, target: str, is_directed: bool) -> None:
        ends = index_of(self._links, source), index_of(self._links, target)
        self._links.add(*(ends if is_directed else sorted(ends)))

    def _needed(self, values: dict[str, str], key: str) -> str:
        if not values.get(key, "").strip():
            raise self._error(f"{'a node' if key == 'id' else 'a link'} has no {key}")
        return values[key]

    def _require_within_data(self, tag: str) -> None:
        if "data" not in self._path:
            raise self._error(f"this {tag} is not read: save one graph of plain nodes and edges")

    def _error(self, cause: str) -> InputError:
        return InputError(f"{self._links.place}, line {self._parser.CurrentLineNumber}: {cause}")
