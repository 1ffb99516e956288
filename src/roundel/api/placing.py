"""From the options that say where vertices go to a geometry."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from roundel.api.bundles import groups_for, in_band, same_bundles, sectors_for
from roundel.columns.keyed import is_keyed
from roundel.columns.names import require_vertex
from roundel.columns.order import sort_ranks
from roundel.geometry.measure import annotated
from roundel.layouts.constraints.anchors import pinned
from roundel.layouts.constraints.earlier import Match, keeping_to, unchanged
from roundel.layouts.constraints.pins import PinError, check_pins
from roundel.layouts.constraints.sweep import check_sweep
from roundel.layouts.groups import in_order
from roundel.layouts.radii import check_radii
from roundel.layouts.styles import is_hollow, lay_out, require_constraints
from roundel.layouts.task import LayoutTask
from roundel.model.appearance import ColumnSource
from roundel.model.arrays import Ints
from roundel.model.drawing import DrawingData, Network
from roundel.model.errors import RoundelError, name_some, quote
from roundel.model.geometry import Axis, Geometry, Sweep
from roundel.model.graph import Graph
from roundel.model.notes import note
from roundel.model.text import stable_text
from roundel.rings.assignment import Rings, count_beyond
from roundel.rings.radii import radii_for


@dataclass(frozen=True, eq=False)
class Placing:
    """The keywords of `draw` that shape the layout, and the earlier drawing that it keeps to."""

    style: str
    radii: Any = None
    sectors: ColumnSource | Literal[False] | None = None
    sector_order: Iterable[Any] | None = None
    sort: ColumnSource | None = None
    bare: bool = False
    sweep: float | None = None
    start_angle: float | None = None
    pin: Mapping[Any, float | None] | None = None
    earlier: DrawingData | None = None
    match: Ints | None = None  # each vertex's number in the earlier drawing, or -1
    bundling: float | None = None


def place(G: Graph, rings: Rings, options: Placing, task: LayoutTask, network: Network) -> Geometry:
    """Check the options against the graph, and run the style."""
    earlier, style = options.earlier, options.style
    task, axis = on_its_rings(task, rings, options)
    sectors = options.sectors
    if sectors is None and earlier is not None and options.match is not None:
        sectors = sectors_for(style, network, earlier, options.match)
    centre = None if task.radii is not None and task.radii[0] else rings.centre
    groups = groups_for(network, None if sectors is False else sectors, style, centre)
    task = replace(
        task,
        groups=in_order(groups, options.sector_order),
        sort_rank=None if options.sort is None else sort_ranks(network, options.sort),
    )
    match, inherited = None, set()
    if earlier is not None and options.match is not None:
        same_style = earlier.style == style and same_bundles(task, earlier.geometry)
        match = Match(earlier.geometry, options.match, same_style, is_hollow(earlier.style))
        task = keeping_to(task, match, style)
        inherited = set(np.flatnonzero(np.isin(options.match, earlier.geometry.pinned)).tolist())
    pins = pins_by_vertex(G, options.pin)
    inherited -= {task.graph.index[vertex] for vertex in pins}
    geometry = _with_pins(task, style, match, pins, inherited)
    if released := [task.graph.vertices[v] for v in sorted(inherited - set(geometry.pinned))]:
        note(f"The earlier pin of {name_some(released)} can no longer hold, and is released.")
    return annotated(geometry, axis=axis, sweep=task.sweep)


def _with_pins(
    task: LayoutTask,
    style: str,
    match: Match | None,
    given: Mapping[Hashable, object],
    inherited: set[int],
) -> Geometry:
    """The `given` pins must hold. An inherited one gives way if its wedge has moved from it."""
    while True:
        try:
            held = replace(task, pins=check_pins(task, given, inherited))
            geometry = (match and unchanged(held, match)) or lay_out(held, style)
        except PinError as error:
            if inherited.isdisjoint(error.vertices):
                raise
            inherited = inherited - error.vertices
        else:
            return annotated(geometry, pinned=tuple(np.flatnonzero(pinned(held)).tolist()))


def on_its_rings(
    task: LayoutTask, rings: Rings, options: Placing
) -> tuple[LayoutTask, Axis | None]:
    """The task with the options that need no column, and the axis of its scale if it has one."""
    earlier, style = options.earlier, options.style
    sweep = _check_angles(options)
    kept = earlier.geometry.axis if earlier and earlier.ring_title == rings.title else None
    given, axis = radii_for(rings, options.radii, sweep.extent if sweep else math.tau, kept)
    bundling = options.bundling
    if is_hollow(style):
        given = given if axis else in_band(given, rings.count, earlier)
        bundling = earlier.geometry.bundling if earlier and bundling is None else bundling
    task = replace(
        task,
        bare=options.bare,
        sweep=sweep,
        on_scale=axis is not None,
        unranked=count_beyond(rings.captions),
        from_root=rings.scale is not None and rings.scale.from_root,
        bundling=bundling,
    )
    if given is not None:
        task = replace(task, radii=np.array(given) if axis else check_radii(given, task.ring_sizes))
    return task, axis


def _check_angles(options: Placing) -> Sweep | None:
    """Refuse options that fix angles in a style that chooses them. Returns the sweep."""
    earlier, style = options.earlier, options.style
    flags = {
        "--like": earlier,
        "--pin": options.pin if options.pin is None or len(options.pin) else None,
        "--sweep": options.sweep,
        "--start-angle": options.start_angle,
        "--sector-order": options.sector_order,
    }
    require_constraints(style, [flag for flag, value in flags.items() if value is not None])
    return check_sweep(
        options.sweep, options.start_angle, earlier.geometry.sweep if earlier else None
    )


def pins_by_vertex(G: Graph, pin: Any) -> dict[Hashable, object]:
    if pin is None:
        return {}
    if not is_keyed(pin):
        raise RoundelError(f"pin cannot be {quote(pin)}. Give a mapping {{vertex: degrees}}.")
    return {
        key if key in G else require_vertex(G, stable_text(key), "pin"): degrees
        for key, degrees in pin.items()
    }
