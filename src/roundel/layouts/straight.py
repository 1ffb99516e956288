"""The style `straight`: few crossings with straight edges."""

import math

import numpy as np

from roundel.layouts.radii import choose_radii
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry, make_geometry, polar_points


def draw_straight(task: LayoutTask) -> Geometry:
    """Order each ring by the circular mean of the neighbours' angles."""
    u, v = task.graph.edges.T
    angle = np.random.default_rng(task.seed).random(task.graph.n) * math.tau
    first = np.cumsum(task.ring_sizes) - task.ring_sizes
    for _ in range(50):
        pull = np.exp(1j * angle)
        np.add.at(pull, np.r_[u, v], pull[np.r_[v, u]])
        order = np.lexsort((np.angle(pull) % math.tau, task.ring))
        ring = task.ring[order]
        angle[order] = (np.arange(len(ring)) - first[ring] + 0.4) / task.ring_sizes[ring] * math.tau
    radii = choose_radii(task)
    return make_geometry(task.ring, radii, polar_points(radii[task.ring], angle), task.graph.edges)
