"""The options of the style `bundled`, and what it assumes where the user has not chosen."""

from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from roundel.api.like import sectors_like
from roundel.columns.lookup import ID
from roundel.columns.names import vertex_names
from roundel.layouts.bundles.hierarchy import (
    nested_groups,
    sector_columns,
    split_paths,
    uses_paths,
)
from roundel.layouts.bundles.placement import hollow_radius
from roundel.layouts.groups import groups_of
from roundel.layouts.styles import is_hollow
from roundel.layouts.task import Groups, LayoutTask
from roundel.model.appearance import AppearanceOptions
from roundel.model.arrays import Ints
from roundel.model.drawing import DrawingData, Network
from roundel.model.errors import RoundelError, quote
from roundel.model.geometry import Geometry
from roundel.model.graph import Graph, index_graph
from roundel.rings.assignment import RingMap

# At these, the labels need a page of about four metres, and the curves an SVG of over 10 MB.
MOST_VERTICES, MOST_EDGES = 5_000, 25_000
# Up to so many vertices, the ring has room to spare for labels of two lines. They break after so
# many characters, since every label along its ray takes its length from the ring's radius.
ROOMY, LABEL_WIDTH = 160, 22


def check_bundling(graph: Graph, style: str, bundling: object) -> None:
    """Refuse a strength out of range or for another style, and a graph that is too large."""
    if not is_hollow(style):
        if bundling is not None:
            raise RoundelError(f"The style {quote(style)} has no bundles. Use --style bundled.")
        return
    is_number = isinstance(bundling, Real) and not isinstance(bundling, bool)
    if bundling is not None and not (is_number and 0 <= bundling <= 1):  # type: ignore[operator]
        raise RoundelError(f"bundling cannot be {quote(bundling)}. Give a number from 0 to 1.")
    indexed = index_graph(graph)
    if indexed.n > MOST_VERTICES or indexed.m > MOST_EDGES:
        raise RoundelError(
            f"The style 'bundled' draws up to {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges, "
            f"and this graph has {indexed.n:,} and {indexed.m:,}. Draw less with "
            "--keep-vertices, --keep-edges or --max-hops, or use --style zones with --sectors."
        )


def groups_for(network: Network, sectors: Any, style: str, centre: int | None) -> Groups | None:
    """The groups that `sectors` names. Only bundles always have some, and may nest them."""
    if is_hollow(style):
        return nested_groups(network, sectors)
    columns = sector_columns(network, sectors)
    if len(columns) > 1:
        raise RoundelError(
            f"The style {quote(style)} has no groups within groups. Give --sectors once, or use "
            "--style bundled."
        )
    return groups_of(network, columns[0], centre) if columns else None


def in_band(given: list[float] | None, count: int, earlier: DrawingData | None) -> list[float]:
    """Radii round a hollow middle: the user's, the earlier or even ones."""
    if given is None:
        old = earlier.geometry if earlier and is_hollow(earlier.style) else None
        if old and len(old.radii) == count and old.radii[0] > 0:
            return list(map(float, old.radii))
        return list(map(float, np.linspace(hollow_radius(count), 1, count)))
    if given and given[0] == 0:
        raise RoundelError("Bundles need a hollow middle. Give ring 0 a radius above 0.")
    return given


def sectors_for(style: str, network: Network, earlier: DrawingData, match: Ints) -> Any:
    """What `sectors` was for the earlier drawing, with groups within groups if the style can."""
    if not is_hollow(style):
        return sectors_like(network, earlier, match)
    geometry = earlier.geometry
    paths = split_paths(earlier.network.vertices)[0]
    if paths and set(paths[0]) == {w.caption for w in geometry.wedges} and uses_paths(network, ID):
        return ID
    levels = (replace(geometry, wedges=own) for own in (geometry.wedges, *geometry.subwedges))
    columns = [sectors_like(network, replace(earlier, geometry=one), match) for one in levels]
    return columns if geometry.subwedges else columns[0]


def same_bundles(task: LayoutTask, earlier: Geometry) -> bool:
    """Whether the earlier curves can still serve, as far as this style's options go."""
    inner = () if task.groups is None else task.groups.inner
    before = [sorted(wedge.caption for wedge in level) for level in earlier.subwedges]
    now = [sorted(groups.captions) for groups in inner]
    return task.bundling == earlier.bundling and before == now


def has_one_ring(earlier: DrawingData) -> bool:
    """Whether its only ring stands for nothing."""
    return len(earlier.geometry.radii) == 1 and not earlier.ring_title


def one_ring(graph: Graph) -> RingMap:
    return RingMap((vertex, 0) for vertex in graph)


def short_labels(graph: Graph, sectors: Any, appearance: AppearanceOptions) -> AppearanceOptions:
    """Defaults for labels that break early, and do not repeat what the captions say of a path."""
    defaults: AppearanceOptions = {}
    if len(graph) <= ROOMY:
        defaults["label_width"] = LABEL_WIDTH
    shows_ids = uses_paths(graph, sectors) and vertex_names(graph) == list(graph)
    if shows_ids and appearance.get("captions") is not False:
        defaults["label"] = split_paths(list(graph))[1]
    return defaults
