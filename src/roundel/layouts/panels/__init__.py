"""Several graphs on the same radii and wedges, with their shared vertices at the same angles.

The union of the graphs is laid out once. Each panel then takes its angles from that.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.layouts.constraints.anchors import pinned
from roundel.layouts.constraints.pins import check_pins
from roundel.layouts.panels.bundled import spread_in_shared_wedges
from roundel.layouts.panels.frame import in_frame, shared_radii, shared_wedges
from roundel.layouts.panels.union import separated, union_task
from roundel.layouts.styles import STYLES, lay_out
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry, angles_of
from roundel.model.notes import note

# By the number of panels, the share of a whole search that each gets, so that a sheet of thirty
# takes seconds. Small graphs gain few crossings by it.
SHARES = (6, 12, 24), (1.0, 0.4, 0.1)


def lay_out_panels(
    tasks: Sequence[LayoutTask], identities: Sequence[Ints], style: str
) -> list[Geometry]:
    """The tasks have the same rings and groups. `identities` number the vertices of all from 0."""
    if tasks[0].radii is None and STYLES[style].takes_radii and style != "zones":
        radii = shared_radii(tasks)
        tasks = [replace(task, radii=radii) for task in tasks]
    share = float(np.interp(len(tasks), *SHARES))
    tasks = [replace(task, work_share=share) for task in tasks]
    if not STYLES[style].takes_angles:
        note(f"The style {style!r} chooses all angles itself, so they differ between the panels.")
        return [lay_out(task, style) for task in tasks]
    in_bundles = STYLES[style].is_hollow
    wedges = () if in_bundles else shared_wedges(tasks)
    appearances = np.bincount(np.concatenate(identities))
    are_disjoint = appearances.max(initial=0) < 2
    if are_disjoint and not (in_bundles and _may_share_bundles(tasks)):
        zones = None
        if style == "zones":
            zones = lay_out(max(tasks, key=lambda task: task.graph.n), style).zones
        return [lay_out(in_frame(task, wedges, zones), style) for task in tasks]
    union = union_task(tasks, identities)
    if union.pins is None:  # else its wedges turn to hold them
        union = in_frame(union, wedges)
    model = lay_out(union, style)
    angle = angles_of(model.points)
    if are_disjoint:
        angle, model = spread_in_shared_wedges(union, model, identities)
    elif style not in ("zones", "bundled"):  # there, no two vertices have the same ray
        angle = separated(angle, union, tasks, identities, model.wedges)
    found = []
    for task, identity in zip(tasks, identities, strict=True):
        framed = in_frame(task, model.wedges, model.zones, angle[identity])
        held = (appearances[identity] > 1) | pinned(task) | in_bundles
        geometry = lay_out(replace(framed, pins=_pins(framed, np.flatnonzero(held), style)), style)
        found.append(replace(geometry, wedges=model.wedges, subwedges=model.subwedges))
    return found


def _may_share_bundles(tasks: Sequence[LayoutTask]) -> bool:
    """Whether a group is in several panels, and no pin draws one to a place of its own."""
    present = [np.unique(task.groups.group) for task in tasks if task.groups]
    is_free = all(task.pins is None for task in tasks)
    return bool(present and is_free and np.bincount(np.concatenate(present)).max() > 1)


def _pins(task: LayoutTask, held: Ints, style: str) -> Floats | None:
    """Of two vertices that would still hide each other, one may leave its angle."""
    assert task.earlier is not None
    if style not in ("zones", "bundled"):
        return check_pins(task, {}, held.tolist())
    pins = np.full(task.graph.n, np.nan)
    pins[held] = task.earlier.angle[held]
    if style == "zones" and task.ring_sizes[0] == 1:
        pins[task.ring == 0] = np.nan
    return None if np.isnan(pins).all() else pins
