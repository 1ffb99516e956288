"""The values behind labels, colours, sizes and widths."""

import math
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from roundel.model.appearance import Column
from roundel.model.arrays import Floats, Ints
from roundel.model.drawing import Network
from roundel.model.errors import RoundelError, quote, suggest
from roundel.rings.values import as_number, as_spelt

DEGREE = "degree"  # needs no attribute of that name
ID = "id"  # nor does this
_FOR_EDGES = {"color": "--edge-color", "size": "--width"}


def names_in(attributes: Iterable[dict[Any, Any]]) -> list[Any]:
    return list(dict.fromkeys(name for own in attributes for name in own))


def link_ends(network: Network) -> Ints:
    """The source and target of every link."""
    return np.array([link[:2] for link in network.links], dtype=np.int64).reshape(-1, 2)


def degrees(network: Network) -> Ints:
    return np.bincount(link_ends(network).ravel(), minlength=len(network.vertices))


def vertex_values(network: Network, column: Column, keyword: str) -> Sequence[Any]:
    """A value for each vertex; None where it has none."""
    if not isinstance(column, str):
        return column
    names = names_in(network.attributes)
    if (name := as_spelt(column, names)) in names or not network.vertices:
        return [_unless_blank(own.get(name)) for own in network.attributes]
    if column == DEGREE:
        return list(degrees(network).tolist())
    if column == ID:
        return network.vertices
    fix = suggest(column, [*names, DEGREE, ID])
    of_edges = names_in(link.attributes for link in network.links)
    if keyword in _FOR_EDGES and as_spelt(column, of_edges) in of_edges:
        fix = f"The edges have: use {_FOR_EDGES[keyword]}."
    raise RoundelError(f"The vertices have no attribute {quote(column)} for {keyword}. {fix}")


def vertex_sizes(network: Network, column: Column) -> Floats:
    """The number that sizes each vertex; NaN where it has none."""
    values = vertex_values(network, column, "size")
    return _numbers(values, network.vertices, "size", "vertex")


def edge_values(network: Network, name: str, keyword: str) -> list[Any]:
    """A value for each link; None where it has none."""
    names = names_in(link.attributes for link in network.links)
    name = as_spelt(name, names)
    if network.links and name not in names:
        fix = suggest(name, names) if names else f"They have no attributes; leave {keyword} out."
        raise RoundelError(f"The edges have no attribute {quote(name)} for {keyword}. {fix}")
    return [_unless_blank(link.attributes.get(name)) for link in network.links]


def edge_weights(network: Network, name: str) -> Floats:
    """The number that sets each link's width; NaN where it has none."""
    values = edge_values(network, name, "width")
    ends = ((network.vertices[u], network.vertices[v]) for u, v, _, _ in network.links)
    return _numbers(values, ends, "width", "edge")


def finite_number(value: object) -> int | float | None:
    """The number that a value is or spells, if a float can hold it."""
    number = as_number(value)
    return number if number is not None and abs(number) <= sys.float_info.max else None


def plain(value: object) -> str | int | float | None:
    """A value as JSON can hold it."""
    if _unless_blank(value) is None:
        return None
    number = None if isinstance(value, str | bool) else finite_number(value)
    return str(value) if number is None else number


def shares(values: Floats) -> Floats:
    """Where each value lies from the least (0) to the greatest (1); 0 for NaN or if all agree."""
    if np.isnan(values).all():
        return np.zeros(len(values))
    halves = values / 2  # whose differences cannot overflow
    low, high = np.nanmin(halves), np.nanmax(halves)
    return np.asarray(np.nan_to_num((halves - low) / (high - low or 1)))


def multiples(values: Floats, most: float) -> Floats:
    """Factors from 1 up: proportional to the values, or linear in them if that exceeds `most`."""
    known = values[~np.isnan(values)]
    if len(known) and known.min() > 0:
        most = min(most, float(known.max()) / float(known.min()))
    return 1 + (most - 1) * shares(values)


def _unless_blank(value: Any) -> Any:
    if isinstance(value, str):
        return value if value.strip() else None
    return None if isinstance(value, float | np.floating) and math.isnan(value) else value


def _numbers(values: Sequence[Any], owners: Iterable[object], keyword: str, noun: str) -> Floats:
    numbers = np.full(len(values), np.nan)
    for i, (value, owner) in enumerate(zip(values, owners, strict=True)):
        if value is None:
            continue
        number = finite_number(value)
        if number is None:
            raise RoundelError(
                f"The {keyword} of {noun} {quote(owner)} is {quote(value)}, not a finite number. "
                f"Correct it, or choose a numeric attribute for {keyword}."
            )
        numbers[i] = number
    return numbers
