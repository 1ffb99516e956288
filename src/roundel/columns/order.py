"""The order that `sort` asks for."""

from typing import Any

import numpy as np

from roundel.columns.default_names import NAMING
from roundel.columns.keyed import category_order
from roundel.columns.lookup import has_attribute, vertex_values
from roundel.columns.names import vertex_names
from roundel.columns.values import as_number, natural_key
from roundel.model.appearance import ColumnSource
from roundel.model.arrays import Ints
from roundel.model.drawing import Network


def sort_ranks(network: Network, column: ColumnSource) -> Ints:
    """Each vertex's place: numbers by size, then text in natural order, then those without a value.

    Ties keep the graph's order. An ordered categorical Series has an order of its own.
    """
    values: list[Any]
    if isinstance(column, str) and column in NAMING and not has_attribute(network, column):
        values = vertex_names(network)
    else:
        values = vertex_values(network, column, "sort")
    if categories := category_order(column):
        place = {category: i for i, category in enumerate(categories)}
        values = [place.get(value) for value in values]
    keys = [_key(value) for value in values]
    return np.argsort(np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64))


def _key(value: object) -> tuple[int, Any]:
    if value is None:
        return 2, 0
    number = as_number(value)
    return (1, natural_key(value)) if number is None or number != number else (0, number)
