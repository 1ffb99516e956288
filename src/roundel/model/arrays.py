"""The array types that the package passes around, and some idioms on them."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.floating[Any]]
Complexes: TypeAlias = NDArray[np.complexfloating[Any, Any]]  # points, as x + iy
Bools: TypeAlias = NDArray[np.bool_]
# float64, or objects of type gmpy2.mpq where floats cannot hold a drawing.
Coordinates: TypeAlias = NDArray[Any]
# A structured array, for kernels: one argument carries many fields.
Records: TypeAlias = NDArray[Any]


def places_in_runs(lengths: Ints) -> Ints:
    """0, 1, 2, ... for each run in turn."""
    return np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)


def ranks(keys: NDArray[Any]) -> Ints:
    """Each item's place once they are sorted; equal ones stay in order."""
    places = np.empty(len(keys), dtype=np.int64)
    places[np.argsort(keys, kind="stable")] = np.arange(len(keys))
    return places


def next_in_cycle(group: Ints) -> Ints:
    """For items sorted by group, the index of the next one; a group's last leads to its first."""
    following = np.arange(1, len(group) + 1)
    first = np.flatnonzero(np.diff(group, prepend=-1))
    following[np.flatnonzero(np.diff(group, append=-1))] = first
    return following
