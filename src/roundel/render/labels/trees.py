"""The labels of a tidy tree: leaves' alike and outward, parents' level and clear of all edges."""

import math

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.model.geometry import angles_of
from roundel.render.appearance.encoding import Encoding
from roundel.render.appearance.trees import Tree
from roundel.render.labels.candidates import OrientationCosts
from roundel.render.labels.orientation import (
    INWARD_IN_ROW,
    INWARD_ON_RIM,
    SLANTED,
    STRENGTHS,
    UNLIKE_RIM,
    UNLIKE_RING,
    Coupling,
    in_ring_order,
    is_crowded,
    is_sideways,
    outer_rings,
    ring_couplings,
)
from roundel.render.labels.selection import ALWAYS_TRIED, Selection
from roundel.render.primitives.text import LINE_HEIGHT

PITCH = 1.03 * LINE_HEIGHT  # from leaf to leaf in font sizes, with labels along their rays
MOST_FITTED = 600  # vertices; in a larger tree, labels that fit could not be read
TIGHTEST = 0.05  # the share of the leaves that may be closer
TIGHTEST_IN_GRAPH, FULL_RIM = 0.2, 60  # the same for a rim of so many vertices, in any graph
# Leaves' labels turn if there are so many, and most are fewer than so many font sizes apart.
FEWEST_TURNED, LEVEL_PITCH = 12, 5.0
# A level is labelled in full if this share of it has that share of the pitch. If not, so many of
# the parents are; and up to the last number of parents, all get large labels.
ROOMY_LEVEL, SNUG, MOST_CROWDED, MOST_LARGE = 0.7, 0.9, 80, 40
# Among bold parents the root's label is so much larger, if it has at most so many characters.
ROOT_SIZE, SHORT_ROOT = 1.2, 20
TURNED_PARENT = 12.0  # a cost, beside that of about 7 for lying on one edge
ON_FAN = 150.0  # a row of parents reads inward: rather no label than one over the edges to children
PARENT_ON_EDGES = 1.5  # times the usual cost, on top of it: its own edges are all round it
# With more ink than this under it, a parent's label counts as so many flaws, and the picture grows.
TOUCHING, ON_EDGE_FLAWS = 0.15, 5


def leaf_pitch(drawing: DrawingData, encoding: Encoding, points: Floats, spacing: Floats) -> Floats:
    """The room across each leaf's ray: its `spacing` or, on a scale, that to the next ray."""
    if drawing.geometry.axis is None or encoding.tree is None:
        return spacing
    leaves, pitch = np.flatnonzero(~encoding.tree.is_parent), spacing.copy()
    leaves = leaves[np.argsort(angles_of(points[leaves]))]
    angle, radius = angles_of(points[leaves]), np.hypot(*points[leaves].T)
    gaps = np.diff(angle, append=angle[:1] + math.tau) * np.maximum(radius, np.roll(radius, -1))
    pitch[leaves] = np.minimum(gaps, np.roll(gaps, 1))
    return pitch


def fitting_font(
    drawing: DrawingData, encoding: Encoding, points: Floats, spacing: Floats
) -> float:
    """The largest size at which a tree's leaves, or a full rim, have labels side by side; or 0."""
    named, geometry = np.array([bool(text) for text in encoding.labels], bool), drawing.geometry
    if encoding.tree is not None:
        named &= ~encoding.tree.is_parent
    elif geometry.axis is None and geometry.zones is None and named.sum() <= ALWAYS_TRIED:
        sizes = np.bincount(geometry.ring)
        is_full = outer_rings(geometry.ring) & (sizes > max(sizes.sum() / 2, FULL_RIM))
        named &= is_full[geometry.ring]
    else:
        return 0.0
    if not named.any() or len(named) > MOST_FITTED:
        return 0.0
    lines = np.array([text.count("\n") + 1 for text in encoding.labels])
    pitch = leaf_pitch(drawing, encoding, points, spacing) / lines
    return (
        float(np.quantile(pitch[named], TIGHTEST if encoding.tree else TIGHTEST_IN_GRAPH)) / PITCH
    )


def by_level(
    encoding: Encoding, tree: Tree, ring: Ints, pitch: Floats, size: float, large: float
) -> Selection:
    """The vertices to label.

    The parents of each ring, and then its leaves, are labelled together if most have room. If not,
    the parents with the most children are, and none of the leaves.
    """
    lines = np.array([text.count("\n") + bool(text) for text in encoding.labels])
    named, roomy = lines > 0, pitch >= SNUG * PITCH * size * lines
    level, count = 2 * ring + ~tree.is_parent, 2 * int(ring.max(initial=0)) + 2
    members = np.bincount(level, named, count)
    whole = np.bincount(level, named & roomy, count) >= ROOMY_LEVEL * members
    vertices = encoding.importance[named[encoding.importance]]
    # The labels of a few that a selection, a size or a score puts first are never left out.
    kept = whole[level[vertices]] | (np.arange(len(vertices)) < encoding.prominent)
    crowded_parents = ~kept & tree.is_parent[vertices]
    kept |= crowded_parents & (np.cumsum(crowded_parents) <= MOST_CROWDED)
    vertices = vertices[kept][:MOST_FITTED]
    is_large = tree.is_parent[vertices]
    if is_large.sum() > MOST_LARGE:
        is_large = np.arange(len(vertices)) < encoding.prominent
        is_large &= encoding.diameters[vertices] > 1  # a larger mark must explain it
    sizes = np.where(is_large, large, size)
    root = encoding.centre
    if tree.has_few_parents and root is not None and len(encoding.labels[root]) <= SHORT_ROOT:
        sizes[vertices == root] = max(large, ROOT_SIZE * size)
    return Selection(vertices, sizes, None, len(vertices))


def tree_orientations(
    points: Floats,
    ring: Ints,
    is_parent: Bools,
    extents: Floats,
    size: float,
    is_whole: bool,
    may_turn: bool,
) -> tuple[OrientationCosts, list[list[Coupling]]]:
    """For labels whose widths and heights are `extents`.

    `is_whole` says that no level is left without labels.
    """
    is_scatter = not may_turn or (not is_whole and 2 * is_parent.sum() > len(is_parent))
    leaf, turned = ~is_parent, False
    if leaf.sum() >= FEWEST_TURNED and not is_scatter:
        leaves = points[leaf][np.argsort(angles_of(points[leaf]))]
        apart = np.linalg.norm(leaves - np.roll(leaves, 1, axis=0), axis=1)
        pitch = np.median(np.minimum(apart, np.roll(apart, 1))) / size
        width = np.median(extents[leaf, 0]) / size
        turned = float(pitch) < min(LEVEL_PITCH, float(width) + 1)
    level = np.where(leaf & turned, UNLIKE_RIM, 0.0)
    along = np.where(is_parent, TURNED_PARENT, 0.0 if turned else UNLIKE_RING)
    if is_scatter:  # which forms no rows
        along[:] = math.inf
    inward = (INWARD_IN_ROW if turned else INWARD_ON_RIM) * leaf
    rings = in_ring_order(points, ring)
    for row in (members[is_parent[members]] for members in rings):
        is_row = may_turn and len(row) >= FEWEST_TURNED
        if is_row and is_crowded(points[row], extents[row], size, False):
            level[row], along[row], inward[row] = math.inf, ON_FAN, -ON_FAN
    along[~points.any(axis=1)] = math.inf
    slanted = np.where(is_sideways(points) & (level == 0) & np.isfinite(along), SLANTED, math.inf)
    couplings = [ring_couplings(members, points, size, STRENGTHS) for members in rings]
    return OrientationCosts(level, along, slanted, inward), couplings
