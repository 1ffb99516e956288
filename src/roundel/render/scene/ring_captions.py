"""The rings' captions: along the clearest ray, each in a gap of its circle, as on a contour map."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from roundel.model.arrays import Bools, Floats
from roundel.model.geometry import polar_points, wrapped
from roundel.render.appearance.colors import Theme
from roundel.render.appearance.ring_text import MOST_WITH_UNIT, without_repeated_unit
from roundel.render.primitives.boxes import (
    Ink,
    boxes_at,
    clearance,
    moved_aside,
    overlapping,
    overlaps,
    padded,
    text_in,
    touching,
)
from roundel.render.primitives.layers import Layer, Texts
from roundel.render.primitives.shape import Shape
from roundel.render.primitives.text import LINE_HEIGHT, printable, shortened, text_width
from roundel.render.scene.caption_plates import REACH, caption_plates
from roundel.render.scene.captions import LONGEST_CAPTION
from roundel.render.scene.rings import Band, Tick, next_round_step
from roundel.rings.assignment import BEYOND

RAYS = 144  # that are tried
LONGEST_LEVEL = 7  # a ring's caption of more characters follows its ring
LEAST_PITCH = 1.4  # from ring to ring, in font sizes
FARTHEST_SLIDE = 9.0  # from the ray, in font sizes
ASTRAY = 0.42  # of the way to the next ring, from which on a caption could be that ring's
MARGIN = 0.45  # round a caption, in font sizes, in which it crowds another; twice that, a label
# Where a caption may stand, in its own depths outward from its ring and heights along it; the cost.
SHIFTS = np.array(
    [
        *[(0, 0, 0), (0, 0.5, 5), (0, -0.5, 5), (0.6, 0, 12), (0.85, 0, 17), (1.15, 0, 25)],
        *[(-0.6, 0, 12.5), (-0.85, 0, 18), (-1.15, 0, 26)],
    ]
)
BAND_SHIFTS = np.array(
    [(0, 0, 0), (0.7, 0, 6), (1.2, 0, 9), (1.8, 0, 14), (2.4, 0, 19), (3, 0, 25)]
)
# Costs:
ON_EDGES, EACH_EDGE = 8.0, 4.5  # more than a label pays, since the plate hides them
MANY_EDGES = 8  # in a mesh of more, one place is as good as another
NEAR_VERTEX = 20.0  # there it could be taken for a label, and takes a label's place
ON_LABEL, NEAR_LABEL, NEAR_CAPTION = 16.0, 4.0, 12.0
OMITTED = 80.0
OFF_AXIS, SLIDE = 30.0, 1.0  # for leaving the ray, and for each font size along the ring
BARE, BARE_AMONG_NUMBERS = 3.5, 10.0  # for a number without its unit; it may pass for a label
FEWEST_BARE = 5  # fewer numbers make no axis that the eye finds, and cost as much as these
OFF_BAND = 6.0  # for a band's caption, by its distance from the band, or from the top of that
OFF_PAGE = 1.0  # for each font size by which the page would have to grow
NOT_UPWARD = 1.0  # for a level ray; an axis is looked for above the centre, or at a fan's side


@dataclass(frozen=True, eq=False)
class Surroundings:
    """Captions keep off the discs `obstacles` and the boxes `walls`, and avoid the rest."""

    shape: Shape
    obstacles: Floats
    walls: Floats
    labels: Floats  # the boxes that they prefer
    has_numbers: bool  # as labels
    ink: Ink


class _Axis(NamedTuple):
    cost: float
    texts: list[str]
    boxes: Floats
    radii: Floats  # of the rings that they name


def ring_captions(
    ticks: Sequence[Tick], around: Surroundings, size: float, theme: Theme
) -> tuple[list[Layer], Floats]:
    """Their layers and their boxes."""
    shape, radii = around.shape, np.array([tick.radius for tick in ticks])
    spaced = set(_spaced_rings(radii, LEAST_PITCH * size))
    spaced |= {i for i, one in enumerate(ticks) if one.band or one.text in BEYOND}
    said = {
        i: shortened(printable(one.text), LONGEST_CAPTION)
        for i, one in enumerate(ticks)
        if one.text and i in spaced
    }
    rings = [i for i in said if ticks[i].band is None]
    texts = [said[i] for i in rings]
    if shape.on_lines or not rings:
        widths = _widths(texts, size)
        centres = shape.lines[rings, 0] - np.outer(widths / 2 + size, [1, 0])
        boxes, named = boxes_at(centres, widths, size, 0.0), None
    else:
        _, texts, boxes, named = _best_axis(texts, radii, rings, around, size)
    on_rings = len(texts)
    for i, text in said.items():
        if band := ticks[i].band:
            box = _band_box(band, text, boxes, around, size)
            texts, boxes = texts + [text] * len(box), np.vstack([boxes, box])
    colors = [theme.axis] * on_rings + [theme.muted] * (len(texts) - on_rings)
    lines = [
        line
        for text, box, color in zip(texts, boxes, colors, strict=True)
        for line in text_in(box, text, color, bold=True)
    ]
    plates = caption_plates(boxes[:on_rings], named, size, theme)
    return [*plates, Texts("ring-captions", lines)], boxes


def _best_axis(
    texts: list[str], radii: Floats, rings: list[int], around: Surroundings, size: float
) -> _Axis:
    """The captions in full or, where that would crowd, with their unit said only once."""
    bare = without_repeated_unit(texts)
    if len(texts) >= MOST_WITH_UNIT and not around.has_numbers:
        return _axis(bare, radii, rings, around, size)
    full = _axis(texts, radii, rings, around, size)
    price = (BARE_AMONG_NUMBERS if around.has_numbers else BARE) * max(len(texts) - 1, FEWEST_BARE)
    if bare == texts or full.cost <= price:
        return full
    short = _axis(bare, radii, rings, around, size)
    return short if short.cost + price < full.cost else full


def _axis(
    texts: list[str], radii: Floats, rings: list[int], around: Surroundings, size: float
) -> _Axis:
    """The cheapest ray. Captions that must leave their rings all do so to the same side."""
    shape, rays = around.shape, _rays(around.shape)
    level = np.array([len(text) <= LONGEST_LEVEL for text in texts])
    boxes = _boxes(radii[rings], _widths(texts, size), level, rays, SHIFTS, size)
    if not shape.is_round:  # along a fan's side they stand outside it, where the rings end
        outward = np.array([-math.sin(rays[0]), math.cos(rays[0])])
        boxes[:, 0] = moved_aside(boxes[:, 0], outward, MARGIN * size / 2)
    # A caption that leaves its ring must still be nearer to it than to the next.
    gaps = np.diff(radii, prepend=0, append=np.inf)
    away = np.linalg.norm(boxes[..., :2], axis=-1) - radii[rings, None, None]
    room = np.where(away > 0, gaps[1:][rings, None, None], gaps[:-1][rings, None, None])
    astray = (np.abs(away) > ASTRAY * room) & (SHIFTS[:, 0] != 0)
    costs = _costs(boxes, astray, around, size) + SHIFTS[:, 2]
    aside = 1 - np.cos(rays[0] - rays) if shape.is_round else 4 * np.sqrt(rays[0] - rays)
    may_slide = shape.is_round and shape.guides is None
    axes = []
    for side in SHIFTS[:, 0] >= 0, SHIFTS[:, 0] <= 0:
        chosen, least = _along_each_ray(boxes[:, :, side], costs[:, :, side], size)
        total = (np.minimum(least, OMITTED) + NOT_UPWARD * aside).sum(axis=0)
        # The layout of a scale keeps the first ray free of vertices.
        is_kept_free = shape.guides is not None and np.isfinite(least[:, 0]).all()
        ray = 0 if is_kept_free else int(np.argmin(total))
        own = np.where(np.isfinite(least[:, ray, None]), chosen[:, ray], np.nan)
        if may_slide:
            arcs = np.abs(wrapped(rays - rays[ray])) * radii[rings, None] / size
            detours = np.where(arcs < FARTHEST_SLIDE, OFF_AXIS + SLIDE * arcs, np.inf)
            own = _slid(own, least[:, ray], boxes, costs + detours[..., None], size)
        kept = np.flatnonzero(~np.isnan(own[:, 0]))
        said = [texts[row] for row in kept]
        axes.append(_Axis(float(total[ray]), said, own[kept], radii[rings][kept]))
    return min(axes, key=lambda axis: axis.cost)


def _slid(chosen: Floats, least: Floats, boxes: Floats, costs: Floats, size: float) -> Floats:
    """The chosen boxes, but for those that have a cheaper place a little way along their rings."""
    chosen = chosen.copy()
    for row in np.flatnonzero(costs.min(axis=(1, 2)) < least).tolist():
        cheaper = costs[row] < least[row]
        places, others = boxes[row][cheaper], np.delete(chosen, row, axis=0)
        free = ~overlaps(padded(places, MARGIN * size), others).any(axis=1)
        if free.any():
            chosen[row] = places[free][costs[row][cheaper][free].argmin()]
    return chosen


def _band_box(band: Band, text: str, taken: Floats, around: Surroundings, size: float) -> Floats:
    """A level box beside a band's arc, or at the top of a whole band; no rows if none fits."""
    rays, widths = _rays(around.shape), _widths([text], size)
    if band.arc is not None:  # its end may lie outside a fan
        rays = band.arc[0] + np.linspace(-math.pi, math.pi, 2 * RAYS)
    boxes = _boxes(np.array([band.middle]), widths, np.array([True]), rays, BAND_SHIFTS, size)[0]
    barred = np.asarray(touching(padded(boxes, MARGIN * size)[:, :, None], taken).any(axis=-1))
    if band.arc is None:
        distance = np.sqrt(np.abs(wrapped(rays - rays[0])) * band.middle / widths)[:, None]
        aside = OFF_BAND * distance + BAND_SHIFTS[:, 2]
    else:
        end = polar_points(np.array([band.middle]), np.array(band.arc[:1]))
        discs = np.vstack([band.discs(), np.append(end, band.outer - band.middle)])
        gap = clearance(boxes.reshape(-1, 6), discs, 3 * size).reshape(barred.shape) / size
        barred |= (gap < MARGIN / 2) | (gap > 2)
        aside = OFF_BAND * gap + np.sqrt(np.linalg.norm(boxes[..., :2] - end, axis=-1) / widths)
    costs = _costs(boxes, barred, around, size) + aside
    best = [int(np.argmin(costs))] if np.isfinite(costs.min()) else []
    return np.asarray(boxes.reshape(-1, 6)[best])


def _rays(shape: Shape) -> Floats:
    return np.linspace(*shape.span[::-1], RAYS, endpoint=not shape.is_round)


def _widths(texts: Sequence[str], size: float) -> Floats:
    return np.array([text_width(text, size, True) for text in texts])


def _boxes(
    radii: Floats, widths: Floats, level: Bools, rays: Floats, shifts: Floats, size: float
) -> Floats:
    """A box for each caption, ray and shift."""
    height, ray = LINE_HEIGHT * size, rays[:, None]
    widths, level = widths[:, None, None], level[:, None, None]
    across = np.hypot(height * np.sin(ray), (widths + size / 2) * np.cos(ray))
    depth = np.where(level, across, height) + 0.2 * size
    at = radii[:, None, None] + depth * shifts[:, 0] + 1j * height * shifts[:, 1]
    at = at * np.exp(1j * ray)
    turn = np.where(level, 0.0, ray + math.pi / 2)
    return boxes_at(np.stack([at.real, at.imag], axis=-1), widths, size, turn)


def _costs(boxes: Floats, barred: Bools, around: Surroundings, size: float) -> Floats:
    """What each box hides or crowds; infinite where it is `barred`, or on a vertex or a wall."""
    costs, rows = np.full(barred.size, np.inf), np.flatnonzero(~barred)
    every = boxes.reshape(-1, 6)[rows]
    room = clearance(every, around.obstacles, 1.5 * size) / size
    room[overlapping(every, around.walls)[0]] = 0
    free = room > REACH.max()
    rows, every, room = rows[free], every[free], room[free]
    box, label = overlapping(padded(every, 2 * MARGIN * size), around.labels)
    crowding = np.where(touching(every[box], around.labels[label]), ON_LABEL, NEAR_LABEL)
    outside = np.abs(every[:, :2] - every[:, :2].clip(*around.shape.bounds.corners)).max(axis=1)
    under = around.ink.under(padded(every, MARGIN * size / 2))
    costs[rows] = (
        NEAR_VERTEX * (1 - room / 1.5) ** 2
        + np.bincount(box, crowding, len(every))
        + ON_EDGES * np.minimum(2 * under, 1)
        + EACH_EDGE * np.minimum(under, MANY_EDGES)
        + OFF_PAGE * outside / size
    )
    return costs.reshape(barred.shape)


def _along_each_ray(boxes: Floats, costs: Floats, size: float) -> tuple[Floats, Floats]:
    """For each caption and ray, the cheapest box that is clear of the last one, and its cost."""
    every, last = np.arange(RAYS), np.full((RAYS, 6), np.nan)
    chosen, least = [], []
    for own, cost in zip(boxes, costs, strict=True):
        cost = cost + NEAR_CAPTION * touching(padded(own, MARGIN * size), last[:, None])
        cost[touching(own + 2 * size * REACH, last[:, None])] = np.inf
        best = cost.argmin(axis=1)
        chosen.append(own[every, best])
        least.append(cost[every, best])
        last = np.where(np.isfinite(least[-1])[:, None], chosen[-1], last)
    return np.array(chosen), np.array(least)


def _spaced_rings(radii: Floats, least: float) -> list[int]:
    """Every ring, or every 2nd, 5th, 10th and so on, such that captions have room."""
    step, usual = 1, float(np.median(np.diff(radii))) if len(radii) > 1 else least
    while step * usual < least and step < len(radii):
        step = next_round_step(step)
    rings, last = [], 0.0
    for ring in range(0, len(radii), step):
        if radii[ring] - last >= 0.85 * least:
            rings.append(ring)
            last = radii[ring]
    return rings
