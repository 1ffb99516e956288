"""The styles that draw every planar graph without crossings, on any rings, by bending edges.

The source is Di Giacomo, Didimo and Liotta, "Radial Drawings of Graphs: Geometric Constraints and
Trade-Offs". This module is cheap to import; the work is in `plan`.
"""

from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry

__all__ = ["MOST_VERTICES", "draw_one_bend", "draw_three_bends", "draw_two_bends"]

# The exact check of a construction grows at least with the square of this.
MOST_VERTICES = 3_000


def draw_three_bends(task: LayoutTask) -> Geometry:
    """At most three bends an edge, on evenly spaced rings and rays."""
    return _draw(task, "three-bends")


def draw_two_bends(task: LayoutTask) -> Geometry:
    """At most two bends an edge, on evenly spaced rings."""
    return _draw(task, "two-bends")


def draw_one_bend(task: LayoutTask) -> Geometry:
    """At most one bend an edge."""
    return _draw(task, "one-bend")


def _draw(task: LayoutTask, style: str) -> Geometry:
    from roundel.layouts.bends.plan import draw_with_bends

    return draw_with_bends(task, style)
