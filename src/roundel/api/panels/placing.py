"""From the options that say where vertices go to the geometry of every panel."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from roundel.api.bundles import groups_for
from roundel.api.panels.rings import overlay
from roundel.api.placing import Placing, on_its_rings, pins_by_vertex
from roundel.columns.lookup import vertex_values
from roundel.columns.measures import COMMUNITY
from roundel.columns.names import vertex_names
from roundel.columns.order import sort_ranks
from roundel.layouts.bundles.hierarchy import sector_columns
from roundel.layouts.constraints.anchors import pinned
from roundel.layouts.constraints.pins import check_pins
from roundel.layouts.groups import in_order
from roundel.layouts.panels import lay_out_panels
from roundel.layouts.styles import is_hollow
from roundel.layouts.task import Groups, LayoutTask
from roundel.model.arrays import Bools, Ints
from roundel.model.drawing import Network
from roundel.model.geometry import Geometry
from roundel.model.graph import Graph
from roundel.render.appearance.pooling import pooled_network
from roundel.rings.assignment import Rings


def place_panels(
    graphs: Sequence[Graph],
    rings: Rings,
    options: Placing,
    tasks: Sequence[LayoutTask],
    networks: Sequence[Network],
    same_vertices: bool,
) -> list[Geometry]:
    """`rings` are those of the fullest panel."""
    framed = [on_its_rings(task, rings, options) for task in tasks]
    tasks, axis, given = [task for task, _ in framed], framed[0][1], framed[0][0].radii
    ends = np.cumsum([0, *(task.graph.n for task in tasks)]).tolist()
    rows = [slice(*pair) for pair in pairwise(ends)]
    ring = np.concatenate([task.ring for task in tasks])
    has_centres = all(task.ring_sizes[0] <= 1 for task in tasks) and (given is None or not given[0])
    groups = _groups(networks, options, (ring == 0) & has_centres)
    ranks = None
    if options.sort is not None:
        ranks = sort_ranks(pooled_network(networks, [options.sort]), options.sort)
    pins = pins_by_vertex(overlay(graphs), options.pin) if options.pin is not None else {}
    placed = []
    for graph, task, own in zip(graphs, tasks, rows, strict=True):
        rank = None if ranks is None else np.argsort(np.argsort(ranks[own]))
        task = replace(task, groups=groups and _part_of(groups, own), sort_rank=rank)
        placed.append(
            replace(task, pins=check_pins(task, {v: at for v, at in pins.items() if v in graph}))
        )
    identity = _identities(networks, groups) if same_vertices else np.arange(len(ring))
    found = lay_out_panels(placed, [identity[own] for own in rows], options.style)
    return [
        replace(
            geometry, axis=axis, sweep=task.sweep, pinned=(*np.flatnonzero(pinned(task)).tolist(),)
        )
        for geometry, task in zip(found, placed, strict=True)
    ]


def _groups(networks: Sequence[Network], options: Placing, central: Bools) -> Groups | None:
    """Those of the vertices of all panels in turn. A centre touches every wedge, and needs none."""
    sectors = None if options.sectors is False else options.sectors
    columns = sector_columns(networks[0], sectors)
    whole = pooled_network(networks, columns or [COMMUNITY] * is_hollow(options.style))
    if len(columns) == 1 and not is_hollow(options.style) and central.any():
        values = vertex_values(whole, columns[0], "sectors")
        known = next(
            (v for v, off in zip(values, ~central, strict=True) if off and v is not None), None
        )
        sectors = np.array(
            [known if at else v for v, at in zip(values, central, strict=True)], object
        )
    return in_order(groups_for(whole, sectors, options.style, None), options.sector_order)


def _part_of(groups: Groups, rows: slice) -> Groups:
    inner = tuple(replace(level, group=level.group[rows]) for level in groups.inner)
    return replace(groups, group=groups.group[rows], inner=inner)


def _identities(networks: Sequence[Network], groups: Groups | None) -> Ints:
    """Vertices that have the same id, name and sector get the same number."""
    ids = [vertex for network in networks for vertex in network.vertices]
    names = [name for network in networks for name in vertex_names(network)]
    sectors = [0] * len(ids) if groups is None else (groups, *groups.inner)[-1].group.tolist()
    number: dict[Hashable, int] = {}
    keys = zip(ids, names, sectors, strict=True)
    return np.array([number.setdefault(key, len(number)) for key in keys], dtype=np.int64)
