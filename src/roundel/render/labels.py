"""Where the vertices' labels go: clear of each other and of every vertex, and off the edges.

Each label has a few places, each with a cost. The most important label chooses first; then
labels that came off badly may ask a neighbour to move.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.render.boxes import Discs, Ink, boxes_at, overlaps
from roundel.render.leaders import lead_out
from roundel.render.scene import Anchor
from roundel.render.text import LINE_HEIGHT, text_width

# Level text goes in one of these directions from its vertex; two more places lie along the ray.
DIRECTIONS = np.radians([0, 180, 90, 270, 30, 150, 210, 330, 60, 120, 240, 300])
DIRECTION_COSTS = np.array([0, 0, 0.15, 0.2, 0.25, 0.25, 0.3, 0.3, 0.35, 0.35, 0.4, 0.4])
OUTWARD, INWARD = len(DIRECTIONS), len(DIRECTIONS) + 1
GAP = 0.14  # from a vertex to its label's box, in font sizes
# Costs, beside that of about 1 for lying on one edge.
INWARD_COST = 0.5  # there is more room, and less ink, farther out
ODD_ONE_OUT = 1.6  # a label turned unlike the rest of its ring
AMBIGUOUS = 3.0  # a label that is as near to another vertex as to its own
WORTH_ASKING = 0.6  # the least gain for which a neighbour is asked to move
LEFT_OFF = 1e3
# Past this many labels, they may cover only a share of the picture, or they would hide it.
ALWAYS_TRIED = 400
MOST_COVER = 0.035
MOST_TRIED = 20_000
MOST_REFINED = 1_000


@dataclass(frozen=True, eq=False)
class Labels:
    vertices: Ints
    boxes: Floats
    anchors: Sequence[Anchor]
    on_ink: Bools
    pointers: Floats  # (start, end) of the lines to labels that stand apart
    left_off: int


def place_labels(
    texts: Sequence[str],
    importance: Ints,
    ring: Ints,
    discs: Floats,
    obstacles: Discs,
    taken: Floats,
    ink: Ink,
    size: float,
) -> Labels:
    """Labels for the vertices `discs`, which are also the first of the `obstacles`."""
    wanted = importance[np.array([bool(text) for text in texts], dtype=bool)[importance]]
    widths = np.array([text_width(texts[v], size) for v in wanted[:MOST_TRIED].tolist()])
    tried = _worth_trying(widths, ring[wanted[:MOST_TRIED]] == ring.max(initial=0), discs, size)
    vertices, widths = wanted[:MOST_TRIED][tried], widths[tried]
    places = _places(discs[vertices], widths, size)
    costs = 2 * np.sqrt(ink.under(places) + 0.3) + _habits(discs, ring, vertices, widths, size)
    for i, vertex in enumerate(vertices.tolist()):
        room = obstacles.clearance(places[i], 0.6 * size, but=vertex)
        costs[i] += np.where(room < 0.03 * size, np.inf, AMBIGUOUS * (1 - room / (0.6 * size)) ** 2)
        costs[i, overlaps(places[i], taken).any(axis=1)] = np.inf
    beside = _Seating(places, costs).solve()
    boxes, pointers = lead_out(
        beside, widths, vertices.tolist(), discs, obstacles, taken, ink, size
    )
    seated = np.flatnonzero(~np.isnan(boxes[:, 0]))
    boxes = boxes[seated]
    # Text is held at the end that is nearest to its vertex, in case its font is narrower.
    ahead = ((boxes[:, :2] - discs[vertices[seated], :2]) * boxes[:, 4:]).sum(axis=1)
    anchors: list[Anchor] = [
        "start" if lead > 0.1 else "end" if lead < -0.1 else "middle" for lead in ahead.tolist()
    ]
    on_ink = ink.under(boxes) > 0
    return Labels(vertices[seated], boxes, anchors, on_ink, pointers, len(wanted) - len(seated))


def _worth_trying(widths: Floats, outermost: Bools, discs: Floats, size: float) -> Bools:
    """The most important labels, and those of the outer ring, which hide nothing."""
    area = math.pi * float((discs[:, :2] ** 2).sum(axis=1).max(initial=0))
    covered = np.cumsum(np.where(outermost, 0, widths * size))
    return (np.arange(len(widths)) < ALWAYS_TRIED) | (covered <= MOST_COVER * area) | outermost


def _places(discs: Floats, widths: Floats, size: float) -> Floats:
    """The boxes that each label may take, of the shape (labels, places, 6)."""
    centre, away = discs[:, None, :2], discs[:, 2, None, None] + GAP * size
    half = boxes_at(discs[:, :2], widths, size, 0.0)[:, None, 2:4]
    heading = np.column_stack([np.cos(DIRECTIONS), np.sin(DIRECTIONS)]).round(9)
    level = centre + away * heading + half * np.sign(heading)
    ray = np.arctan2(discs[:, 1], discs[:, 0])[:, None] + [0, math.pi]
    along = centre + (away + half[..., :1]) * np.stack([np.cos(ray), np.sin(ray)], axis=-1)
    widths = widths[:, None]
    return np.hstack([boxes_at(level, widths, size, 0.0), boxes_at(along, widths, size, ray)])


def _habits(discs: Floats, ring: Ints, vertices: Ints, widths: Floats, size: float) -> Floats:
    """What each place costs before anything is in its way."""
    ray = np.arctan2(discs[vertices, 1], discs[vertices, 0])
    off_centre = np.hypot(*discs[vertices, :2].T) > 0
    facing = np.cos(DIRECTIONS - ray[:, None]) * off_centre[:, None]
    costs = np.zeros((len(vertices), INWARD + 1))
    costs[:, :OUTWARD] = DIRECTION_COSTS + INWARD_COST * (1 - facing) / 2
    costs[:, INWARD] = INWARD_COST + 0.3
    own = ring[vertices]
    for number in np.unique(own).tolist():
        mates = np.flatnonzero(own == number)
        radius = float(np.hypot(*discs[vertices[mates[0]], :2]))
        outermost = number == ring.max()
        if _is_crowded(ray[mates], radius, widths[mates], size, 0.2 if outermost else 0.45):
            costs[mates, :OUTWARD] += ODD_ONE_OUT * (3 if outermost else 1)
            costs[mates, INWARD] += ODD_ONE_OUT * outermost
        else:
            costs[mates, OUTWARD:] += ODD_ONE_OUT
    costs[~off_centre, OUTWARD:] = np.inf
    return costs


def _is_crowded(ray: Floats, radius: float, widths: Floats, size: float, share: float) -> bool:
    """Whether more than a share of the ring's labels would hit the next if all were level."""
    if len(ray) < 6 or np.median(widths) < 1.5 * size:  # short text gains nothing by turning
        return False
    order = np.argsort(ray)
    x, y, width = radius * np.cos(ray[order]), radius * np.sin(ray[order]), widths[order]
    beside = np.abs(x - np.roll(x, 1)) < (width + np.roll(width, 1)) / 2
    return bool((beside & (np.abs(y - np.roll(y, 1)) < 1.2 * LINE_HEIGHT * size)).mean() > share)


class _Seating:
    """Chooses a place for each label, or -1, so that no two overlap. Labels come by importance."""

    def __init__(self, places: Floats, costs: Floats) -> None:
        self.places, self.costs = places, costs
        self.choice = np.full(len(places), -1)
        self.boxes = np.full((len(places), 6), np.nan)
        self.centre = places[:, :2, :2].mean(axis=1)
        self.x, self.y = self.centre.T.copy()
        spread = np.linalg.norm(places[..., :2] - self.centre[:, None], axis=2)
        self.reach = (spread + places[..., 2] + places[..., 3]).max(axis=1)
        self._near: dict[int, Ints] = {}

    def solve(self) -> Floats:
        """The box of each label; NaN for those left off."""
        possible = np.flatnonzero(np.isfinite(self.costs).any(axis=1)).tolist()
        for label in possible:
            self._seat(label, self._best_free(label))
        for _ in range(3):
            if not sum(self._improve(label) for label in possible[:MOST_REFINED]):
                break
        return self.boxes

    def _cost(self, label: int) -> float:
        place = self.choice[label]
        # Leaving off a more important label is worse.
        return float(self.costs[label, place] if place >= 0 else LEFT_OFF * (1 + 1 / (label + 1)))

    def _seat(self, label: int, place: int) -> None:
        self.choice[label] = place
        self.boxes[label] = self.places[label, place] if place >= 0 else np.nan

    def _blockers(self, label: int) -> tuple[Ints, Bools]:
        """The seated labels nearby, and which of them lie on each of this one's places."""
        if label not in self._near:
            apart = np.hypot(self.x - self.x[label], self.y - self.y[label])
            apart[label] = np.inf
            self._near[label] = np.flatnonzero(apart < self.reach + self.reach[label])
        near = self._near[label][self.choice[self._near[label]] >= 0]
        return near, overlaps(self.places[label], self.boxes[near])

    def _best_free(self, label: int) -> int:
        costs = np.where(self._blockers(label)[1].any(axis=1), np.inf, self.costs[label])
        return int(np.argmin(costs)) if np.isfinite(costs.min()) else -1

    def _improve(self, label: int) -> bool:
        """Take a better place, if those who are on it lose less by moving than this one gains."""
        old, before = int(self.choice[label]), self._cost(label)
        better = np.flatnonzero(self.costs[label] < before - WORTH_ASKING)
        if not len(better):
            return False
        near, blocked = self._blockers(label)
        for place in better[np.argsort(self.costs[label, better], kind="stable")].tolist():
            movers = near[blocked[place]].tolist()
            if len(movers) > 2:
                continue
            seats = self.choice[movers].tolist()
            total = before + sum(map(self._cost, movers))
            self._seat(label, place)
            for mover in movers:
                self._seat(mover, self._best_free(mover))
            if self._cost(label) + sum(map(self._cost, movers)) < total - 1e-6:
                return True
            for who, seat in zip([label, *movers], [old, *seats], strict=True):
                self._seat(who, seat)
        return False
