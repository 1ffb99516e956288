"""Rings by a score: high is central."""

import math
from collections.abc import Hashable, Iterable
from numbers import Integral

import numpy as np

from roundel.columns.keyed import column_title
from roundel.columns.lookup import has_attribute, measure_of, vertex_values
from roundel.columns.measures import COMMUNITY, GROUPINGS, measure_called, without_noise
from roundel.columns.names import name_vertices
from roundel.columns.values import as_number, finite_number
from roundel.model.appearance import ColumnSource
from roundel.model.arrays import Floats
from roundel.model.errors import RoundelError, quote
from roundel.model.graph import Graph, require_graph
from roundel.model.notes import OfOneGraph, collect_notes, note
from roundel.rings.assignment import NO_VALUE, RingMap
from roundel.rings.bins import Bins, cut_into_rings
from roundel.rings.distance import rings_by_distance
from roundel.rings.height import rings_by_height
from roundel.rings.hops import Follow
from roundel.rings.missing import Missing, check_missing
from roundel.rings.scale import ScaleKind, put_on_scale

DEFAULT_COUNT = 5
HEIGHT, DISTANCE = "height", "distance"


def rings_by_score(
    G: Graph,
    score: ColumnSource = "degree",
    count: int = DEFAULT_COUNT,
    *,
    bins: Bins = None,
    missing: Missing | None = None,
    scale: ScaleKind | None = None,
    root: Hashable | Iterable[Hashable] | None = None,
    follow: Follow | None = None,
) -> dict[Hashable, int]:
    """Sort the vertices onto rings, the highest scores innermost. Equal scores share a ring.

    Args:
        G: Any networkx graph. It is not changed.
        score: A numeric vertex attribute, a mapping or pandas Series, or one of "degree",
            "indegree", "outdegree", "strength", "closeness", "betweenness", "eigenvector",
            "pagerank" and "core". Or "height" in a tree, which puts all leaves on the rim; or
            "distance:ATTRIBUTE", the length of the shortest way from the root by an edge
            attribute, which is low in the middle. An attribute wins over any of these names.
        count: The number of rings, unless `bins` lists the cuts.
        bins: "quantile" for equally many vertices, "equal" for equal ranges, or the numbers to
            cut at. A cut belongs to the higher bin, and an empty bin stays a ring. Left out, ring
            sizes grow outward as 1 : 2 : 3 : ..., and ties may leave fewer rings than `count`.
        missing: Vertices without a score go on a ring "outside" the rest, or "drop" out of the
            result and of its drawing. Left out, they are refused.
        scale: No bins: each distinct score is a ring, which `draw` puts at a radius that follows
            it. "linear", "sqrt", "log", "rank", or "auto" for the one that spreads them best.
        root: Where height and distance start, as in `rings_by_hops`.
        follow: Whether distance goes only along the arrows ("out") or against them ("in").

    >>> import networkx as nx
    >>> rings_by_score(nx.path_graph("abc"), "degree")
    {'a': 1, 'b': 0, 'c': 1}
    >>> rings_by_score(nx.path_graph("abc"), {"a": 0.5, "b": 1, "c": 7}, bins=[1, 2, 5])
    {'a': 3, 'b': 2, 'c': 0}
    """
    require_graph(G)
    if not isinstance(count, Integral) or count < 1:
        raise RoundelError(f"The ring count must be a whole number from 1 up, not {quote(count)}.")
    is_cut = bins is not None or count != DEFAULT_COUNT
    if scale is not None and is_cut:
        raise RoundelError("A scale has no bins. Leave out count= and bins=, or else scale=.")
    if not len(G):
        return RingMap()
    rooted, attribute = rooted_score(G, score)
    if (root is not None and rooted is None) or (follow is not None and rooted != DISTANCE):
        raise RoundelError(
            "root= goes with the scores height and distance:ATTRIBUTE, and follow= with the "
            "latter. Leave them out for any other score."
        )
    if rooted == DISTANCE:
        bins = "equal" if bins is None and is_cut else bins
        return rings_by_distance(G, attribute, root, follow, int(count), bins, scale)
    if rooted == HEIGHT:
        if is_cut:
            raise RoundelError("Height gives one ring for each step. Drop --count and --bins.")
        return rings_by_height(G, root, scale)
    with collect_notes() as notes:
        scores, on_scale = _scores(G, score), None
        blank = np.isnan(scores)
        check_missing(G, [v for v, gone in zip(G, blank, strict=True) if gone], missing, "score")
        if scale is None:
            known, captions = cut_into_rings(scores[~blank], int(count), bins)
        else:
            _require_finite(G, scores)
            known, captions, on_scale = put_on_scale(scores[~blank], scale)
    ring = np.full(len(G), len(captions))
    ring[~blank] = known
    if blank.any() and missing == "outside":
        captions.append(NO_VALUE)
        on_scale = on_scale and on_scale.padded(outside=1)
    placed = ((v, i) for v, i in zip(G, ring.tolist(), strict=True) if i < len(captions))
    return RingMap(placed, column_title(score) or "score", captions, notes, missing, on_scale)


def rooted_score(graph: Graph, score: ColumnSource) -> tuple[str | None, str]:
    """HEIGHT or DISTANCE if the score is measured from a root, and the latter's edge attribute."""
    if not isinstance(score, str) or has_attribute(graph, score):
        return None, ""
    head, _, attribute = score.partition(":")
    if head.casefold() != DISTANCE:
        return HEIGHT if score.casefold() == HEIGHT else None, ""
    if not attribute:
        raise RoundelError(
            "Distance needs the edge attribute that holds the lengths, as in distance:weight. "
            "To count steps, give a --root alone."
        )
    return DISTANCE, attribute


def _require_finite(graph: Graph, scores: Floats) -> None:
    if endless := [v for v, score in zip(graph, scores, strict=True) if math.isinf(score)]:
        raise RoundelError(
            f"The score of {name_vertices(graph, endless)} is infinite, and has no place on a "
            "scale. Correct it, or leave out --scale (scale=)."
        )


def _scores(graph: Graph, score: ColumnSource) -> Floats:
    """Every vertex's score; NaN where it has none."""
    measure = measure_of(graph, score)
    if measure in GROUPINGS:
        plural = "Communities" if measure == COMMUNITY else "Components"
        raise RoundelError(
            f"{plural} are groups, not scores. Use --sectors {measure} or --color {measure}."
        )
    if measure == "degree" and graph.is_directed():
        note("Degree ignores the arrows. To count those that arrive, use --by indegree.")
    if isinstance(score, str) and measure_called(score) and has_attribute(graph, score):
        text = f"Rings follow the vertices' own attribute {quote(score)}, not the measure."
        note(OfOneGraph(text))
    scores = np.full(len(graph), np.nan)
    values = vertex_values(graph, score, "the scores")
    for i, (vertex, value) in enumerate(zip(graph, values, strict=True)):
        number = math.nan if value is None else as_number(value)
        if number is None or (isinstance(number, int) and finite_number(number) is None):
            fault, fix = "not a number", "use --rings (rings=) for text values"
            if number is not None:
                fault, fix = "too large for a float", "take logarithms"
            raise RoundelError(
                f"The score of {name_vertices(graph, [vertex])} is {quote(value)}, {fault}. "
                f"Correct it, or {fix}."
            )
        scores[i] = number
    return without_noise(scores) if measure else scores
