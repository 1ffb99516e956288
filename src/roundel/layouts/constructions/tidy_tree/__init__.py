"""Forests whose edges never lead inward, drawn tidily and without crossings.

`forest` roots and orders the trees, and `gaps` sets the radii. `walker` or `wedges` places them
along one axis, which `angles` lays round the circle; `spreading` then opens thin ones. `anchors`
keeps pins and earlier angles, and `links` draws edges. `near_trees` allows a few more edges.
"""

from roundel.layouts.constructions.tidy_tree.drawing import tidy_angles, tidy_forest
from roundel.layouts.constructions.tidy_tree.near_trees import near_tree

__all__ = ["near_tree", "tidy_angles", "tidy_forest"]
