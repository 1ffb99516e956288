"""Leader lines: the last resort for an important label with no room beside its vertex."""

import math
from collections.abc import Iterable

import numpy as np

from roundel.model.arrays import Floats
from roundel.render.labels.candidates import CLEAR, Variants, ink_cost
from roundel.render.primitives.boxes import (
    Ink,
    boxes_at,
    clearance,
    discs_under,
    merged_discs,
    overhang,
    overlaps,
)
from roundel.render.primitives.layers import Lines, Paths
from roundel.render.primitives.text import LINE_HEIGHT

MOST_TRIES = 40  # more leaders would clutter the picture
# This many top-ranked labels get a leader rather than shrink below this share of their size.
GREATEST, NEARLY = 5, 0.78
DOT_SPACING = 0.2  # in font sizes
HEADINGS = np.linspace(0, math.tau, 20, endpoint=False) + 0.1
LENGTHS = np.array([0.8, 1.4, 2.2, 3.2])  # in font sizes
LONG_LENGTHS = np.geomspace(2, 40, 12)  # for the best ranked, if those do not reach a free spot
FEWER_LENGTHS = 6  # of those, for all but the very best: a pointer across the picture is clutter
ASSURED_SHARE = 0.1  # of the labels, which count as best ranked
# Costs, beside that of about 7 for lying on one edge.
LENGTH_COST = 2.0  # for each font size
OVERHANG_COST = 150.0  # for the drawing's whole side: a few such labels are not worth a wider page
EVICTION_COST = 20.0
HIDING_COST = 7.0  # for the first vertex that a label lies on


def add_leaders(
    boxes: Floats,
    variants: Variants,
    eligible: Iterable[int],
    obstacles: Floats,
    taken: Floats,
    ink: Ink,
    may_hide: int,
) -> tuple[Floats, dict[int, Floats]]:
    """The labels' boxes with some of the missing (NaN) ones placed, and the leader of each.

    Labels come by importance, with one variant each. One may displace a far less important one.
    The best ranked displace any that matter less, and may take a longer leader. So do
    the first `may_hide`, which may also lie on vertices other than theirs.
    """
    boxes, tries = boxes.copy(), 0
    leaders: dict[int, Floats] = {}
    assured = max(GREATEST, ASSURED_SHARE * len(variants.label)) if not may_hide else GREATEST
    for label in eligible:
        size, lines = float(variants.size[label]), int(variants.lines[label])
        least = NEARLY * LINE_HEIGHT * size * lines / 2 if label < GREATEST else 0
        if boxes[label, 3] > least or ((tries := tries + 1) > MOST_TRIES and label >= assured):
            continue
        insists = label < assured and np.isnan(boxes[label, 0])
        longer = LONG_LENGTHS[: None if label < GREATEST else FEWER_LENGTHS]
        for lengths in (LENGTHS, longer)[: 1 + insists]:
            disc = obstacles[variants.subject[label]]
            texts, strokes = _leader_candidates(disc, variants.width[label], size, lines, lengths)
            reach = 2 * (texts[0, 2] + texts[0, 3]) + (lengths[-1] + 1) * size + disc[2]
            costs = ink_cost(ink, texts) + LENGTH_COST * 2 * strokes[:, 2] / size
            costs += OVERHANG_COST * overhang(texts, ink.bounds)
            others = _others_within(obstacles, disc, reach)
            apart = np.linalg.norm(boxes[:, :2] - disc[:2], axis=1)
            near = np.flatnonzero((apart < reach + boxes[:, 2]) & (np.arange(len(boxes)) != label))
            hit = overlaps(texts, boxes[near]) | overlaps(strokes, boxes[near])
            barred = (overlaps(texts, taken) | overlaps(strokes, taken)).any(axis=1)
            if label < may_hide or insists:
                barred |= (hit & (near < label)).any(axis=1)
            else:
                barred |= (hit & (near <= 2 * label)).any(axis=1) | (hit.sum(axis=1) > 1)
            if label < may_hide:
                hidden = discs_under(np.vstack([texts[~barred], strokes[~barred]]), others)
                costs[~barred] += HIDING_COST * np.sqrt(hidden.reshape(2, -1).sum(axis=0))
                others = _others_within(obstacles[variants.subject[:may_hide]], disc, reach)
            else:
                costs += EVICTION_COST * hit.sum(axis=1)
            others = merged_discs(others, size / 2)
            barred |= clearance(texts, others, size) < CLEAR * size
            passes_vertex = clearance(strokes, others, size) < 0
            costs += EVICTION_COST * passes_vertex
            barred |= passes_vertex & (lengths is LENGTHS)
            if not barred.all():
                best = np.argmin(np.where(barred, np.inf, costs))
                boxes[near[hit[best]]], boxes[label] = np.nan, texts[best]
                taken = np.vstack([taken, strokes[best], texts[best]])
                leaders[label] = np.append(strokes[best], size)
                break
    return boxes, leaders


def dotted(leaders: Iterable[Floats], color: str) -> Lines:
    """Rows of dots, which no edge looks like. A leader is a thin box and a font size."""
    dots, widths = [], []
    for x, y, half, _, cos, sin, size in leaders:
        count = int(2 * half / (DOT_SPACING * size))
        along = half * (2 * (np.arange(count)[:, None] + [0.45, 0.55]) / count - 1)
        dots += list([x, y] + along[..., None] * [cos, sin])
        widths += [0.1 * size] * count
    return Lines("pointers", Paths.of(dots), np.array(widths), color)


def _leader_candidates(
    disc: Floats, width: float, size: float, lines: int, lengths: Floats
) -> tuple[Floats, Floats]:
    """Boxes for a label all round its vertex, and the thin boxes of the leaders to them."""
    heading = np.tile(np.column_stack([np.cos(HEADINGS), np.sin(HEADINGS)]), (len(lengths), 1))
    half = np.repeat(lengths, len(HEADINGS))[:, None] * size / 2
    middle = disc[:2] + (disc[2] + half) * heading
    candidates = boxes_at(middle + half * heading, width, size, 0.0, lines)
    steep = np.abs(heading[:, 1]) > 0.8
    candidates[:, :2] += candidates[:, 2:4] * np.sign(heading) * np.column_stack([~steep, steep])
    return candidates, np.hstack([middle, half, np.full_like(half, 0.1 * size), heading])


def _others_within(discs: Floats, own: Floats, reach: float) -> Floats:
    apart = np.hypot(discs[:, 0] - own[0], discs[:, 1] - own[1])
    return np.asarray(discs[(apart < reach + discs[:, 2]) & (apart > 0)])
