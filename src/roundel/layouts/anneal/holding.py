"""How firmly vertices and curves are held to an earlier drawing, from phase to phase.

After a large change they are loose while the search finds the moves that save crossings. Then
those that stayed are held fast, so that no vertex drifts for the sake of looks.
"""

import numpy as np

from roundel.layouts.anneal.constraint_costs import constraint_weight
from roundel.layouts.anneal.earlier_curves import inertias
from roundel.layouts.anneal.state import State
from roundel.layouts.constraints.anchors import anchor_weights
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import wrapped

# The cost of a radian of turn while loose, and the further power of `constraint_weight` on it:
# a turn is then worth about the same share of the crossings in every drawing.
LOOSE, LOOSE_POWER = 0.9, 0.8
LOOSE_INERTIA = 0.1  # the share of its cost that a new curve has meanwhile
# Afterwards a turn costs so many times more. A vertex within so many radians of home has stayed.
SETTLING, NEAR = 3.0, 0.3
# Vertices that the change does not touch stay fast while it touches less than the first share of
# all, and are loose from the second on. A small edit must not stir the rest of the picture.
TOUCHED = (0.08, 0.25)


def hold(task: LayoutTask, state: State, crossings: float, loosely: bool) -> None:
    """Set the anchors and the inertia for the next phase."""
    assert task.earlier is not None
    vertices, settled = state.vertices, task.earlier.settled
    loose = LOOSE * constraint_weight(crossings, task.graph.m) ** LOOSE_POWER
    fast = np.maximum(SETTLING * loose, anchor_weights(task))
    looseness = np.interp(1 - settled.mean(), TOUCHED, (0.0, 1.0))
    if loosely:
        anchor = fast * (loose / fast) ** np.where(settled, looseness, 1.0)
    else:
        stayed = np.abs(wrapped(vertices["angle"] - vertices["home"])) < NEAR
        anchor = np.where(stayed, fast, SETTLING * loose)
    vertices["anchor"] = anchor * (vertices["anchor"] > 0)
    inertia = inertias(task) * LOOSE_INERTIA ** (looseness * loosely)
    state.edges["inertia"] = inertia * (state.edges["inertia"] > 0)
