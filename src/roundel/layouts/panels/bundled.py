"""The same wedges in bundled panels that share groups but no vertices, as ego networks do."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.layouts.bundles.placement import Placement, even_steps
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry, Sweep, angles_of


def spread_in_shared_wedges(
    union: LayoutTask, model: Geometry, identities: Sequence[Ints]
) -> tuple[Floats, Geometry]:
    """An angle for each vertex of the union, and the model with the wedges that hold them.

    Groups and vertices keep their order in the model. A smallest group is as wide as the panel
    needs in which it is fullest, and each panel spreads its own members evenly over that.
    """
    assert union.groups is not None
    nested, sweep = (union.groups, *union.groups.inner), union.sweep or Sweep()
    smallest, along = nested[-1].group, sweep.along(angles_of(model.points))
    in_order = [own[np.argsort(along[own])] for own in identities]
    members = {g: [own[smallest[own] == g] for own in in_order] for g in np.unique(smallest)}
    fullest = np.concatenate([max(each, key=len) for each in members.values()])
    fullest = fullest[np.argsort(along[fullest])]
    levels = [groups.group for groups in nested]
    along[fullest] = np.cumsum(even_steps(union, levels, fullest, sweep))[:-1]
    frame = Placement(sweep, along[fullest], [group[fullest] for group in levels])
    extents = frame.extents(len(levels) - 1)
    for g, each in members.items():
        for own in each:
            along[own] = np.linspace(extents[g, 0], extents[g, 1], 2 * len(own) + 1)[1::2]
    wedges, *inner = (frame.wedges(i, groups, ()) for i, groups in enumerate(nested))
    return sweep.start - along, replace(model, wedges=wedges, subwedges=tuple(inner))
