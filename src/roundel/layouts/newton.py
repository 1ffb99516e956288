"""Newton steps for an energy that is a sum of terms, each a function of a few variables."""

from typing import NamedTuple

import numpy as np

from roundel.model.arrays import Floats, Ints

INNER_STEPS = 25


class Terms(NamedTuple):
    """A sparse matrix from the variables to the terms' arguments."""

    term: Ints
    variable: Ints
    factor: Floats

    def of(self, values: Floats) -> Floats:
        return np.asarray(np.bincount(self.term, self.factor * values[self.variable]))

    def on_variables(self, force: Floats, count: int) -> Floats:
        return np.asarray(np.bincount(self.variable, self.factor * force[self.term], count))


def stacked(parts: list[tuple[Ints, Floats]]) -> Terms:
    """From tables with a row of variables, and one of their factors, for each term."""
    sizes = np.concatenate([np.full(len(rows), rows.shape[1]) for rows, _ in parts])
    variable, factor = (np.concatenate([part[i].ravel() for part in parts]) for i in (0, 1))
    return Terms(np.repeat(np.arange(len(sizes)), sizes), variable.astype(np.int64), factor)


def newton_step(terms: Terms, slope: Floats, curvature: Floats, count: int) -> Floats:
    """By conjugate gradients, since importing a sparse solver takes longer than a whole tree."""
    diagonal = np.bincount(terms.variable, terms.factor**2 * curvature[terms.term], count) + 1e-9
    step, way, residual = np.zeros(count), np.zeros(count), -terms.on_variables(slope, count)
    before = 1.0
    for _ in range(INNER_STEPS):
        scaled = residual / diagonal
        if (error := float(residual @ scaled)) < 1e-14:
            break
        way, before = scaled + error / before * way, error
        response = terms.on_variables(curvature * terms.of(way), count)
        length = error / (way @ response)
        step += length * way
        residual -= length * response
    return step
