"""Pins as the user gives them, checked against the rings, the sweep and each other."""

import math
from collections.abc import Hashable, Iterable, Mapping

import numpy as np

from roundel.columns.values import finite_number
from roundel.geometry.measure import unit_length
from roundel.layouts.constraints.sweep import from_degrees, in_degrees
from roundel.layouts.radii import choose_radii
from roundel.layouts.spacing import PROMISED_SPACING
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.errors import RoundelError, name_some, quote
from roundel.model.geometry import polar_points

CLOSEST = PROMISED_SPACING / 2  # in units: two pins that are nearer would hide each other
ROUNDING = 1e-9


class PinError(RoundelError):
    """Pins that the sectors or the sweep cannot hold, with their vertices' numbers."""

    def __init__(self, message: str, vertices: Iterable[int] = ()) -> None:
        super().__init__(message)
        self.vertices = {int(v) for v in vertices}


def check_pins(
    task: LayoutTask, given: Mapping[Hashable, object], inherited: Iterable[int] = ()
) -> Floats | None:
    """Each vertex's pin in radians, or NaN; None if there is no pin.

    The `inherited` vertices stay pinned at their earlier angles, unless `given` releases them with
    None or a new pin needs their place.
    """
    pins, is_new = np.full(task.graph.n, np.nan), np.zeros(task.graph.n, dtype=bool)
    if task.earlier is not None:
        kept = list(inherited)
        pins[kept] = task.earlier.angle[kept]
    for vertex, degrees in given.items():
        number, v = finite_number(degrees), task.graph.index[vertex]
        if number is None and degrees is not None:
            raise RoundelError(
                f"The pin of {quote(vertex)} cannot be {quote(degrees)}. Give degrees, clockwise "
                "from the top."
            )
        pins[v], is_new[v] = (np.nan, False) if number is None else (from_degrees(number), True)
    if np.isnan(pins).all():
        return None
    radius = choose_radii(task)[task.ring]
    if (is_new & (radius == 0)).any():
        raise RoundelError(
            f"{_names(task, np.flatnonzero(is_new & (radius == 0)))} is at the centre, where there "
            "is no angle. Leave its pin out."
        )
    pins[radius == 0] = np.nan
    _require_within_sweep(task, pins)
    for pair in _collisions(task, radius, pins):
        if is_new[pair].all():
            one, other = (f"{_names(task, [v])} at {in_degrees(pins[v]):g}" for v in pair)
            raise RoundelError(f"The pins of {one} and {other} degrees collide. Move them apart.")
        pins[pair[np.argmin(is_new[pair])]] = np.nan
    return None if np.isnan(pins).all() else pins


def _names(task: LayoutTask, vertices: Iterable[int]) -> str:
    return name_some([task.graph.vertices[v] for v in vertices])


def _require_within_sweep(task: LayoutTask, pins: Floats) -> None:
    if sweep := task.partial_sweep:
        along = sweep.along(pins)
        if len(outside := np.flatnonzero((along < -ROUNDING) | (along > sweep.extent + ROUNDING))):
            raise PinError(
                f"The sweep runs from {in_degrees(sweep.start):g} to "
                f"{in_degrees(sweep.start - sweep.extent):g} degrees, and the pin of "
                f"{_names(task, outside)} lies outside it. Choose an angle within it.",
                outside,
            )


def _collisions(task: LayoutTask, radius: Floats, pins: Floats) -> Ints:
    (held,) = np.nonzero(~np.isnan(pins))
    if len(held) < 2:
        return np.zeros((0, 2), dtype=np.int64)
    from scipy.spatial import KDTree

    radii, share = choose_radii(task), 1 if task.sweep is None else task.sweep.extent / math.tau
    unit = radii[-1] / math.sqrt(task.graph.n) if task.on_scale else unit_length(task.ring, radii)
    tree = KDTree(polar_points(radius[held], pins[held]))
    return held[
        np.array(sorted(tree.query_pairs(CLOSEST * unit * share)), dtype=np.int64).reshape(-1, 2)
    ]
