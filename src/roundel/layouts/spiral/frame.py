"""The rings of a drawing, and the room that vertices need on them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.layouts.radii import choose_radii
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints

LEAST_SPACING = 0.51  # in units; the promise is 0.5
EASY_SPACING = 0.7  # in units: what the smallest vertices get where their ring has room
EASY_FILL = 0.65  # of a ring; fuller rings leave edges no choice but to wind
TIGHTEST_FILL = 0.97
PASSING_ROOM = 0.35  # of an edge that passes a ring, beside the smallest vertex's 1


@dataclass(frozen=True, eq=False)
class Frame:
    """A task with its radii, scaled so that the gaps average 1."""

    task: LayoutTask
    true_radii: Floats
    scale: float
    radii: Floats
    unit: float
    room: Floats

    @cached_property
    def outward_edges(self) -> Ints:
        """The edges with their inner ends first."""
        edges = self.task.graph.edges
        return np.where(np.diff(self.task.ring[edges]) < 0, edges[:, ::-1], edges)

    @cached_property
    def least_gap(self) -> float:
        return float(np.diff(self.radii).min(initial=1.0))


def make_frame(task: LayoutTask) -> Frame:
    radii = choose_radii(task)
    scale = float(radii[-1]) / max(int(np.count_nonzero(radii)), 1) or 1.0
    room = np.ones(task.graph.n) if task.room is None else task.room
    return Frame(task, radii, scale, radii / scale, unit_length(task.ring, radii / scale), room)


def half_widths(frame: Frame, ring: Ints) -> Floats:
    """Half of the angle that each point keeps to itself. Points after the vertices are edges."""
    n, count = frame.task.graph.n, len(frame.radii)
    room = np.r_[frame.room, np.full(len(ring) - n, PASSING_ROOM)]

    def half_angle(length: Floats | float) -> Floats:
        return np.arcsin(np.minimum(length / 2 / np.maximum(frame.radii[ring], 1e-300), 1))

    def fill(widths: Floats) -> Floats:
        return np.maximum(np.bincount(ring, widths, count)[ring] / math.pi, 1e-300)

    least = half_angle(LEAST_SPACING * frame.unit) * (np.arange(len(ring)) < n)
    least *= np.minimum(TIGHTEST_FILL / fill(least), 1)  # given radii may leave less room
    easy = np.minimum(half_angle(EASY_SPACING * frame.unit * room), EASY_FILL * room / fill(room))
    extra = np.maximum(easy - least, 0)
    spare = np.maximum(TIGHTEST_FILL - fill(least), (1 - TIGHTEST_FILL) / 2)
    widths: Floats = least + extra * np.minimum(spare / fill(extra), 1)
    return widths


def wrap(angle: Floats) -> Floats:
    """The same direction, between -π and π."""
    return (angle + math.pi) % math.tau - math.pi
