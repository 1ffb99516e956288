"""The last resort for an important label with no room beside its vertex: a pointer from afar."""

import math

import numpy as np

from roundel.model.arrays import Floats
from roundel.render.boxes import Discs, Ink, boxes_at, overlaps
from roundel.render.scene import Lines, Paths

# Only the most important labels get one, or pointers would crowd the picture.
MOST_TRIES = 30
LEADING_SHARE, FEWEST_LEADING = 0.2, 12
DOT_SPACING = 0.2  # in font sizes
HEADINGS = np.linspace(0, math.tau, 20, endpoint=False) + 0.1
LENGTHS = np.array([0.9, 1.6, 2.5, 3.6])  # in font sizes
# Costs, beside that of about 1 for lying on one edge.
LENGTH_COST = 1.0  # for each font size
EVICTION_COST = 20.0


def lead_out(
    boxes: Floats,
    widths: Floats,
    vertices: list[int],
    discs: Floats,
    obstacles: Discs,
    taken: Floats,
    ink: Ink,
    size: float,
) -> tuple[Floats, Floats]:
    """The labels' boxes with some of the missing (NaN) ones placed, and the pointers to them.

    Labels come by importance. One may displace another that matters much less, which then gets
    a try of its own.
    """
    boxes, pointers, tries = boxes.copy(), [], 0
    heading = np.tile(np.column_stack([np.cos(HEADINGS), np.sin(HEADINGS)]), (len(LENGTHS), 1))
    length = np.repeat(LENGTHS, len(HEADINGS))[:, None] * size
    for label, vertex in enumerate(
        vertices[: max(FEWEST_LEADING, int(LEADING_SHARE * len(vertices)))]
    ):
        if not np.isnan(boxes[label, 0]):
            continue
        if (tries := tries + 1) > MOST_TRIES:
            break
        start = discs[vertex, :2] + discs[vertex, 2] * heading
        end = start + length * heading
        places = boxes_at(end, widths[label], size, 0.0)
        steep = np.abs(heading[:, 1]) > 0.8
        places[:, :2] += places[:, 2:4] * np.sign(heading) * np.column_stack([~steep, steep])
        lines = np.hstack(
            [(start + end) / 2, length / 2, np.full_like(length, 0.1 * size), heading]
        )
        costs = 2 * np.sqrt(ink.under(places) + 0.3) + LENGTH_COST * length[:, 0] / size
        reach = widths[label] + (LENGTHS[-1] + 2) * size + discs[vertex, 2] + boxes[:, 2]
        near = np.flatnonzero(np.linalg.norm(boxes[:, :2] - discs[vertex, :2], axis=1) < reach)
        hit = overlaps(places, boxes[near]) | overlaps(lines, boxes[near])
        barred = (
            (obstacles.clearance(places, size) < 0.25 * size)
            | (obstacles.clearance(lines, size, but=vertex) < 0)
            | (overlaps(places, taken) | overlaps(lines, taken)).any(axis=1)
            | (hit & (near <= 2 * label)).any(axis=1)
            | (hit.sum(axis=1) > 1)
        )
        if not barred.all():
            best = np.argmin(np.where(barred, np.inf, costs + EVICTION_COST * hit.sum(axis=1)))
            boxes[near[hit[best]]], boxes[label] = np.nan, places[best]
            taken = np.vstack([taken, lines[best], places[best]])
            pointers.append([start[best], end[best]])
    return boxes, np.array(pointers).reshape(-1, 2, 2)


def dotted(pointers: Floats, size: float, color: str) -> Lines:
    """The pointers as rows of dots, which no edge looks like."""
    dots = []
    for start, end in pointers:
        count = int(math.dist(start, end) / (DOT_SPACING * size))
        shares = (np.arange(count)[:, None] + [0.45, 0.55]) / count
        dots += list(start + shares[..., None] * (end - start))
    return Lines("pointers", Paths.of(dots), np.full(len(dots), 0.09 * size), color)
