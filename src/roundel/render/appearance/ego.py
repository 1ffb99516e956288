"""An ego is seldom described as its alters are, and then stands outside their scales."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from roundel.columns.lookup import measure_of
from roundel.model.appearance import Column
from roundel.model.arrays import Bools
from roundel.model.drawing import DrawingData
from roundel.rings.arrangement import EGO


def without_blank_egos(
    drawing: DrawingData, column: Column, values: Sequence[Any]
) -> tuple[list[Any], Bools]:
    """The values, with an alter's in place of each ego's that is missing; and which egos those are.

    So they add nothing to a legend. A measure says nothing of an ego whose ties are not listed.
    """
    network, blank = drawing.network, np.zeros(len(values), dtype=bool)
    if drawing.ring_captions[:1] != (EGO,):
        return list(values), blank
    missing = np.array([value is None for value in values], dtype=bool)
    if measure_of(network, column):
        missing = network.simple.degree == 0
    is_ego = drawing.geometry.ring == 0
    if not len(described := np.flatnonzero(~missing & ~is_ego)):
        return list(values), blank
    blank = missing & is_ego
    return [values[described[0] if own else v] for v, own in enumerate(blank.tolist())], blank
