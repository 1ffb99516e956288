"""Rings by distance from one or several roots."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from roundel.columns.names import name_vertices, one_line_names
from roundel.model.connectivity import components, components_by_size, neighbours_in
from roundel.model.drawing import snapshot
from roundel.model.errors import RoundelError, count_of, quote, require_choice
from roundel.model.graph import Graph, IndexedGraph, index_graph, without_vertices
from roundel.model.notes import finding
from roundel.rings.assignment import NOT_REACHED, RingMap, Scale
from roundel.rings.band import in_a_row, in_lanes
from roundel.rings.roots import find_roots
from roundel.rings.walks import Neighbours, centre, distances, successors

Follow: TypeAlias = Literal["out", "in"]

WAYS = {"out": " along the arrows", "in": " against the arrows"}
MOST_ROOTS_NAMED = 3
EACH_CENTRE = "the centres of"  # in the title, before the number of components


@dataclass(frozen=True)
class Search:
    """A breadth-first search from the roots."""

    graph: IndexedGraph
    neighbours: Neighbours  # whichever way edges point
    roots: list[Hashable]
    hops: dict[int, int]  # of the vertices that were reached
    origin: str  # such as "from web along the arrows"
    is_rooted_by_user: bool


def rings_by_hops(
    G: Graph, root: Hashable | Iterable[Hashable] | None = None, *, follow: Follow | None = None
) -> dict[Hashable, int]:
    """Put each vertex on the ring of its distance from `root`.

    `root` is a vertex or a list of vertices. Left out, it is `G.graph["root"]`, or else the one
    vertex that leads to all others, the top of a directed hierarchy, or a central vertex: of each
    large component, or of all if none stands out from the others. Hops go either way
    along an edge, unless `follow` is "out" (along the arrows) or "in" (against them). What no root
    reaches lies beyond all the rest, on rings captioned "not reached".

    >>> import networkx as nx
    >>> rings_by_hops(nx.Graph(["ab", "bc", "xy"]), root="a")
    {'a': 0, 'b': 1, 'c': 2, 'x': 3, 'y': 4}
    """
    return hop_rings(G, search_from(G, root, follow))


def hop_rings(G: Graph, search: Search) -> RingMap:
    if not search.roots:
        return RingMap((vertex, 0) for vertex in G)
    captions = [*map(str, range(max(search.hops.values()) + 1))]
    return with_unreached(G, search, search.hops, f"hops {search.origin}", captions)


def with_unreached(
    G: Graph,
    search: Search,
    reached: dict[int, int],
    title: str,
    captions: list[str],
    scale: Scale | None = None,
) -> RingMap:
    """The rings of the vertices that were `reached`, and beyond them rings for all others."""
    ring, vertices, beyond = dict(reached), search.graph.vertices, len(captions)
    stranded = [vertex for v, vertex in enumerate(vertices) if v not in ring]
    among = [[v for v in own if v not in ring] for own in search.neighbours] if stranded else []
    parts = components_by_size(among, without=reached)
    # Only a forest's tidy drawing needs a ring for every depth. Elsewhere the band stays narrow.
    is_folded = bool(parts) and not search.is_rooted_by_user and not _is_forest(search)
    lanes = [parts] if search.is_rooted_by_user else in_lanes(parts)
    first = beyond
    if not search.is_rooted_by_user and in_a_row(among, parts):
        ring, lanes = ring | {v: beyond for part in parts for v in part}, []
    for lane in lanes:
        # Spread from its own centre, a component keeps its shape, and a tree needs no crossing.
        depths = distances(among, [centre(among, part) for part in lane])
        ring.update((v, first + (depth % 2 if is_folded else depth)) for v, depth in depths.items())
        first = max(ring.values()) + 1
    extra = max(max(ring.values()) + 1 - beyond, 0)
    return RingMap(
        ((vertex, ring[v]) for v, vertex in enumerate(vertices)),
        title,
        [*captions, *[NOT_REACHED] * extra],
        [f"No path {search.origin} reaches {name_vertices(G, stranded)}."] if stranded else [],
        scale=scale and scale.padded(outside=extra),
    )


def _is_forest(search: Search) -> bool:
    return search.graph.m == search.graph.n - len(components(search.neighbours))


def within_reach(
    G: Graph, root: object, max_hops: int | None, follow: Follow | None
) -> tuple[Graph, list[Hashable]]:
    """What the roots reach in at most `max_hops`, with all edges among it; and those roots."""
    if max_hops is not None and max_hops < 0:
        raise RoundelError(f"--max-hops must be a whole number from 0 up, not {quote(max_hops)}.")
    search = search_from(G, root, follow)
    if not search.roots:
        raise RoundelError(
            "The graph has no edges to hop along. Leave out --max-hops and --follow."
        )
    most = len(G) if max_hops is None else max_hops
    far = [vertex for v, vertex in enumerate(G) if search.hops.get(v, most + 1) > most]
    if not far:
        finding(f"Nothing was left out: every vertex is within reach {search.origin}.")
        return G, search.roots
    kept = without_vertices(G, far)
    edges = G.number_of_edges()
    limit = "not reached" if max_hops is None else f"not within {count_of(max_hops, 'hop')}"
    finding(
        f"Left out {len(far):,} of {count_of(len(G), 'vertex', 'vertices')} and "
        f"{edges - kept.number_of_edges():,} of {count_of(edges, 'edge')}: "
        f"those {limit} {search.origin}."
    )
    return kept, search.roots


def search_from(G: Graph, root: object, follow: Follow | None) -> Search:
    graph = index_graph(G)
    steps = neighbours = neighbours_in(graph)
    if follow is not None:
        require_choice("way to follow", follow, WAYS)
        if not G.is_directed():
            raise RoundelError(
                "--follow (follow=) needs directed edges, and this graph has none. "
                "Read it with --directed (or pass a DiGraph), or leave --follow out."
            )
        arcs = snapshot(G, graph).arcs
        steps = successors(graph.n, arcs if follow == "out" else arcs[:, ::-1])
    numbers = find_roots(G, graph, neighbours, root)
    roots = [graph.vertices[v] for v in numbers]
    few = len(roots) <= MOST_ROOTS_NAMED
    named = ", ".join(one_line_names(G, roots)) if few else count_of(len(roots), "root")
    if not few and root is None and not G.is_directed() and "root" not in G.graph:
        are_all = len(roots) == sum(len(part) > 1 for part in components(neighbours))
        which = f"{len(roots):,}" if are_all else f"the {len(roots):,} largest"
        named = f"{EACH_CENTRE} {which} components"
    origin = f"from {named}{WAYS.get(follow or '', '')}"
    return Search(graph, neighbours, roots, distances(steps, numbers), origin, root is not None)
