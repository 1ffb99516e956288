"""Label selection: which labels to try, and how large, when a page cannot show them all."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.render.appearance.encoding import Encoding
from roundel.render.primitives.shape import Shape
from roundel.render.primitives.text import LINE_HEIGHT, USUAL_ADVANCE

ALWAYS_TRIED = 400  # up to this many labels all are tried; of more, only a selection
MOST_TRIED = 20_000
LEAST_ROOM = 0.8  # in font sizes, to the next vertex; with less, a label is ambiguous
# A large graph is labelled in full if its edges seldom cross, this share of its vertices has room,
# and the labels cover little of the disk. Otherwise they may cover only a small share of it.
MOST_HAVE_ROOM = 0.85
LITTLE_COVER, MOST_COVER = 0.15, 0.035
MOST_GROWTH, MOST_GROWN = 2.2, 2_000  # limits on the enlargement, and on the labels it is for
# Where only some can be shown, more than these, or than cover this share, are noise. Only the
# first few are large.
MOST_READABLE, READABLE_COVER, MOST_LARGE = 70, 0.1, 12
# Labels that are mostly digits, and longer than a serial number, tell little: only hubs get them.
MOST_CODES, SHORT_CODE = 20, 3
MOST_OPEN_CODES = 200  # but up to so many are all tried, unless the graph is a tangle
# Of more than so many labels, only some are shown if all would cover this share of the disk.
FEWEST_CROWDED, CROWDED_COVER = 100, 0.28
# Where edges seldom cross, all are shown in fine print instead, if they then cover a share of the
# disk in this range. The drawing is then so many font sizes wide, or as few as let them cover the
# last share.
FINE_COVER, FINE_FONTS, FINE_FILL = (0.094, 0.275), 120, 0.2
# The first few prominent labels go by rank. Each later one goes to the best ranked vertex that is
# at least this share of the radius away from the others.
ALWAYS_PROMINENT, HUB_REACH = 4, 0.16
HUB_SHARE = 0.2  # of the vertices
MOST_FILLED = 600  # labels; among more, those of a few lesser vertices would seem to matter


class Selection(NamedTuple):
    vertices: Ints  # by importance
    sizes: Floats  # of their labels
    prominent: int | None  # so many may cover lower-ranked vertices; None if all are tried alike
    leading: int  # the labels after so many are shown only in a clear place


def growth_for_all(encoding: Encoding, shape: Shape, spacing: Floats, size: float) -> float:
    """How much larger a large drawing must be for all its labels; 1 if that is too much."""
    named = np.flatnonzero([bool(text) for text in encoding.labels])
    if not ALWAYS_TRIED < len(named) <= MOST_GROWN or shape.zones is not None or encoding.clutter:
        return 1.0
    tight = float(np.quantile(spacing[named], 1 - MOST_HAVE_ROOM))
    outside = _on_rim(shape, size)[named]
    cover = _cover(encoding.labels, named, size, shape, outside)[-1]
    growth = max(1.0, LINE_HEIGHT * size / max(tight, 1e-9), 1.01 * math.sqrt(cover / LITTLE_COVER))
    return growth if growth <= MOST_GROWTH else 1.0


def fine_print_fonts(encoding: Encoding, shape: Shape) -> float | None:
    """A sparse graph's side in font sizes, if its labels all have room only in fine print."""
    named = np.flatnonzero([bool(text) for text in encoding.labels])
    is_open = not (encoding.clutter or encoding.receding.any()) and shape.zones is None
    if encoding.tree or not is_open or not FEWEST_CROWDED < len(named) <= ALWAYS_TRIED:
        return None
    if _are_codes(encoding.labels, named):
        return None
    size = max(shape.bounds.width, shape.bounds.height) / FINE_FONTS
    cover = _cover(encoding.labels, named, size, shape, _on_rim(shape, size)[named])[-1]
    fonts = FINE_FONTS * math.sqrt(min(cover / FINE_FILL, 1))
    return fonts if FINE_COVER[0] < cover <= FINE_COVER[1] else None


def size_to_cover(encoding: Encoding, shape: Shape, share: float) -> float:
    """The font size at which the labels that lie among edges cover this share of the disk."""
    every = np.arange(len(encoding.labels))
    harmless = _on_rim(shape, 1.0) if encoding.tree is None else ~encoding.tree.is_parent
    cover = _cover(encoding.labels, every, 1.0, shape, harmless).max(initial=1e-12)
    return math.sqrt(share / cover)


def vertices_to_try(
    encoding: Encoding, shape: Shape, spacing: Floats, size: float, large: float | None
) -> Selection:
    """The vertices whose labels are tried.

    `spacing` is each vertex's distance to the next. Prominent labels prefer the size `large`;
    without that, all have one size.
    """
    named = np.array([bool(text) for text in encoding.labels], dtype=bool)[encoding.importance]
    vertices, prominent = encoding.importance[named], int(named[: encoding.prominent].sum())
    is_prominent = np.arange(len(vertices)) < prominent
    sizes = np.where(is_prominent, large or size, size)
    crowded = large is not None and len(vertices) > FEWEST_CROWDED
    if crowded:
        on_rim = _on_rim(shape, size)[vertices]
        squares = (shape.points**2).sum(axis=1)  # of the disk, only the labelled part counts
        room = CROWDED_COVER * squares[vertices].max() / squares.max()
        crowded = _cover(encoding.labels, vertices, size, shape, on_rim)[-1] > room
        crowded |= np.median(spacing[vertices]) < LEAST_ROOM * size
        is_mass = bool(encoding.clutter) or len(vertices) > MOST_OPEN_CODES
        crowded |= is_mass and _are_codes(encoding.labels, vertices)
    if len(vertices) <= ALWAYS_TRIED and not crowded:
        # Among labels that are all shown, larger ones look erratic; but not the centre's.
        sizes = np.where(encoding.bold[vertices], sizes, size)
        return Selection(vertices, sizes, None, len(vertices))
    sizes[MOST_LARGE:] = size
    hubs = vertices[:prominent]
    if encoding.highlighted_vertices.all():
        vertices = vertices[_spread(shape, vertices, prominent)]
    roomy = spacing[vertices] >= LEAST_ROOM * size
    kept = np.flatnonzero(roomy | is_prominent | np.isin(vertices, hubs))[:MOST_TRIED]
    harmless = _on_rim(shape, size)[vertices[kept]]
    tried = worth_trying(encoding.labels, vertices[kept], size, shape, harmless)
    in_full = tried.all() and roomy.mean() >= MOST_HAVE_ROOM and not encoding.clutter
    in_full, lesser = in_full and not crowded, kept[:0]
    if large is not None and prominent and not in_full:
        cover = _cover(encoding.labels, vertices[kept], size, shape, False)
        are_codes = _are_codes(encoding.labels, vertices[:MOST_READABLE])
        most = MOST_CODES if are_codes else MOST_READABLE
        tried = (kept < most) & ((cover <= READABLE_COVER) | (kept < MOST_LARGE))
        if len(vertices) <= MOST_FILLED and not are_codes:
            lesser = kept[~tried]
    kept = np.r_[kept[tried], lesser]
    return Selection(vertices[kept], sizes[kept], prominent, int(tried.sum()))


def worth_trying(
    texts: Sequence[str], subjects: Ints, size: float, shape: Shape, harmless: Bools | bool = False
) -> Bools:
    """The most important labels, and the `harmless` ones, which hide nothing."""
    cover = _cover(texts, subjects, size, shape, harmless)
    if len(subjects) <= ALWAYS_TRIED or cover[-1] <= LITTLE_COVER:
        return np.ones(len(subjects), dtype=bool)
    return np.asarray((cover <= MOST_COVER) | harmless)


def _are_codes(texts: Sequence[str], subjects: Ints) -> bool:
    joined = "".join(texts[subject] for subject in subjects.tolist())
    return 2 * sum(map(str.isdigit, joined)) > len(joined) > SHORT_CODE * len(subjects)


def _spread(shape: Shape, vertices: Ints, count: int) -> Ints:
    """An order that begins with `count` hubs from all over, not just those of the densest knot."""
    points = shape.points[vertices[: int(HUB_SHARE * len(vertices))]]
    eligible, first = np.ones(len(points), dtype=bool), np.zeros(len(vertices), dtype=bool)
    for rank in range(count):
        # If every hub is near a chosen one, take the next in rank.
        hub = (
            np.argmax(eligible) if rank >= ALWAYS_PROMINENT and eligible.any() else np.argmin(first)
        )
        first[hub] = True
        apart = np.linalg.norm(points - shape.points[vertices[hub]], axis=1)
        eligible &= apart > HUB_REACH * shape.circles[-1]
    return np.argsort(~first, kind="stable")


def _cover(
    texts: Sequence[str], subjects: Ints, size: float, shape: Shape, harmless: Bools | bool
) -> Floats:
    """The share of the disk that the labels up to each would cover."""
    characters = np.array([len(texts[subject]) for subject in subjects.tolist()])
    area = math.pi * float((shape.points**2).sum(axis=1).max(initial=1e-9))
    return np.cumsum(np.where(harmless, 0.0, characters)) * USUAL_ADVANCE * size**2 / area


def _on_rim(shape: Shape, size: float) -> Bools:
    radius = np.linalg.norm(shape.points, axis=1)
    return np.asarray(radius > radius.max(initial=0) - size / 2)
