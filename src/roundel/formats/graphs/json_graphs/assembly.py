"""From records of vertices and edges to a graph, whichever kind of JSON they came from."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any, TypeAlias, cast

from roundel.formats.graphs.json_graphs import keys, records
from roundel.formats.graphs.json_graphs.records import flat, is_name, several
from roundel.formats.parsed import NO_ARROW, Attributes, Parsed
from roundel.formats.source import Source
from roundel.formats.tables.table import is_count
from roundel.formats.values import is_number
from roundel.model.errors import quote
from roundel.model.notes import note

Link: TypeAlias = tuple[Any, Any, Attributes]  # the ends as the file gives them
Arcs: TypeAlias = dict[tuple[Any, Any], Attributes]


class Assembly:
    """A graph with its vertices, which finds the one that a reference means."""

    def __init__(self, source: Source, nodes: Sequence[Attributes]) -> None:
        self.parsed, self._source, rows = Parsed(source.name), source, [*map(flat, nodes)]
        # An id among the user's nested values counts only if the records have none outside.
        outer, every = records.all_keys(nodes), records.all_keys(rows)
        found = [keys.key_of(outer, keys.IDS), *(keys.key_of(every, (n,)) for n in keys.NAMING)]
        self._key = key = next((key for key in found if key and self._names_all(rows, key)), "")
        self._has_ids = keys.plain(key) in keys.IDS
        self.vertices: list[Hashable] = []
        for i, own in enumerate(rows):
            name = own.pop(key) if self._has_ids else own.get(key) if key else i
            self.vertices.append(self._identifier(name, "the id of node", i))
            self.parsed.declare(self.vertices[-1], own)

    def _names_all(self, rows: list[Attributes], key: str) -> bool:
        lacking = next((i for i, own in enumerate(rows, 1) if key not in own), 0)
        if (is_id := keys.plain(key) == "id") and lacking:
            raise self._source.error(f"node {lacking} has no id, and others do. Give it one.")
        return is_id or (not lacking and len({str(own[key]) for own in rows}) == len(rows))

    def _identifier(self, value: Any, what: str, place: int) -> Hashable:
        """networkx writes a tuple as a list."""
        if isinstance(value, list) and all(isinstance(part, str | int | float) for part in value):
            return tuple(value)
        if not isinstance(value, str | int | float) or value != value:
            problem = f"{what} {place + 1} cannot be {quote(value)}. Give text or a number."
            raise self._source.error(problem)
        return cast(Hashable, records.whole(value))

    def resolve(self, given: list[Any]) -> list[Hashable]:
        """The vertices that the ends of links mean, by identifiers, names or places in the list."""
        ends = [e if type(e) in (str, int) else self._end(e, i // 2) for i, e in enumerate(given)]
        known, vertices = self.parsed.vertices, self.vertices
        if not vertices or all(end in known for end in ends):
            return ends
        meant, texts = {str(vertex): vertex for vertex in vertices}, {*map(str, ends)}
        if not (self._has_ids or texts & meant.keys()) and all(map(is_count, texts)):
            ends = [int(str(end)) for end in ends]  # places, written as text
        strays = [i for i, e in enumerate(ends) if not (type(e) is int and 0 <= e < len(vertices))]
        # Numbers that also spell identifiers are those; numbers that spell mere names are places.
        by_id = self._has_ids and texts <= meant.keys()
        if not strays and not by_id:
            if self._has_ids and texts & meant.keys():
                said = "not every link gives an id, so all were read as list positions."
                note(f"{self.parsed.name}: {said}")
            return [vertices[int(str(end))] for end in ends]
        for title in (k for k in records.all_keys(known.values()) if keys.plain(k) in keys.NAMES):
            names = {v: str(own[title]) for v, own in known.items() if title in own}
            refuse_namesakes(names.values(), texts - meant.keys(), self._source)
            named = {name: vertex for vertex, name in names.items()}
            meant = named if texts <= named.keys() and not by_id else named | meant
        lost = [i for i in strays if str(ends[i]) not in meant]
        if lost and not (self._key and texts & meant.keys()):
            raise self._source.error(
                f"link {lost[0] // 2 + 1} ends at {quote(ends[lost[0]])}, which is neither the id "
                f"of a node nor a position from 0 to {len(vertices) - 1}. Correct it."
            )
        return [meant.get(str(end), end) for end in ends]

    def _end(self, end: Any, link: int) -> Hashable:
        """d3 replaces each end by its node. Editors give an object with a node and a port."""
        if isinstance(end, dict):
            own, listed = flat(end), self.parsed.vertices
            naming = [self._key, "index"] if self.vertices else keys.NAMING
            others = (value for value in own.values() if is_name(value) and value in listed)
            end = next((own[key] for key in naming if key in own), next(others, None))
            if not self.vertices and is_name(end):
                listed.setdefault(end, records.scalars(own | {"id": None}))
        return self._identifier(end, "an end of link", link)


def refuse_namesakes(names: Iterable[str], used: Collection[str], source: Source) -> None:
    if twice := [name for name, count in Counter(names).items() if count > 1 and name in used]:
        problem = f"several nodes are called {quote(twice[0])}. Give each an id, and use those."
        raise source.error(problem)


def assemble(source: Source, nodes: list[Attributes], links: list[Link], directed: bool) -> Parsed:
    """The graph of these vertices and edges. An edge may have a direction of its own."""
    assembly = Assembly(source, nodes)
    parsed, ends = assembly.parsed, assembly.resolve([end for link in links for end in link[:2]])
    for u, v, (_, _, own) in zip(ends[::2], ends[1::2], links, strict=True):
        if "arrows" in own and (heads := _arrowheads(own["arrows"])):
            del own["arrows"]
            parsed.join_as_drawn(u, v, own, *heads)
        else:
            said = own.get("directed")
            parsed.join(u, v, own, said if isinstance(said, bool) else directed)
    parsed.directed = parsed.directed or (directed and not links)
    return parsed


def join_arcs(parsed: Parsed, arcs: Arcs, may_be_mutual: bool) -> Parsed:
    """Add what each vertex lists. A lone vertex that lists others and is not listed is the root."""
    if may_be_mutual and arcs and all(arcs.get((v, u)) == own for (u, v), own in arcs.items()):
        order = {vertex: i for i, vertex in enumerate(parsed.vertices)}
        for (u, v), own in arcs.items():
            if order[u] <= order[v]:
                parsed.join_both_ways(u, v, own)
        note(
            f"{parsed.name} lists every edge at both ends, so it was read as undirected. "
            "For an edge each way, use --directed."
        )
        return parsed
    parsed.directed, parsed.edges = True, [(u, v, own) for (u, v), own in arcs.items()]
    listing = {u for u, _ in arcs}
    if len(tops := [top for top in parsed.tops() if top in listing]) == 1:
        parsed.set_roots(tops)
    return parsed


def links_of(items: Iterable[Any], source: Source, said: tuple[str, ...] = ()) -> list[Link]:
    """Pairs, or objects with two ends. A nested value called "source" is the user's."""
    links: list[Link] = []
    for number, item in enumerate(items, 1):
        if isinstance(item, list) and len(item) in (2, 3):
            extra = item[2] if len(item) == 3 else {}
            name = "label" if isinstance(extra, str) and not is_number(extra) else "weight"
            links.append((*item[:2], extra if isinstance(extra, dict) else {name: extra}))
            continue
        own = dict(item) if isinstance(item, dict) else {}
        if "source" in own and "target" in own and not said:  # the usual case, quickly
            ends, pair = 2, [own.pop("source"), own.pop("target")]
        else:
            named = said or keys.ends_of(own) or ()
            own = own if own.keys() >= {*named} else flat(own)
            ends, pair = len(named), [own.pop(key) for key in named if key in own]
        if len(pair := several(pair[0]) if len(pair) == ends == 1 else pair) != 2:
            problem = f'link {number} needs a "source" and a "target": {quote(item)}. Add them.'
            raise source.error(problem)
        if (type(pair[0]) is list) == (type(pair[1]) is list):  # two lists are networkx's tuples
            links.append((pair[0], pair[1], flat(own)))
        else:
            links += [(u, v, flat(own)) for u in several(pair[0]) for v in several(pair[1])]
    return links


def _arrowheads(arrows: Any) -> tuple[str, str] | None:
    """Those of vis.js, at source and target: "to, from", or {"to": {"enabled": true}}."""
    if isinstance(arrows, dict):
        on = [k for k, v in arrows.items() if (v.get("enabled", True) if type(v) is dict else v)]
    else:
        on = arrows.replace(",", " ").replace(";", " ").split() if isinstance(arrows, str) else []
    tail, head = "from" in on, "to" in on or "middle" in on
    return ("arrow" if tail else NO_ARROW, "arrow" if head else NO_ARROW) if tail or head else None
