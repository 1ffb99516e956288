"""Drawing a graph on given rings."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import partial
from numbers import Integral
from typing import Any, Literal, Unpack

from roundel.api.bundles import check_bundling, has_one_ring, one_ring, short_labels
from roundel.api.drawing import Drawing
from roundel.api.given_graph import as_graph
from roundel.api.like import (
    earlier_drawing,
    keep_communities,
    match_vertices,
    style_like,
)
from roundel.api.like_look import options_like, scales_like, with_needed_scales, with_origin
from roundel.api.like_rings import rings_like
from roundel.api.placing import Placing, place
from roundel.api.progress import progress_bar
from roundel.geometry.measure import measure
from roundel.layouts.styles import is_hollow
from roundel.layouts.task import EFFORTS, Effort, LayoutTask
from roundel.model.appearance import Appearance, AppearanceOptions, ColumnSource, Scale
from roundel.model.drawing import DrawingData, Network, snapshot
from roundel.model.errors import RoundelError, quote, require_choice
from roundel.model.geometry import Geometry
from roundel.model.graph import Graph, index_graph
from roundel.model.notes import collect_notes
from roundel.render.appearance.label_text import label_room
from roundel.render.appearance.options import choose_appearance, vertex_room
from roundel.render.appearance.own_look.finding import with_own_look
from roundel.render.appearance.restyling import checked_look
from roundel.render.graphviz.estimate import node_diameters
from roundel.rings.arrangement import arrange_rings
from roundel.rings.assignment import Rings
from roundel.rings.given import RingSpec
from roundel.rings.missing import Missing


class _Default(str):
    """A default that can be told from the same text given by the caller."""


DEFAULT_STYLE: str = _Default("auto")


def draw(
    G: Graph,
    rings: RingSpec = None,
    style: str = DEFAULT_STYLE,
    seed: int = 0,
    effort: Effort = "normal",
    *,
    ring_order: Sequence[Any] | None = None,
    reverse: bool = False,
    missing: Missing | None = None,
    ego: Hashable = None,
    radii: Iterable[float] | Mapping[Any, float] | None = None,
    sectors: ColumnSource | Literal[False] | None = None,
    sort: ColumnSource | None = None,
    sector_order: Iterable[Any] | None = None,
    sweep: float | None = None,
    start_angle: float | None = None,
    like: Drawing | str | os.PathLike[str] | None = None,
    pin: Mapping[Any, float | None] | None = None,
    bundling: float | None = None,
    bare: bool = False,
    progress: bool | None = None,
    **appearance: Unpack[AppearanceOptions],
) -> Drawing:
    """Draw a graph on concentric rings with few crossings, or none where the style promises it.

    Args:
        G: Any networkx graph, or another object that `read` takes. It is not changed.
        rings: A column (a vertex attribute, a mapping, a Series or a measure), or a list of
            vertex lists, the innermost first. Left out, it is `rings_by_hops(G)`, or in the style
            "bundled" one ring.
        style: "auto", "straight", "zones", "bundled", "spiral", "planar", "three-bends",
            "two-bends" or "one-bend".
        seed: The same input and seed give the same drawing.
        effort: "quick", "normal" or "thorough".
        ring_order: The values of `rings` from the centre outward, where they are text.
        reverse: Whether the rings run the other way. Empty ones stay.
        missing: Vertices without a ring go "outside" the rest, or "drop" out of the drawing.
            Left out, they are refused.
        ego: A vertex for the centre, inside all rings. If G lacks it, it is added without edges.
        radii: One radius for each ring, as a list or `{ring: radius}`. Left out, they fit the
            rings' sizes.
        sectors: A column, such as "community"; each of its values gets a wedge of its own. In the
            style "bundled", a list of columns gives groups within groups.
        sort: A column that gives the clockwise order wherever crossings do not. Left out, it is
            the order of G.
        sector_order: The sectors clockwise from the start angle. Those left out follow.
        sweep: The degrees of the circle that the drawing fills, such as 180.
        start_angle: Where the sweep or the first sector begins, in degrees clockwise from the top.
        like: An earlier drawing, or its file, to keep to. Its rings, style, sectors, sweep, pins
            and look hold wherever other arguments do not replace them; `sectors=False` drops its
            sectors, and None an option of its look.
        pin: `{vertex: degrees}`, clockwise from the top. None releases a pin of `like`.
        bundling: How tight the bundles are, from 0 (none) to 1. Left out, it is 0.85.
        bare: In a style with bends, return the construction, before any search for room.
        progress: Whether long runs show a bar. Left out, they do on a terminal.
        appearance: How pictures look; `Drawing.save` takes the same keywords.

    >>> import networkx as nx
    >>> draw(nx.star_graph(5)).report.crossings
    0
    """
    earlier = None if like is None else earlier_drawing(like)
    with collect_notes() as notes, progress_bar(progress):
        G = as_graph(G)
        if earlier is not None:
            style = style_like(earlier) if style is DEFAULT_STYLE else style
        check_bundling(G, style, bundling)
        is_open = rings is None and ring_order is None and not reverse and ego is None
        if is_open and is_hollow(style) and (earlier is None or has_one_ring(earlier)):
            rings = one_ring(G)
        if is_open and rings is None and earlier is not None:
            G, found = rings_like(G, earlier, missing)
        else:
            G, found = arrange_rings(G, rings, ring_order, reverse, missing, ego)
    defaults = short_labels(G, sectors, appearance) if is_hollow(style) else None
    match = None if earlier is None else match_vertices(list(G), earlier)
    style = str(style) if style is DEFAULT_STYLE else style
    options = Placing(
        style,
        radii,
        sectors,
        sector_order,
        sort,
        bare,
        sweep,
        start_angle,
        pin,
        earlier,
        match,
        bundling,
    )
    in_style = partial(place, G, found, options)
    return draw_by(
        G, found, style, in_style, appearance, seed, effort, progress, notes, earlier, defaults
    )


def draw_by(
    G: Graph,
    found: Rings,
    style: str,
    in_style: Callable[[LayoutTask, Network], Geometry],
    appearance: AppearanceOptions,
    seed: int = 0,
    effort: Effort = "normal",
    progress: bool | None = None,
    notes: Iterable[str] = (),
    earlier: DrawingData | None = None,
    defaults: AppearanceOptions | None = None,
) -> Drawing:
    """The drawing whose geometry `in_style` makes, measured, with `notes` and its own."""
    with collect_notes() as made, progress_bar(progress):
        made += notes
        graph = index_graph(G)
        network = with_own_look(snapshot(G, graph, check_seed(seed)), G)
        options = appearance
        if earlier is not None:
            keep_communities(network, earlier)
            options = options_like(network, found, earlier, appearance)
        unset: Any = {name: v for name, v in (defaults or {}).items() if options.get(name) is None}
        look = choose_appearance(network, options | unset)
        scales = {} if earlier is None else scales_like(earlier, look, graph.n)
        task = layout_task(network, found, look, effort, scales)
        geometry = in_style(task, network)
        report = measure(geometry)
    data = DrawingData(
        network, geometry, style, report, look, found.title, found.captions, tuple(made), scales
    )
    data = checked_look(data, appearance)
    return Drawing(data if earlier is None else with_needed_scales(with_origin(data, earlier)))


def layout_task(
    network: Network,
    rings: Rings,
    look: Appearance,
    effort: Effort,
    scales: Mapping[str, Scale] | None = None,
) -> LayoutTask:
    """The task of a graph on its rings, with the room that its marks and labels need."""
    label_lines, label_length = label_room(network, look)
    return LayoutTask(
        network.simple,
        rings.ring,
        rings.count,
        network.seed,
        check_effort(effort),
        room=vertex_room(network, look, scales),
        label_lines=label_lines,
        label_length=label_length,
        boxes=node_diameters(network, look),
    )


def layout(
    G: Graph,
    rings: RingSpec = None,
    *,
    style: str = "straight",
    seed: int = 0,
    effort: Effort = "normal",
    ring_order: Sequence[Any] | None = None,
    reverse: bool = False,
    missing: Missing | None = None,
    ego: Hashable = None,
    radii: Iterable[float] | Mapping[Any, float] | None = None,
    sectors: ColumnSource | Literal[False] | None = None,
    sort: ColumnSource | None = None,
    sector_order: Iterable[Any] | None = None,
    sweep: float | None = None,
    start_angle: float | None = None,
    like: Drawing | str | os.PathLike[str] | None = None,
    pin: Mapping[Any, float | None] | None = None,
) -> dict[Hashable, tuple[float, float]]:
    """The positions in the style "straight" or "zones", for `networkx.draw(G, pos)`. See `draw`."""
    require_choice("style for straight edges", style, ("straight", "zones"))
    return draw(
        G,
        rings,
        style,
        seed,
        effort,
        ring_order=ring_order,
        reverse=reverse,
        missing=missing,
        ego=ego,
        radii=radii,
        sectors=sectors,
        sort=sort,
        sector_order=sector_order,
        sweep=sweep,
        start_angle=start_angle,
        like=like,
        pin=pin,
    ).positions


def check_seed(seed: int) -> int:
    if not isinstance(seed, Integral) or seed < 0:
        raise RoundelError(f"The seed must be a whole number from 0 up, not {quote(seed)}.")
    return int(seed)


def check_effort(effort: Effort) -> Effort:
    require_choice("effort", effort, EFFORTS)
    return effort
