"""A tidy tree's marks: bold, as nothing crosses, but fine in a fan, which would else be a blot."""

import numpy as np

from roundel.model.arrays import Floats
from roundel.render.appearance.trees import Tree
from roundel.render.scene.vertices import FILL

# Marks are bold up to the first number of vertices, and no longer from the second: the least
# radius is larger by this share, and lines have this opacity and this share of the side.
BOLD_TREES, BOLD_MARKS, BOLD_OPACITY, BOLD_LINE = (1_500, 10_000), 0.35, 0.75, 1 / 950
TRUNK = 1.6  # the width of an edge to a parent, over that of one to a leaf
FEWEST_TRUNKS = 3  # fewer wide edges would pass for heavy ones
LEAST_LEAF = 0.8  # of the usual least radius
# By the number of a link's siblings, the share that it keeps of its width, and of its opacity.
FAN_SIZES, FAN_WIDTHS, FAN_OPACITIES = (12, 50, 300), (1, 0.65, 0.4), (1, 0.8, 0.45)
APART = 0.005  # of the side: with room for this radius, a link is seen alone and fades less
FEW_FORKS = 12  # parents in a fan: so many keep their bold links among those of leaves
HEAD_ROOM = 1.6  # an arrowhead's length over the radius that its vertex has room for


def tree_boost(tree: Tree | None) -> float:
    """The factor on the radius below which a vertex overlaps rather than shrinks."""
    return 1 + BOLD_MARKS * _boldness(tree) if tree else 1.0


def least_radii(tree: Tree | None, least: float, room: Floats) -> Floats | float:
    """That radius for each vertex. Leaves are smaller if most of them then stand apart."""
    if tree is None or tree.is_parent.all():
        return least
    small = least * LEAST_LEAF / tree_boost(tree)
    stand_apart = np.median(room[~tree.is_parent]) >= FILL * small
    return np.where(tree.is_parent, least, small) if stand_apart else least


def tree_lines(
    tree: Tree, lines: Floats, opacities: Floats, room: Floats, side: float
) -> tuple[Floats, Floats]:
    """Widths, the average first, and opacities. `room` is the radius that each vertex may have."""
    boldness, to_parent = _boldness(tree), tree.is_parent[tree.child]
    lines = np.maximum(lines, min(BOLD_LINE * side * boldness, float(np.median(room))))
    if tree.has_few_parents and to_parent.sum() >= FEWEST_TRUNKS:
        lines[1:][to_parent] *= TRUNK
    family = tree.parent[tree.child] + 1
    forks = np.bincount(family, to_parent)[family]
    fan = np.where(to_parent & (forks <= FEW_FORKS), 1, np.bincount(family)[family])
    fan = np.log(np.where(room[tree.child] > APART * side, fan.clip(0, FAN_SIZES[1]), fan))
    lines[1:] *= np.interp(fan, np.log(FAN_SIZES), FAN_WIDTHS)
    fading = np.interp(fan, np.log(FAN_SIZES), FAN_OPACITIES).round(1)  # few values, few layers
    return lines, np.maximum(opacities, BOLD_OPACITY * boldness) * fading


def _boldness(tree: Tree) -> float:
    return float(np.interp(len(tree.parent), BOLD_TREES, (1, 0)))
