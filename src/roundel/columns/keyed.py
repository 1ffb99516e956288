"""Columns that are given by value: mappings, Series, networkx's views, clusterings and lists."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from networkx.classes.reportviews import DiDegreeView

from roundel.model.drawing import Network
from roundel.model.errors import RoundelError, quote


def is_keyed(column: object) -> bool:
    """Whether a column says whose each value is. A Series does, though it is no Mapping."""
    return isinstance(column, DiDegreeView) or (
        hasattr(column, "items") and getattr(column, "ndim", 1) == 1
    )


def is_column(given: object) -> bool:
    """Whether this has a value for each vertex, even where a list would stand for the rings."""
    return is_keyed(given) or _is_polars_series(given) or _is_clustering(given)


def column_title(column: object) -> str:
    """The name of an attribute, a measure or a Series; empty for a column without one."""
    title = column if isinstance(column, str) else getattr(column, "name", "")
    return title if isinstance(title, str) else ""


def category_order(column: object) -> list[Any] | None:
    """The categories of an ordered categorical Series, the least first."""
    kind: Any = getattr(column, "dtype", None)
    if _is_polars_series(column):
        return list(kind.categories) if type(kind).__name__ == "Enum" else None
    return list(kind.categories) if kind is not None and getattr(kind, "ordered", False) else None


def by_vertex(vertices: Sequence[Hashable], column: Any, keyword: str) -> list[Any]:
    """The values in the vertices' order. A list of sets, as of communities, numbers them from 1."""
    if _is_clustering(column):
        return _clusters(vertices, column, keyword)
    if is_keyed(column):
        mapping = _as_dict(column, keyword)
    elif _is_list(column) and len(column) and all(isinstance(s, set | frozenset) for s in column):
        mapping = {vertex: i for i, members in enumerate(column, 1) for vertex in members}
        if len(column) == len(vertices) and not all(vertex in mapping for vertex in vertices):
            return list(column)
    else:
        return _in_order(column, len(vertices), keyword, "vertex")
    if mapping and vertices and not any(vertex in mapping for vertex in vertices):
        raise _no_key(keyword, "a vertex", vertices[0])
    return [mapping.get(vertex) for vertex in vertices]


def by_link(network: Network, column: Any, keyword: str) -> list[Any]:
    """The values in the links' order. A key is (u, v), or (u, v, key) for one of repeated edges."""
    if not is_keyed(column):
        return _in_order(column, len(network.links), keyword, "edge")
    mapping = _as_dict(column, keyword)
    ends = [(network.vertices[u], network.vertices[v]) for u, v, _, _ in network.links]
    repeats: Counter[tuple[Hashable, Hashable]] = Counter()
    found = []
    for i, (u, v) in enumerate(ends):
        key = network.link_keys[i] if network.link_keys else repeats[u, v]
        repeats[u, v] += 1
        spellings = [(u, v, key), (u, v), *([] if network.directed else [(v, u, key), (v, u)])]
        found.append(next((edge for edge in spellings if edge in mapping), None))
    if mapping and ends and not any(found):
        raise _no_key(keyword, "an edge", ends[0])
    return [edge and mapping[edge] for edge in found]


def _clusters(vertices: Sequence[Hashable], clustering: Any, keyword: str) -> list[Any]:
    """igraph's clusters, numbered from 1 like communities. Its vertices go by name or by index."""
    if hasattr(clustering, "as_clustering"):  # a dendrogram, cut where igraph finds it best
        clustering = clustering.as_clustering()
    numbers = [cluster + 1 for cluster in clustering.membership]
    listed = clustering.graph.vs
    by_name = (
        dict(zip(listed["name"], numbers, strict=True)) if "name" in listed.attributes() else {}
    )
    named = len(by_name) == len(numbers) and any(vertex in by_name for vertex in vertices)
    return by_vertex(vertices, by_name if named else dict(enumerate(numbers)), keyword)


def _as_dict(column: Any, keyword: str) -> dict[Any, Any]:
    pairs = list(column if isinstance(column, DiDegreeView) else column.items())
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise RoundelError(
            f"The Series for {keyword} has {quote(twice)} in its index twice. Keep one of its rows."
        )
    return mapping


def _is_clustering(column: object) -> bool:
    kind = type(column)
    return hasattr(kind, "as_clustering") or (
        hasattr(kind, "membership") and hasattr(kind, "graph")
    )


def _is_polars_series(column: object) -> bool:
    return type(column).__module__.startswith("polars.") and type(column).__name__ == "Series"


def _is_list(column: object) -> bool:
    if _is_polars_series(column):
        return True  # it has no index, so its values are in order
    return isinstance(column, list | tuple) or (isinstance(column, np.ndarray) and column.ndim > 0)


def _in_order(column: Any, count: int, keyword: str, noun: str) -> list[Any]:
    if not _is_list(column) or len(column) != count:
        raise RoundelError(
            f"{keyword} cannot be {quote(column)}. Give an attribute's name, a {{{noun}: value}} "
            f"mapping, a Series, or a list with one value for each {noun}."
        )
    return list(column)


def _no_key(keyword: str, wanted: str, example: object) -> RoundelError:
    return RoundelError(
        f"No key of the mapping for {keyword} is {wanted}. Use keys such as {quote(example)}."
    )
