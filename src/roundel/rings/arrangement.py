"""What may be done to any rings: reverse them, add one outside for no value, add an ego inside."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from roundel.columns.default_names import NAMING
from roundel.columns.names import find_vertex, name_vertices
from roundel.columns.values import as_spelt, names_in
from roundel.model.errors import RoundelError, count_of, quote
from roundel.model.graph import Graph, require_graph, without_vertices
from roundel.model.notes import finding
from roundel.rings.assignment import BEYOND, NO_RING, NO_VALUE, RingMap, Rings
from roundel.rings.given import RingSpec, is_lists, read_rings, without_ring
from roundel.rings.hops import rings_by_hops
from roundel.rings.missing import check_missing

EGO = "ego"  # the caption of its ring


def arrange_rings(
    graph: Graph,
    rings: RingSpec,
    order: Sequence[Any] | None = None,
    reverse: bool = False,
    missing: str | None = None,
    ego: Hashable = None,
) -> tuple[Graph, Rings]:
    """The graph to draw and its rings. The graph is a copy if vertices were dropped or added."""
    require_graph(graph)
    if not isinstance(reverse, bool | np.bool_):
        raise RoundelError(f"reverse cannot be {quote(reverse)}. Give True or False.")
    ego = _find_ego(graph, ego)
    if rings is None and order is None and ego is not None:
        # Whoever is in an ego's network is tied to it, though the file lists no such edges.
        alters = RingMap(((vertex, 0) for vertex in graph), captions=["alters"])
        rings = rings_by_hops(graph, ego) if ego in graph else alters
    if missing is None and isinstance(rings, RingMap):
        missing = rings._missing
    found = read_rings(graph, rings, order, apart=ego)
    blank = [vertex for vertex in without_ring(graph, found) if vertex != ego]
    check_missing(graph, blank, missing, "ring", is_lists(rings))
    if reverse:
        found = _reversed(found)
    if blank and missing == "drop":
        graph, found = _dropped(graph, found, blank)
    elif blank:
        ring = np.where(found.ring == NO_RING, found.count, found.ring)
        scale = found.scale and found.scale.padded(outside=1)
        found = Rings(ring, found.count + 1, found.title, (*_captions(found), NO_VALUE), scale)
    return (graph, found) if ego is None else _with_ego(graph, found, ego)


def _find_ego(graph: Graph, ego: Hashable) -> Hashable:
    try:
        hash(ego)
    except TypeError:
        raise RoundelError(f"The ego cannot be {quote(ego)}. Give one name.") from None
    known = find_vertex(graph, ego, "--ego") if isinstance(ego, str) else None
    return ego if known is None else known


def _captions(found: Rings) -> tuple[str, ...]:
    return found.captions or ("",) * found.count


def _reversed(found: Rings) -> Rings:
    last = found.count - 1
    while found.captions and last > 0 and found.captions[last] in BEYOND:
        last -= 1
    ranked = (found.ring != NO_RING) & (found.ring <= last)
    captions = (*found.captions[last::-1], *found.captions[last + 1 :])
    scale = found.scale and found.scale.of_rings(np.r_[last:-1:-1, last + 1 : found.count])
    ring = np.where(ranked, last - found.ring, found.ring)
    return replace(found, ring=ring, captions=captions, scale=scale)


def _dropped(graph: Graph, found: Rings, blank: list[Hashable]) -> tuple[Graph, Rings]:
    kept = without_vertices(graph, blank)
    edges = graph.number_of_edges() - kept.number_of_edges()
    finding(
        f"Left out {count_of(len(blank), 'vertex', 'vertices')} without a value, and "
        f"{count_of(edges, 'edge')}: {name_vertices(graph, blank)}."
    )
    return kept, replace(found, ring=found.ring[[vertex in kept for vertex in graph]])


def _with_ego(graph: Graph, found: Rings, ego: Hashable) -> tuple[Graph, Rings]:
    ring = found.ring + 1
    if ego in graph:
        ring[list(graph).index(ego)] = 0
    else:
        present = names_in(own for _, own in graph.nodes(data=True))
        naming = [key for key in (as_spelt(name, present) for name in NAMING) if key in present]
        graph, ring = graph.copy(), np.append(ring, 0)
        graph.add_nodes_from([(ego, dict.fromkeys(naming, ego))])
        finding(f"Added the ego {quote(ego)} at the centre, without edges.")
    captions = (EGO, *_captions(found))
    count = 1 if len(graph) == 1 else found.count + 1
    scale = found.scale and found.scale.padded(inside=1).of_rings(np.arange(count))
    return graph, Rings(ring, count, found.title, captions[:count], scale)
