"""One candidate for each label, so that none overlap and close neighbours are oriented alike.

A greedy pass in order of importance is followed by local search on the conflict graph, with two
moves: a run of neighbours is reoriented together, or a label ejects others, which are reinserted.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

import numpy as np

from roundel.model.arrays import Floats, Ints
from roundel.render.labels.candidates import ALONG, LEVEL, OUTSIDE, Candidates
from roundel.render.labels.orientation import CLOSE, Coupling
from roundel.render.primitives.boxes import overlapping

OMITTED = -1
ORIENTATIONS = (ALONG | OUTSIDE, LEVEL | OUTSIDE, ALONG, LEVEL)
EVICTION = 3.0  # the estimated cost of moving another label
LEAST_GAIN = 0.6  # the least improvement for which other labels are ejected
MOST_EVICTED = 3
BLOCK_MARGIN = 0.3  # in lines, above and below together
END_MARGIN = 0.4  # in lines, at both ends together, so that level labels do not read as one
ROUNDS, MOST_TRIES = 3, 4  # of the whole search, and of one label's candidates in each
MOST_STEPS = 60_000  # labels moved while improving, which bounds the time
_UNLIKE = [
    [bool((a ^ b) & OUTSIDE or not a & b & (LEVEL | ALONG)) for b in range(8)] for a in range(8)
]


def assign(
    candidates: Candidates,
    couplings: Sequence[Sequence[Coupling]],
    omission: Floats,
    leading: float,
) -> Ints:
    """The candidate of each label, or OMITTED at the cost `omission`.

    Candidates come label by label, the cheapest first, and labels by importance. Level ones
    stay `leading` lines apart.
    """
    search = _LocalSearch(candidates, couplings, omission, leading)
    labels = np.unique(candidates.label).tolist()
    for label in labels:
        search.insert(label)
    search.steps = 0
    for number in range(ROUNDS):
        before = search.total
        for run in _runs(couplings) if number < 2 else ():
            for orientation in ORIENTATIONS:
                search.turn(run, orientation)
        for label in labels:
            search.improve(label)
        for ring in couplings:
            search.align(ring)
        if search.total > before - LEAST_GAIN:
            break
    return np.array(search.choice, dtype=np.int64)


def count_unlike(orientations: Ints, couplings: Sequence[Sequence[Coupling]]) -> int:
    """How many close neighbours differ. A label that is left off has the orientation OMITTED."""
    own = orientations.tolist()
    pairs = ((own[t.one], own[t.other]) for ring in couplings for t in ring if t.strength > CLOSE)
    return sum(_UNLIKE[one][other] for one, other in pairs if OMITTED not in (one, other))


def _runs(couplings: Sequence[Sequence[Coupling]]) -> Iterator[list[int]]:
    """Runs of coupled neighbours: the strongly coupled, then those coupled at all."""
    for ring in couplings:
        found: dict[tuple[int, ...], None] = {}
        for least in CLOSE, 0.0:
            for chosen, group in groupby(ring, partial(_stronger, least)):
                if chosen and (run := list(group)):
                    found[run[0].one, *(coupling.other for coupling in run)] = None
        yield from map(list, found)


def _stronger(least: float, coupling: Coupling) -> bool:
    return coupling.strength > least


def _with_margins(candidates: Candidates, leading: float) -> Floats:
    """The boxes, taller for text of several lines: its own lines must be the closer together."""
    lines = np.array([text.count("\n") + 1 for text in candidates.text])
    is_level = candidates.orientation & LEVEL > 0
    boxes = candidates.boxes.copy()
    boxes[:, 2] += END_MARGIN * is_level * boxes[:, 3] / lines
    between = leading * (candidates.orientation & ALONG == 0)
    boxes[:, 3] *= 1 + np.maximum(BLOCK_MARGIN * (lines > 1), between) / lines
    return boxes


class _LocalSearch:
    def __init__(
        self,
        candidates: Candidates,
        couplings: Sequence[Sequence[Coupling]],
        omission: Floats,
        leading: float,
    ) -> None:
        self.label = candidates.label
        self.costs: list[float] = candidates.costs.tolist()
        self.orientation: list[int] = candidates.orientation.tolist()
        self.omission: list[float] = omission.tolist()
        self.first: list[int] = np.searchsorted(self.label, np.arange(len(omission) + 1)).tolist()
        one, other = overlapping(*[_with_margins(candidates, leading)] * 2)
        apart = self.label[one] != self.label[other]
        order = np.argsort(one[apart], kind="stable")
        self.conflicts: Ints = other[apart][order]
        self.conflicts_from: list[int] = np.searchsorted(
            one[apart][order], np.arange(len(self.costs) + 1)
        ).tolist()
        self.coupled: list[list[tuple[int, float]]] = [[] for _ in omission]
        for coupling in (coupling for ring in couplings for coupling in ring if coupling.strength):
            self.coupled[coupling.one].append((coupling.other, coupling.strength))
            self.coupled[coupling.other].append((coupling.one, coupling.strength))
        cheapest = np.tile(omission, (len(_UNLIKE), 1))
        for own, unlike in zip(cheapest, np.array(_UNLIKE)[:, candidates.orientation], strict=True):
            np.minimum.at(own, self.label[~unlike], candidates.costs[~unlike])
        self.cheapest: list[list[float]] = cheapest.tolist()  # by orientation and label
        self.choice = [OMITTED] * len(omission)
        self.chosen = np.zeros(len(self.costs), dtype=bool)
        self.blocked = np.zeros(len(self.costs), dtype=np.int64)  # by how many chosen candidates
        self.total, self.steps = sum(self.omission), 0
        self.journal: list[tuple[int, int]] = []  # labels that moved, and from where

    def insert(self, label: int) -> None:
        """Give the label its cheapest candidate that is free of conflicts."""
        best, least = OMITTED, self.omission[label]
        for candidate, blockers in self._options(label):
            if self.costs[candidate] >= least:
                break
            if not blockers and (cost := self._cost(label, candidate)) < least:
                best, least = candidate, cost
        self._move(label, best)

    def improve(self, label: int, chain: frozenset[int] = frozenset()) -> None:
        """Move the label to a cheaper candidate and reinsert those it ejects, if that pays.

        An ejected label with no free candidate may eject in turn, but none in the `chain`.
        """
        if self.steps > MOST_STEPS:
            return
        now, tries = self._cost(label, self.choice[label]), 0
        for candidate, blockers in self._options(label):
            if self.costs[candidate] > now - LEAST_GAIN or tries == MOST_TRIES:
                break
            if blockers > MOST_EVICTED or self._cost(label, candidate) > now - LEAST_GAIN:
                continue
            evicted = self._blocking_labels(candidate)
            if chain.intersection(evicted):
                continue
            mark, tries = self._mark(), tries + 1
            self._take(label, candidate, evicted)
            for other in evicted:
                self.insert(other)
                if self.choice[other] == OMITTED and not chain:
                    self.improve(other, frozenset([label]))
            if self._keep_if_better(mark):
                return

    def turn(self, run: Sequence[int], orientation: int) -> bool:
        """Give as many of these labels as possible one orientation, if that lowers the cost."""
        unlike = _UNLIKE[orientation]
        candidates = (self.choice[label] for label in run)
        if self.steps > MOST_STEPS or not any(
            p < 0 or unlike[self.orientation[p]] for p in candidates
        ):
            return False
        lower_bound = sum(self.cheapest[orientation][label] for label in run)
        if lower_bound > sum(self._cost(label, self.choice[label]) for label in run) - LEAST_GAIN:
            return False
        mark, members, displaced = self._mark(), set(run), list(run)
        for label in run:
            self._move(label, OMITTED)
        for label in run:
            options = [
                (self.costs[candidate] + EVICTION * blockers, candidate)
                for candidate, blockers in self._options(label)
                if blockers <= MOST_EVICTED and not unlike[self.orientation[candidate]]
            ]
            for _, candidate in sorted(options):
                if members.isdisjoint(evicted := self._blocking_labels(candidate)):
                    self._take(label, candidate, evicted)
                    displaced += evicted
                    break
        for label in sorted(set(displaced)):
            if self.choice[label] == OMITTED:
                self.insert(label)
        return self._keep_if_better(mark)

    def align(self, ring: Sequence[Coupling]) -> None:
        """Where neighbours differ, reorient the run on one side to match the other."""
        for i, coupling in enumerate(ring):
            if coupling.strength < LEAST_GAIN or not self._differ(coupling):
                continue
            for model, step in (coupling.one, 1), (coupling.other, -1):
                stretch, j = [coupling.other if step > 0 else coupling.one], i + step
                while 0 <= j < len(ring) and ring[j].strength > CLOSE and not self._differ(ring[j]):
                    stretch.append(ring[j].other if step > 0 else ring[j].one)
                    j += step
                if self.turn(stretch, self.orientation[self.choice[model]]):
                    break

    def _differ(self, coupling: Coupling) -> bool:
        one, other = self.choice[coupling.one], self.choice[coupling.other]
        return (
            OMITTED not in (one, other) and _UNLIKE[self.orientation[one]][self.orientation[other]]
        )

    def _options(self, label: int) -> Iterator[tuple[int, int]]:
        """The label's candidates, and how many chosen ones conflict with each."""
        first = self.first[label]
        return enumerate(self.blocked[first : self.first[label + 1]].tolist(), first)

    def _cost(self, label: int, candidate: int) -> float:
        if candidate == OMITTED:
            return self.omission[label]
        cost, unlike = self.costs[candidate], _UNLIKE[self.orientation[candidate]]
        for other, strength in self.coupled[label]:
            if self.choice[other] != OMITTED and unlike[self.orientation[self.choice[other]]]:
                cost += strength
        return cost

    def _conflicts(self, candidate: int) -> Ints:
        return self.conflicts[self.conflicts_from[candidate] : self.conflicts_from[candidate + 1]]

    def _blocking_labels(self, candidate: int) -> list[int]:
        """The placed labels that conflict with a candidate, the most important first."""
        if not self.blocked[candidate]:
            return []
        conflicts = self._conflicts(candidate)
        return sorted(self.label[conflicts[self.chosen[conflicts]]].tolist())

    def _take(self, label: int, candidate: int, evicted: list[int]) -> None:
        for other in evicted:
            self._move(other, OMITTED)
        self._move(label, candidate)

    def _move(self, label: int, candidate: int) -> None:
        if candidate != (old := self.choice[label]):
            self.total += self._cost(label, candidate) - self._cost(label, old)
            self.journal.append((label, old))
            self.steps += 1
            self._put(label, candidate)

    def _put(self, label: int, candidate: int) -> None:
        for which, change in (self.choice[label], -1), (candidate, 1):
            if which != OMITTED:
                self.chosen[which] = change > 0
                self.blocked[self._conflicts(which)] += change
        self.choice[label] = candidate

    def _mark(self) -> tuple[int, float]:
        return len(self.journal), self.total

    def _keep_if_better(self, mark: tuple[int, float]) -> bool:
        length, total = mark
        if self.total < total - 1e-6:
            return True
        # Each label goes straight back to where it first came from.
        for label, candidate in dict(reversed(self.journal[length:])).items():
            self._put(label, candidate)
        del self.journal[length:]
        self.total = total
        return False
