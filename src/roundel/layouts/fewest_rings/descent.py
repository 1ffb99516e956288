"""Lowering a sum of powers of distances over all angles and radii, through valid drawings only."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from roundel.layouts.fewest_rings.kernels import measure_terms
from roundel.layouts.fewest_rings.polar import Polar, ring_order
from roundel.layouts.fewest_rings.system import StepSystem
from roundel.model.arrays import Floats, Ints

LONGEST_STEP = 0.5  # in radians; the linear model of a circle is useless beyond it
FIRST_DAMPING, LEAST_DAMPING, MOST_DAMPING = 0.1, 1e-4, 100.0
DAMPING_FACTOR = 3
MOST_HALVINGS = 30
PROBE = 0.1  # the share of a step at which its second-order effect is sampled


@dataclass(frozen=True, eq=False)
class Energy:
    """Σ weight (unit / distance)^power over terms and ring gaps, plus Σ pull (distance / unit)²."""

    terms: Ints  # rows (p, a, b): the distance from p to the segment ab
    weight: Floats
    pull: Floats
    gap_weight: Floats  # for each of `Polar.gap`
    gap_unit: Floats  # in units


class Descent:
    """Damped Gauss-Newton steps that move all but the `frozen` outermost rings.

    `valid` need not check the order on each ring; that is kept.
    """

    def __init__(
        self, start: Polar, energy: Energy, valid: Callable[[Polar], bool], frozen: int = 0
    ) -> None:
        self.drawing, self._terms, self._valid = start, energy.terms, valid
        self._order = ring_order(start)
        rings = len(start.gap) - start.centred
        self._weight = np.concatenate([energy.weight, energy.gap_weight[:rings]])
        self._pull = np.concatenate([energy.pull, np.zeros(rings)])
        unit = math.sqrt(math.pi / len(start.level))  # between vertices that fill the disk evenly
        self._unit = unit * np.append(np.ones(len(energy.terms)), energy.gap_unit[:rings])
        self._system = StepSystem(start, energy.terms, frozen)
        self._measured = self._measure(start)

    def run(self, power: float, steps: int, tolerance: float) -> Polar:
        """Step until the energy falls by less than the share `tolerance` twice running."""
        damping, energy, calm = FIRST_DAMPING, self._total(self._measured, power), 0
        for _ in range(steps):
            straight, bend = self._path(power, damping)
            first = size = _longest(straight)
            for _ in range(MOST_HALVINGS):
                if found := self._try(size * straight + size**2 * bend, power, energy):
                    break
                size /= 2
            else:
                break
            lower, self.drawing, self._measured = found
            damping *= 1 / DAMPING_FACTOR if size == first else DAMPING_FACTOR
            damping = min(max(damping, LEAST_DAMPING), MOST_DAMPING)
            calm = calm + 1 if energy - lower < tolerance * energy else 0
            energy = lower
            if calm == 2:
                break
        return self.drawing

    def _try(self, step: Floats, power: float, energy: float) -> tuple[float, Polar, Floats] | None:
        """The energy, drawing and measures after a step, if it is valid and below `energy`."""
        new = self._system.moved(self.drawing, step)
        apart = (new.gap[: len(new.gap) - new.centred] > 0).all()
        if not (apart and self._order.holds(new.angle)):
            return None
        measured = self._measure(new)
        lower = self._total(measured, power)
        return (lower, new, measured) if lower < energy and self._valid(new) else None

    def _measure(self, drawing: Polar) -> Floats:
        """The rows of `measure_terms`, and one like them for each gap."""
        measured = np.empty((len(self._weight), 9))
        at = drawing.level, drawing.angle, drawing.gap, drawing.radius
        measure_terms(self._terms, *at, measured)
        gaps = measured[len(self._terms) :]
        gaps[:] = 0, 0, 0, 0, 1, -1, 0, 0, 0
        gaps[:, 0] = drawing.gap[: len(gaps)]
        return measured

    def _parts(self, measured: Floats, power: float) -> tuple[Floats, Floats]:
        ratio = measured[:, 0] / self._unit
        with np.errstate(all="ignore"):
            return self._weight / ratio**power, self._pull * ratio**2

    def _total(self, measured: Floats, power: float) -> float:
        push, pull = self._parts(measured, power)
        return float(push.sum() + pull.sum())

    def _path(self, power: float, damping: float) -> tuple[Floats, Floats]:
        """The step of size t is t · straight + t² · bend.

        The bend undoes the second-order change of the distances, so that a step can follow a
        narrow curved valley.
        """
        system, measured = self._system, self._measured
        push, pull = self._parts(measured, power)
        distance = measured[:, 0]
        with np.errstate(all="ignore"):  # the solver answers an overflow with no step
            slope = (2 * pull - power * push) / distance
            curve = (2 * pull + power * (power + 1) * push) / distance**2
            solve = system.solver(measured, curve, damping * np.abs(slope))
            straight = solve(slope)
            size = PROBE * _longest(straight)
            reached = self._measure(system.moved(self.drawing, size * straight))[:, 0]
            surprise = (reached - distance - system.change(measured, size * straight)) / size**2
            return straight, solve(curve * surprise)


def _longest(step: Floats) -> float:
    """The share of a step that may be taken."""
    return LONGEST_STEP / max(float(np.abs(step).max()), LONGEST_STEP)
