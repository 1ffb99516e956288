"""Making room: moving points along their curves, through crossing-free drawings only.

All triangles stay counterclockwise. Undrawn edges are flipped out of the way between rounds.
"""

import numpy as np

from roundel.layouts.two_curves.distances import Frames
from roundel.layouts.two_curves.energy import Energy, energy_of
from roundel.layouts.two_curves.mesh import Mesh
from roundel.model.arrays import Floats

STEPS_A_ROUND = 6
FLIPS_A_ROUND = 4  # passes over all edges
SETTLED = 2e-3  # a round that lowers the energy by less than this share is the last
LONGEST_STEP = 0.4  # in radians; the linear model of a circle is useless beyond it
LEAST_DAMPING, MOST_DAMPING = 1e-3, 100.0
MOST_HALVINGS = 20


class Relaxation:
    """One drawing on its way to more room. It flips the edges of the mesh it is given."""

    def __init__(self, mesh: Mesh, state: Floats) -> None:
        self.mesh, self.state, self._damping = mesh, state, 0.1

    def energy(self, power: float) -> float:
        """Infinite if floats cannot hold the drawing."""
        energy = energy_of(self.mesh, self.state, power)
        return energy.total(energy.measure(self.state))

    def run(self, power: float, rounds: int) -> None:
        for _ in range(rounds):
            for _ in range(FLIPS_A_ROUND):
                if not self._flip_towards_delaunay():
                    break
            if self._descend(energy_of(self.mesh, self.state, power)) < SETTLED:
                return

    def _descend(self, energy: Energy) -> float:
        """Take some steps. Returns the share by which the energy fell."""
        measured = energy.measure(self.state)
        start = total = energy.total(measured)
        for _ in range(STEPS_A_ROUND):
            if measured is None:
                return 0.0
            step = energy.step(measured, self._damping)
            step *= LONGEST_STEP / max(float(np.abs(step).max()), LONGEST_STEP)
            for halvings in range(MOST_HALVINGS):
                state = self.state + step / 2**halvings
                measured = energy.measure(state)
                if (lower := energy.total(measured)) < total:
                    break
            else:
                break
            change = 3 if halvings else 1 / 3
            self._damping = min(max(self._damping * change, LEAST_DAMPING), MOST_DAMPING)
            self.state, total, last = state, lower, total
            if last - lower < SETTLED * last / STEPS_A_ROUND:
                break
        return 1 - total / start

    def _flip_towards_delaunay(self) -> bool:
        """Flip undrawn edges whose opposite angles exceed a half turn. Whether there were any."""
        mesh, apex, inner = self.mesh, self.mesh.apex, np.array(self.mesh.inner)
        quads = mesh.loose_quads()
        at_a, at_right, at_b, at_left = (
            Frames(self.state, inner, quads[:, [i, (i + 1) % 4, i - 1]]) for i in range(4)
        )
        wanted = at_right.cotangent() + at_left.cotangent() < 0
        wanted &= at_a.counterclockwise() & at_b.counterclockwise()
        wanted &= np.ptp(inner[quads].astype(int), axis=1) > 0  # on one circle it is a tie
        for a, right, b, left in quads[wanted].tolist():
            if apex[a, b] == left and apex[b, a] == right:
                mesh.flip(a, b)
        return bool(wanted.any())
