"""Moving all corners at once: Newton steps on the energy, none of which makes a crossing.

Contact costs infinitely much, so a chain of corners that press on each other moves as one.
"""

import math
from typing import NamedTuple

import numpy as np

from roundel.layouts.bends.sketch import Forces, Sketch
from roundel.layouts.bends.terms import (
    BEND_REACH,
    barrier,
    cross,
    length,
    offset,
    springs,
    strain,
)
from roundel.model.arrays import Floats, Ints, Records
from roundel.model.jit import inner_kernel, lean_kernel

# Corner p near segment ab: the unit vector to p from the point `along` it, and the barrier's
# first and second derivative.
CONTACT = np.dtype(
    [(name, np.int64) for name in ("p", "a", "b")]
    + [(name, np.float64) for name in ("x", "y", "along", "slope", "curve")]
)
CONTACTS_PER_CORNER = 150
SOLVER_ROUNDS, SOLVER_TOLERANCE = 60, 1e-3
HALVINGS = 12
# Holds back corners that nothing else holds.
DAMPING = 2.0
# The longest move of one step: it knows nothing of what is farther away.
STRIDE = 0.2


class Relaxed(NamedTuple):
    energy: float  # infinite if the sketch is not plane
    crowding: float  # contacts for each corner
    work: int


def relax(sketch: Sketch, forces: Forces, steps: int) -> Relaxed:
    """Take some steps in place."""
    rows = np.concatenate([np.arange(sketch.n), sketch.bend_rows()])
    xy, ends = sketch.xy[rows], np.searchsorted(rows, sketch.segments())
    # Only segments repel, so a lone vertex and each end of a lone edge count as one.
    degree = np.bincount(ends.ravel(), minlength=len(xy))
    alone = np.concatenate([np.flatnonzero(degree == 0), *ends[degree[ends].sum(axis=1) == 2]])
    ends = np.concatenate([ends, np.column_stack([alone, alone])])
    ends = ends[np.argsort(xy[ends, 0].min(axis=1), kind="stable")]
    energy, contacts, work = _relax(
        xy,
        ends,
        forces,
        steps,
        np.argsort(xy[:, 0], kind="stable"),
        np.empty(CONTACTS_PER_CORNER * len(xy), CONTACT),
        np.empty((len(ends), 5)),
        np.empty((2, len(xy), 3)),
        np.empty((6, len(xy), 2)),
    )
    sketch.xy[rows] = xy
    return Relaxed(energy, contacts / len(xy), work)


@inner_kernel
def _sort_by_x(xy: Floats, ends: Ints, order: Ints, boxes: Floats) -> None:
    """Bring the corners and the segments back into order from the left; they have moved little."""
    for i in range(1, len(order)):
        while i > 0 and xy[order[i - 1], 0] > xy[order[i], 0]:
            order[i - 1], order[i] = order[i], order[i - 1]
            i -= 1
    for s in range(len(ends)):
        a, b = ends[s, 0], ends[s, 1]
        left = min(xy[a, 0], xy[b, 0])
        while s > 0 and boxes[s - 1, 0] > left:
            ends[s, 0], ends[s, 1], boxes[s, 0] = ends[s - 1, 0], ends[s - 1, 1], boxes[s - 1, 0]
            s -= 1
        ends[s, 0], ends[s, 1], boxes[s, 0] = a, b, left
    for s in range(len(ends)):
        a, b = ends[s, 0], ends[s, 1]
        boxes[s, 1] = max(xy[a, 0], xy[b, 0])
        boxes[s, 2], boxes[s, 3] = min(xy[a, 1], xy[b, 1]), max(xy[a, 1], xy[b, 1])
        boxes[s, 4] = length(xy, a, b)


@inner_kernel
def _energy(
    xy: Floats, ends: Ints, forces: Forces, order: Ints, contacts: Records, boxes: Floats
) -> tuple[float, int, int]:
    """The energy, the number of contacts, and the work done."""
    _sort_by_x(xy, ends, order, boxes)
    energy, count, work, first = 0.0, 0, 0, 0
    for s in range(len(ends)):
        for t in range(s + 1, len(ends)):
            work += 1
            if boxes[t, 0] > boxes[s, 1]:
                break
            near = (boxes[t, 2] <= boxes[s, 3]) & (boxes[s, 2] <= boxes[t, 3])
            work += 4 * near
            if near and cross(xy, ends[s, 0], ends[s, 1], ends[t, 0], ends[t, 1]):
                return math.inf, 0, work
    for s in range(len(ends)):
        a, b = ends[s, 0], ends[s, 1]
        energy += boxes[s, 4]
        while first < len(order) and xy[order[first], 0] < boxes[s, 0] - forces.reach:
            first += 1
        low, high = boxes[s, 2] - forces.reach, boxes[s, 3] + forces.reach
        for i in range(first, len(order)):
            p = order[i]
            work += 1
            if xy[p, 0] > boxes[s, 1] + forces.reach:
                break
            if (xy[p, 1] < low) | (xy[p, 1] > high) | (p == a) | (p == b):
                continue
            work += 4
            x, y, along = offset(xy, p, a, b)
            reach = forces.reach * (1.0 if p < len(forces.radius) else BEND_REACH)
            if x * x + y * y < reach * reach:
                distance = math.sqrt(x * x + y * y)
                energy += forces.push * barrier(distance, reach)
                if count < len(contacts):  # without the rest, a step is only less well aimed
                    contact = contacts[count]
                    contact.p, contact.a, contact.b, contact.along = p, a, b, along
                    contact.x, contact.y = x / distance, y / distance
                    contact.slope = forces.push * (1 / reach - reach / distance**2)
                    contact.curve = forces.push * 2 * reach / distance**3
                count += 1
    for p in range(len(xy)):
        energy += strain(xy, p, forces)
    return energy, count, work + 10 * count


@inner_kernel
def _stiffen(blocks: Floats, p: int, x: float, y: float, stiffness: float) -> None:
    """Add a spring along (x, y) to the symmetric 2 by 2 block of corner p."""
    blocks[p, 0] += stiffness * x * x
    blocks[p, 1] += stiffness * x * y
    blocks[p, 2] += stiffness * y * y


@inner_kernel
def _add(vector: Floats, p: int, x: float, y: float, times: float) -> None:
    vector[p, 0] += times * x
    vector[p, 1] += times * y


@inner_kernel
def _linearise(
    xy: Floats,
    ends: Ints,
    forces: Forces,
    contacts: Records,
    boxes: Floats,
    blocks: Floats,
    force: Floats,
) -> None:
    """The force on each corner; its own stiffness in `blocks[0]`, and its whole in `blocks[1]`."""
    own, whole = blocks[0], blocks[1]
    for p in range(len(xy)):
        radius = math.sqrt(xy[p, 0] ** 2 + xy[p, 1] ** 2)
        x, y = (xy[p, 0] / radius, xy[p, 1] / radius) if radius > 0 else (1.0, 0.0)
        outward, out, sideways, side = springs(xy, p, forces)
        lever = forces.radius[p] / max(radius, 1e-3) if side else 1.0
        force[p, 0] = force[p, 1] = own[p, 0] = own[p, 1] = own[p, 2] = 0.0
        _add(force, p, x, y, -outward * out)
        _add(force, p, -y, x, -sideways * side * lever)
        _stiffen(own, p, x, y, outward + DAMPING)
        _stiffen(own, p, -y, x, sideways * lever * lever + DAMPING)
        whole[p, 0], whole[p, 1], whole[p, 2] = own[p, 0], own[p, 1], own[p, 2]
    for s in range(len(ends)):
        a, b = ends[s, 0], ends[s, 1]
        boxes[s, 4] = tension = 1 / boxes[s, 4] if a != b else 0.0
        for p, q in ((a, b), (b, a)):
            _add(force, p, xy[q, 0] - xy[p, 0], xy[q, 1] - xy[p, 1], tension)
            whole[p, 0] += tension
            whole[p, 2] += tension
    for i in range(len(contacts)):
        c = contacts[i]
        for p, share in ((c.p, 1.0), (c.a, c.along - 1), (c.b, -c.along)):
            _add(force, p, c.x, c.y, -c.slope * share)
            _stiffen(whole, p, c.x, c.y, c.curve * share * share)


@inner_kernel
def _resist(
    ends: Ints, contacts: Records, boxes: Floats, own: Floats, move: Floats, result: Floats
) -> None:
    """The Hessian times `move`."""
    for p in range(len(move)):
        result[p, 0] = own[p, 0] * move[p, 0] + own[p, 1] * move[p, 1]
        result[p, 1] = own[p, 1] * move[p, 0] + own[p, 2] * move[p, 1]
    for s in range(len(ends)):
        a, b = ends[s, 0], ends[s, 1]
        x, y = move[a, 0] - move[b, 0], move[a, 1] - move[b, 1]
        _add(result, a, x, y, boxes[s, 4])
        _add(result, b, x, y, -boxes[s, 4])
    for i in range(len(contacts)):
        c = contacts[i]
        p, a, b, t, x, y = c.p, c.a, c.b, c.along, c.x, c.y
        opening = x * (move[p, 0] - move[a, 0] - t * (move[b, 0] - move[a, 0]))
        opening += y * (move[p, 1] - move[a, 1] - t * (move[b, 1] - move[a, 1]))
        opening *= c.curve
        _add(result, p, x, y, opening)
        _add(result, a, x, y, opening * (t - 1))
        _add(result, b, x, y, -opening * t)


@inner_kernel
def _solve(ends: Ints, contacts: Records, boxes: Floats, blocks: Floats, vectors: Floats) -> int:
    """Conjugate gradients, from the force in `vectors[0]` to the step in `vectors[1]`."""
    rest, step, guess, way, answer = vectors[0], vectors[1], vectors[2], vectors[3], vectors[4]
    for p in range(len(rest)):
        step[p, 0] = step[p, 1] = way[p, 0] = way[p, 1] = 0.0
    before, enough = 1.0, 0.0
    for done in range(SOLVER_ROUNDS):
        error = 0.0
        for p in range(len(rest)):
            xx, both, yy = blocks[1, p, 0], blocks[1, p, 1], blocks[1, p, 2]
            inverse = 1 / max(xx * yy - both * both, 1e-12 * xx * yy)
            guess[p, 0] = (yy * rest[p, 0] - both * rest[p, 1]) * inverse
            guess[p, 1] = (xx * rest[p, 1] - both * rest[p, 0]) * inverse
            error += guess[p, 0] * rest[p, 0] + guess[p, 1] * rest[p, 1]
        if done == 0:
            enough = SOLVER_TOLERANCE * error
        if not error > enough:
            return done
        for p in range(len(rest)):
            way[p, 0] = guess[p, 0] + error / before * way[p, 0]
            way[p, 1] = guess[p, 1] + error / before * way[p, 1]
        _resist(ends, contacts, boxes, blocks[0], way, answer)
        curvature, before = 0.0, error
        for p in range(len(rest)):
            curvature += way[p, 0] * answer[p, 0] + way[p, 1] * answer[p, 1]
        for p in range(len(rest)):
            _add(step, p, way[p, 0], way[p, 1], error / curvature)
            _add(rest, p, answer[p, 0], answer[p, 1], -error / curvature)
    return SOLVER_ROUNDS


@inner_kernel
def _advance(start: Floats, step: Floats, share: float, forces: Forces, xy: Floats) -> None:
    """Take a share of the step. Vertices go round the centre, so that they keep to their rings."""
    for p in range(len(xy)):
        x, y, dx, dy = start[p, 0], start[p, 1], share * step[p, 0], share * step[p, 1]
        square, scale = x * x + y * y, 1.0
        if p < len(forces.radius) and 4 * (dx * dx + dy * dy) < square:
            scale = (square + x * dx + y * dy) / math.sqrt(square * ((x + dx) ** 2 + (y + dy) ** 2))
        xy[p, 0], xy[p, 1] = (x + dx) * scale, (y + dy) * scale


@lean_kernel
def _relax(
    xy: Floats,
    ends: Ints,
    forces: Forces,
    steps: int,
    order: Ints,
    contacts: Records,
    boxes: Floats,
    blocks: Floats,
    vectors: Floats,
) -> tuple[float, int, int]:
    """See `relax`."""
    energy, count, work = _energy(xy, ends, forces, order, contacts, boxes)
    step, start, share, most = vectors[1], vectors[5], 1.0, count
    for _ in range(steps if energy < math.inf else 0):
        most, count = count, min(count, len(contacts))
        _linearise(xy, ends, forces, contacts[:count], boxes, blocks, vectors[0])
        work += 3 * (count + 3 * len(xy)) * _solve(ends, contacts[:count], boxes, blocks, vectors)
        longest = 1e-300
        for p in range(len(xy)):
            start[p, 0], start[p, 1] = xy[p, 0], xy[p, 1]
            far = max(1.0, xy[p, 0] ** 2 + xy[p, 1] ** 2)  # spikes may shrink fast
            longest = max(longest, abs(step[p, 0]) / far, abs(step[p, 1]) / far)
        share = min(1.0, 4 * share, STRIDE / longest)
        for _ in range(HALVINGS):
            _advance(start, step, share, forces, xy)
            lower, count, spent = _energy(xy, ends, forces, order, contacts, boxes)
            work += spent
            if lower < energy:
                break
            share /= 2
        else:
            for p in range(len(xy)):
                xy[p, 0], xy[p, 1] = start[p, 0], start[p, 1]
            break
        gain, energy = energy - lower, lower
        if share == 1 and gain < 1e-5 * energy:
            break
    return energy, most, work
