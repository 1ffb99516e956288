"""How a tidy tree is set apart: its parents stand out, and its main branches have colours."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.model.geometry import angles_of
from roundel.model.text import stable_text
from roundel.render.appearance.colors import Theme, for_a_line
from roundel.render.appearance.priority import has_rank
from roundel.render.appearance.scales import Scales

NO_PARENT = -1
# By the number of vertices, a parent's diameter: the smaller the leaves, the more it needs.
PARENT_COUNTS, PARENT_DIAMETERS = (30, 250, 1_000), (1.15, 1.45, 1.5)
FEW_PARENTS = 0.45  # of the vertices; more do not stand out, but crowd
FEWEST_STYLED = 12  # vertices; a smaller tree is plain without colours or bold type
MOST_OF_ONE, LONGEST_TRUNK = 0.55, 3  # a branch's share of the vertices, and the splits to keep it
MOST_TIES = 0.08  # for each child; with more, branches are no longer plain to see
JUNCTION = 0.5  # the diameter of a parent without a name, among leaves that have one


@dataclass(frozen=True, eq=False)
class Tree:
    parent: Ints  # of each vertex, if that lies on a ring farther in
    is_parent: Bools
    child: Ints  # the outer end of each link

    @property
    def has_few_parents(self) -> bool:
        count = len(self.parent)
        return bool(count >= FEWEST_STYLED and 1 < self.is_parent.sum() <= FEW_PARENTS * count)


def tree_of(drawing: DrawingData, spanning: bool = False) -> Tree | None:
    """None unless the drawing is an uncrossed forest whose edges mostly lead outward.

    A few ties, which close cycles, may come on top of that, and may each cross once. For a
    `spanning` forest, any number may.
    """
    geometry, count = drawing.geometry, len(drawing.geometry.points)
    if not count or geometry.on_lines or drawing.style not in ("auto", "straight", "planar"):
        return None
    ring, edges, (u, v) = geometry.ring, geometry.edges, drawing.network.ends.T
    ordered = np.take_along_axis(edges, np.argsort(ring[edges], axis=1), axis=1)
    inner, outer = ordered[ring[edges[:, 0]] != ring[edges[:, 1]]].T
    children, crossings = len(np.unique(outer)), drawing.report.crossings
    is_forest = children == len(outer) and len(edges) < count and not crossings
    is_near = crossings <= len(edges) - children <= MOST_TIES * children
    if not (is_forest or is_near or spanning) or 2 * children < count:
        return None
    parent = np.full(count, NO_PARENT)
    is_parent = (np.bincount(edges.ravel(), minlength=count) > 1) & is_forest
    nearest_last = np.argsort(
        -((geometry.points[inner] - geometry.points[outer]) ** 2).sum(axis=1), kind="stable"
    )
    parent[outer[nearest_last]], is_parent[inner] = inner[nearest_last], True
    return Tree(parent, is_parent, np.where(ring[u] > ring[v], u, v))


def branch_fills(
    drawing: DrawingData, tree: Tree, theme: Theme, scales: Scales
) -> tuple[list[str], str] | None:
    """A colour for each tree of a forest, or else each main branch, and which it is."""
    ranked, parent = has_rank(drawing), tree.parent.tolist()
    outward, size = np.argsort(drawing.geometry.ring, kind="stable").tolist(), np.ones(len(parent))
    for v in reversed(outward):
        if parent[v] != NO_PARENT:
            size[parent[v]] += size[v]
    forks, trunk = tree.is_parent & ranked, list[int]()
    heads = np.flatnonzero(forks & (tree.parent == NO_PARENT))
    # One colour for most of the picture would say nothing, so such a branch is split into its own.
    while len(heads) and size[top := heads[np.argmax(size[heads])]] > MOST_OF_ONE * ranked.sum():
        own = np.flatnonzero(forks & (tree.parent == top))
        if not len(own) or (len(heads) > 1 and (len(own) < 2 or len(trunk) >= LONGEST_TRUNK)):
            break
        heads, trunk = np.r_[heads[heads != top], own], [*trunk, int(top)]
    if len(heads) < 2 or ranked.sum() < FEWEST_STYLED:
        return None
    head, stem = list(range(len(parent))), {NO_PARENT, *trunk}
    for v in outward:
        head[v] = v if parent[v] in stem else head[parent[v]]
    palette, order = theme.hues, np.asarray(-size[heads], float)
    if len(heads) > len(palette):  # colours repeat round the circle, but never side by side
        order = angles_of(drawing.geometry.points[heads].astype(float))
        palette = palette[:-1] if len(heads) % len(palette) == 1 else palette
    in_turn = heads[np.argsort(order, kind="stable")].tolist()
    ids, hues = [stable_text(drawing.network.vertices[v]) for v in in_turn], len(theme.hues)
    # Slots past the last hue begin again, and an earlier drawing may have used more of them.
    free = [i for i in range(2 * len(ids) + hues) if i % hues < len(palette)]
    slot = scales.slots("branches", ids, free if len(ids) > hues else range(hues))
    shades = (theme.hues[slot[name] % hues] for name in ids)
    colors = dict(zip(in_turn, shades, strict=True)) | dict.fromkeys(trunk[:1], theme.ink)
    fills = [colors.get(top, theme.edge) for top in head]
    fills = [fill if own else theme.missing for fill, own in zip(fills, ranked, strict=True)]
    kind = "branch" if trunk else "root"
    return fills, kind if len(ids) <= hues else f"{kind} (reused, but never side by side)"


def child_strokes(tree: Tree, fills: Sequence[str], theme: Theme) -> list[str]:
    """Each link in the colour of the child that it leads to."""
    shades = {fill: for_a_line(fill, theme) for fill in set(fills) - {theme.missing}}
    return [shades.get(fills[v], theme.edge) for v in tree.child.tolist()]


def tree_diameters(diameters: Floats, tree: Tree, labels: Sequence[str]) -> Floats:
    """Parents larger than leaves, or mere junctions, as in a phylogeny. The centre stays."""
    named, count = np.array([bool(text) for text in labels]), len(labels)
    wanted = np.ones(count)
    if tree.has_few_parents:
        wanted *= np.interp(math.log(count), np.log(PARENT_COUNTS), PARENT_DIAMETERS)
    if named[~tree.is_parent].all():
        wanted[~named] = JUNCTION
    return np.where(tree.is_parent & (diameters == 1), wanted, diameters)
