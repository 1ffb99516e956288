"""The band of what no root reaches: one ring for small components, or else lanes of rings."""

import math

from roundel.model.arrays import Bools
from roundel.rings.walks import Neighbours, distances

FULL_RING = 450  # vertices; more merge into a line on a page
LONGEST_ROW = 1_200  # vertices; so many small dots, without labels, still fit one ring
MOST_LANES = 3  # for components with edges, and again for isolated vertices; more take the page
FEW_ISOLATED = 100  # vertices; so many stand among the centres of the last lane
LONGEST_SPAN = 24  # places in a row; components with longer edges would smear one ring
SPAN_SHARE = 0.08  # of a long row, which an edge may span all the same
# A band is crowded with more vertices than this, unless the rings hold too few to make a picture.
MOST_IN_OPEN_BAND, FEWEST_RANKED = 40, 12
# Beside so many vertices, whose own labels need the page, more than that number crowd it.
MANY_RANKED, MOST_BESIDE_MANY = 100, 15


def is_crowded(ranked: Bools) -> bool:
    """Whether the band is mere context: counted, and drawn as small dots without labels."""
    most = MOST_BESIDE_MANY if ranked.sum() >= MANY_RANKED else MOST_IN_OPEN_BAND
    return bool((~ranked).sum() > most and ranked.sum() >= FEWEST_RANKED)


def in_a_row(
    neighbours: Neighbours, parts: list[list[int]], curved: bool = True
) -> list[list[int]] | None:
    """Each component in an order that keeps its edges short, or None if one ring is too little."""
    if (count := sum(map(len, parts))) > LONGEST_ROW:
        return None
    longest = max(LONGEST_SPAN, SPAN_SHARE * count) if curved else 1
    row = [_depth_first(neighbours, part) for part in parts]
    place = {v: i for part in row for i, v in enumerate(part)}
    spans = (place[w] - place[v] for v in place for w in neighbours[v])
    return row if max(spans, default=0) <= longest else None


def _depth_first(neighbours: Neighbours, part: list[int]) -> list[int]:
    """Preorder from a far end, short branches first. The arcs of a tree then do not cross."""
    start = list(distances(neighbours, part[:1]))[-1]
    from_end = distances(neighbours, [list(distances(neighbours, [start]))[-1]])
    seen: dict[int, None] = {}
    stack = [start]
    while stack:
        if (v := stack.pop()) not in seen:
            seen[v] = None
            stack += sorted(neighbours[v], key=lambda w: (from_end[w], -len(neighbours[w]), -w))
    return list(seen)


def in_lanes(parts: list[list[int]]) -> list[list[list[int]]]:
    """Components of falling size, whole and in their order, in lanes from the inside out."""
    if sum(map(len, parts)) <= FULL_RING:
        return [parts]
    linked = [part for part in parts if len(part) > 1]
    if len(parts) - len(linked) <= FEW_ISOLATED:
        return _shared_out(parts)
    return [*_shared_out(linked), *_shared_out(parts[len(linked) :])]


def _shared_out(parts: list[list[int]]) -> list[list[list[int]]]:
    """Lanes that are about equally full. A component's centre has a ring to itself."""
    loads = [max(len(part) - 1, 1) for part in parts]
    total, before = sum(loads), 0
    count = min(math.ceil(total / FULL_RING), MOST_LANES)
    lanes: dict[int, list[list[int]]] = {}
    for part, load in zip(parts, loads, strict=True):
        lanes.setdefault(count * before // total, []).append(part)
        before += load
    return list(lanes.values())
