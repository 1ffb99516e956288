"""The sparse linear system behind one step of the descent."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import SuperLU, splu

from roundel.layouts.fewest_rings.kernels import add_curvature
from roundel.layouts.fewest_rings.polar import Polar
from roundel.model.arrays import Floats, Ints

# Added to the diagonal, relative to it, so that rounding cannot make the matrix singular.
RIDGE = 1e-13


class StepSystem:
    """Unknowns are angles and radii. The pattern and elimination order are found once."""

    def __init__(self, drawing: Polar, terms: Ints) -> None:
        n, rings = len(drawing.level), len(drawing.gap) - drawing.centred
        # The outer radius and one angle stay, since scaling and turning change nothing.
        turning = np.flatnonzero(drawing.level < rings)[1:]
        self._size = size = len(turning) + rings - 1
        # The unknown of each angle, then of each radius. All that stays shares a spare one.
        self._unknown = np.full(n + rings + 2, size)
        self._unknown[turning] = _elimination_order(terms, turning, n)
        self._unknown[n + 1 : n + rings] = np.arange(len(turning), size)
        outer = np.append(drawing.level[terms].min(axis=1), np.arange(rings))
        angles = np.concatenate([terms, np.full((rings, 3), n)])
        self._columns = self._unknown[np.column_stack([angles, n + outer, n + outer + 1])]
        self._slots, self._matrix = _pattern(self._columns, size)
        column = np.repeat(np.arange(size), np.diff(self._matrix.indptr))
        self._diagonal = np.flatnonzero(self._matrix.indices == column)

    def solver(self, measured: Floats, curve: Floats, spring: Floats) -> Callable[[Floats], Floats]:
        """A function from the energy's slope in each term to the step that answers it."""
        entries = np.zeros(self._matrix.nnz + 1)
        add_curvature(measured, curve, spring, self._slots, entries)
        entries[self._diagonal] *= 1 + RIDGE
        self._matrix.data = entries[:-1]
        try:
            factors = _factor(self._matrix, "NATURAL")
        except RuntimeError:  # singular in floats, so there is no step to take
            return lambda _: np.zeros(self._size + 1)

        def solve(slope: Floats) -> Floats:
            parts = (slope[:, None] * measured[:, 1:6]).ravel()
            gradient = np.bincount(self._columns.ravel(), parts, self._size + 1)[:-1]
            step = np.append(factors.solve(-gradient), 0.0)
            return step if np.isfinite(step).all() else np.zeros(len(step))

        return solve

    def change(self, measured: Floats, step: Floats) -> Floats:
        """The first-order change of each term's distance."""
        return np.einsum("ti,ti->t", measured[:, 1:6], step[self._columns])

    def moved(self, drawing: Polar, step: Floats) -> Polar:
        n, change = len(drawing.level), step[self._unknown]
        widening = (change[n:-1] - change[n + 1 :])[: len(drawing.gap)]
        return Polar(drawing.level, drawing.angle + change[:n], drawing.gap + widening)


def _pattern(columns: Ints, size: int) -> tuple[Ints, "csc_array[np.float64]"]:
    """A matrix with an entry for each pair in a row of `columns`, and where each pair's entry is.

    Pairs with the spare column `size` all go one past the last entry.
    """
    one, other = columns[:, :, None], columns[:, None, :]
    keys = np.where((one < size) & (other < size), one * size + other, size * size)
    distinct, slots = np.unique(np.append(keys, size * size), return_inverse=True)
    column, row = np.divmod(distinct[:-1], size)
    starts = np.searchsorted(column, np.arange(size + 1)).astype(np.int32)
    matrix = csc_array((np.ones(len(row)), row.astype(np.int32), starts), shape=(size, size))
    return slots[:-1].reshape(keys.shape), matrix


def _elimination_order(terms: Ints, turning: Ints, n: int) -> Ints:
    """A place for each turning vertex that keeps the factors sparse."""
    number = np.full(n, len(turning))
    number[turning] = np.arange(len(turning))
    slots, matrix = _pattern(number[terms], len(turning))
    diagonal = np.diagonal(slots, axis1=1, axis2=2)
    matrix.data[diagonal[diagonal < matrix.nnz]] = n  # dominant, so that no pivot is zero
    return _factor(matrix, "MMD_AT_PLUS_A").perm_c.astype(np.int64)


def _factor(matrix: "csc_array[np.float64]", order: str) -> "SuperLU[np.float64]":
    return splu(
        matrix, order, diag_pivot_thresh=0, relax=1, panel_size=1, options={"SymmetricMode": True}
    )
