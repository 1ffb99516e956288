"""Angles that hold the pins exactly, and keep to an earlier drawing as far as the groups allow."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from roundel.layouts.bundles.placement import even_steps, spread
from roundel.layouts.constraints.anchors import home_angles, only_pins_move, pinned, warm_angles
from roundel.layouts.constraints.pins import PinError
from roundel.layouts.constraints.wedges import require_pins_inside
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.errors import RoundelError, name_some
from roundel.model.geometry import Sweep, wrapped

# In even steps: how near its neighbours a vertex may stay, rather than leave its earlier angle; how
# near a pin may come to one that has no other reason to move; and how far pins may stretch a step.
KEPT_STEP, PINNED_STEP, STRETCHED_STEP = 0.8, 0.15, 1.1
CLOSEST_PINS = 0.05  # of the least step; pins on different rings need different rays too


def anchored_angles(
    task: LayoutTask, levels: Sequence[Ints], first: Ints | None, sweep: Sweep, free: Floats | None
) -> Floats:
    """The angles along the sweep, near the `free` ones or without those the earlier ones.

    `first` is the order of the outermost groups, if the user fixed it.
    """
    held, is_cycle = pinned(task), first is None and not sweep.is_partial
    home = sweep.along(home_angles(task))
    if free is None:
        wanted = sweep.along(warm_angles(task, np.random.default_rng(task.seed)))
    else:
        wanted = np.where(held, home, free + is_cycle * _mean_turn((home - free)[held]))
    known = ~np.isnan(home) | (free is not None)
    if settled := only_pins_move(task):
        _require_own_wedges(task)
    wanted, order = _grouped(wanted, known, held & (not settled), levels, first, is_cycle)
    steps = even_steps(task, levels, order, sweep)
    if settled and _has_room(_nearest(home, wanted)[order], steps):
        return _nearest(home, wanted)
    least = KEPT_STEP * float(np.median(steps))
    steps *= KEPT_STEP if free is None else STRETCHED_STEP
    if free is not None:  # groups first make room for each other, then pins find their places
        loose = np.empty(len(order))
        loose[order] = _fitted(wanted[order], np.zeros_like(held), steps, sweep, is_cycle)
        wanted = np.where(held, wanted, loose)
        order = _sorted(wanted, levels, np.argsort(order))
        order = _thinned(order, wanted, held, levels[-1], least)
    pins = order[held[order]]
    if len(astray := np.flatnonzero(np.diff(wanted[pins]) < CLOSEST_PINS * least)):
        pair = pins[astray[0] : astray[0] + 2]
        names = name_some([task.graph.vertices[v] for v in pair])
        raise PinError(
            f"The pins of {names} cannot both hold: each vertex has a ray of its own, and the "
            "groups stay whole and in their order. Pin them further apart or the other way round, "
            "or drop one.",
            pair,
        )
    along = np.empty(len(order))
    along[order] = _fitted(wanted[order], held[order], steps, sweep, is_cycle)
    return along


def _require_own_wedges(task: LayoutTask) -> None:
    """Where only pins may move, no group can follow one."""
    assert task.earlier is not None and task.groups is not None
    sides = {wedge.caption: (wedge.start, wedge.end) for wedge in task.earlier.wedges}
    start, end = np.array([sides.get(own, (0.0, 0.0)) for own in task.groups.captions]).T
    require_pins_inside(task, task.groups, start, end - start)


def _mean_turn(angles: Floats) -> float:
    return float(np.angle(np.exp(1j * angles).sum()))


def _nearest(angle: Floats, to: Floats) -> Floats:
    return to + wrapped(angle - to)


def _grouped(
    wanted: Floats,
    known: Bools,
    held: Bools,
    levels: Sequence[Ints],
    first: Ints | None,
    is_cycle: bool,
) -> tuple[Floats, Ints]:
    """The wanted angles drawn together by group, and the order that they then have.

    A group follows the vertices that are `held`. One of no `known` angle stays among the rest.
    """
    wanted, keys = wanted.copy(), []
    for depth, group in enumerate(levels):
        middles = np.empty(group.max() + 1)
        for g in range(len(middles)):
            members = np.flatnonzero(group == g)
            pins, others = members[held[members]], members[known[members] & ~held[members]]
            leading = next(some for some in (others, pins, members) if len(some))
            if is_cycle and depth == 0:
                middle = np.full(1, _mean_turn(wanted[leading]) % math.tau)
                wanted[members] = _nearest(wanted[members], middle)
            new, low, high = members[~known[members]], wanted[leading].min(), wanted[leading].max()
            wanted[new] = wanted[new].clip(low, high)
            middles[g] = (low + high) / 2
            if len(pins):
                # The least shift after which the group spans its pins, or lies between them.
                shift = np.median([0, wanted[pins].max() - high, wanted[pins].min() - low])
                wanted[members[~held[members]]] += shift
                middles[g] = wanted[pins].mean()
            if is_cycle and depth == 0:
                turns = math.tau * math.floor(middles[g] / math.tau)
                wanted[members], middles[g] = wanted[members] - turns, middles[g] - turns
        keys += [np.argsort(first)[group] if depth == 0 and first is not None else middles[group]]
        keys += [group]
    return wanted, np.lexsort([wanted, *keys[::-1]])


def _sorted(wanted: Floats, levels: Sequence[Ints], place: Ints) -> Ints:
    """The order by `wanted` within each of the smallest groups, which keep their places."""
    begins = np.full(levels[-1].max() + 1, len(place))
    np.minimum.at(begins, levels[-1], place)
    return np.lexsort((wanted, begins[levels[-1]]))


def _thinned(order: Ints, wanted: Floats, held: Bools, group: Ints, step: float) -> Ints:
    """Between two close pins, the vertices that do not fit go behind the pin of their own group."""
    order, count = order.copy(), len(order)
    pins = order[held[order]].tolist()
    for one, other in zip(pins, pins[1:] + pins[:1], strict=True) if len(pins) > 1 else ():
        places = np.argsort(order)[[one, other]]
        room = int((wanted[other] - wanted[one]) % math.tau / step) - 1
        excess = int(np.diff(places)[0] % count) - max(room, 1)
        for pin, place, way in zip((one, other), places.tolist(), (1, -1), strict=True):
            while excess > 0 and 0 <= place + way < count:
                passed = order[place + way]
                if held[passed] or group[passed] != group[pin]:
                    break
                order[place], order[place + way] = passed, pin
                place, excess = place + way, excess - 1
    return order


def _has_room(along: Floats, steps: Floats) -> bool:
    apart = np.diff(along, append=along[0] + math.tau)
    return bool((apart >= PINNED_STEP * np.median(steps)).all())


def _fitted(wanted: Floats, held: Bools, steps: Floats, sweep: Sweep, is_cycle: bool) -> Floats:
    """Rising angles with those that are `held` exact, and the others `spread` between them."""
    if is_cycle:
        # The cycle is cut at a vertex, which stands for both of its ends.
        cut = int(np.argmax(held))
        line = np.r_[wanted[cut:], wanted[: cut + 1] + math.tau]
        fixed = np.r_[True, np.roll(held, -cut)[1:], True]
        steps = np.roll(np.r_[steps[1:-1], steps[0] + steps[-1]], -cut)
    else:
        line, fixed = np.r_[0, wanted, sweep.extent], np.r_[True, held, True]
    for a, b in pairwise(np.flatnonzero(fixed).tolist()):
        if b > a + 1:
            if line[b] <= line[a]:
                raise RoundelError(
                    "A pin at the end of the sweep leaves no room for the vertices beyond it. "
                    "Move it inward, or change the order of the sectors."
                )
            line[a + 1 : b] = spread(line[a + 1 : b], steps[a:b], line[a], line[b])
    if not is_cycle:
        return np.asarray(line[1:-1])
    return np.asarray(np.roll(line[:-1], cut) - math.tau * (np.arange(len(wanted)) < cut))
