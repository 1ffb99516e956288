"""Drawing several graphs as one figure."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Unpack

import networkx as nx

from roundel.api.bundles import check_bundling, one_ring, short_labels
from roundel.api.draw import check_seed, layout_task
from roundel.api.panels.figure import Panels
from roundel.api.panels.look import options_for_each, with_one_look
from roundel.api.panels.parts import Parts, given_parts, split
from roundel.api.panels.placing import place_panels
from roundel.api.panels.rings import COLUMN, RingRule, aligned, overlay, shared_rings
from roundel.api.placing import Placing
from roundel.api.progress import progress_bar
from roundel.columns.keyed import is_keyed
from roundel.columns.lookup import measure_of
from roundel.columns.measures import COMMUNITY, measured
from roundel.columns.values import names_in
from roundel.geometry.measure import measure
from roundel.layouts.styles import STYLES, is_hollow
from roundel.layouts.task import Effort
from roundel.model.appearance import AppearanceOptions, ColumnSource
from roundel.model.drawing import DrawingData, Network, snapshot
from roundel.model.errors import RoundelError, require_choice
from roundel.model.graph import Graph, index_graph
from roundel.model.notes import collect_notes
from roundel.model.panels import PanelsData
from roundel.render.appearance.options import choose_appearance
from roundel.render.appearance.own_look.finding import with_own_look
from roundel.rings.given import RingSpec, is_lists
from roundel.rings.missing import Missing


def draw_panels(
    graphs: Mapping[Any, Graph] | Sequence[Graph] | Graph,
    rings: RingSpec = None,
    style: str = "auto",
    seed: int = 0,
    effort: Effort = "normal",
    *,
    by: str | None = None,
    nodes: Any = None,
    ring_order: Sequence[Any] | None = None,
    reverse: bool = False,
    missing: Missing | None = None,
    ego: Hashable = None,
    radii: Iterable[float] | Mapping[Any, float] | None = None,
    sectors: ColumnSource | None = None,
    sort: ColumnSource | None = None,
    sector_order: Iterable[Any] | None = None,
    sweep: float | None = None,
    start_angle: float | None = None,
    pin: Mapping[Any, float | None] | None = None,
    bundling: float | None = None,
    progress: bool | None = None,
    **appearance: Unpack[AppearanceOptions],
) -> Panels:
    """Draw up to 200 graphs as one figure, with the same radii, wedges, colours and scales.

    A vertex that several panels share keeps its angle, unless its sector differs. The arguments
    that are not described here are those of `draw`.

    Args:
        graphs: `{name: graph}`, or a list of graphs; or with `by` one graph, or a file or a frame
            that `read` takes.
        rings: A vertex column, which may be the rings of a graph that holds all panels; or
            `{name: column}`. Left out, they count hops, from the same root if all panels have it.
        by: The edge or vertex attribute whose values get a panel each, or "component".
        nodes: With a file or a frame, the table of vertices. It may have a row for each panel.

    >>> import networkx as nx
    >>> panels = draw_panels({"before": nx.star_graph(4), "after": nx.wheel_graph(5)})
    >>> before, after = panels.drawings.values()
    >>> before.radii == after.radii
    True
    """
    with collect_notes() as notes:
        if by is None:
            parts = given_parts(graphs)
        elif isinstance(graphs, nx.Graph):
            parts = split(graphs, by)
        else:
            from roundel.api.panels.reading import read_parts

            parts = read_parts(graphs, nodes, by, {})
    if nodes is not None and (by is None or isinstance(graphs, nx.Graph)):
        raise RoundelError("nodes= goes with a file or a frame, and by=. Leave it out for graphs.")
    rule = replace(
        _rule_for(parts, rings, style, ego),
        order=ring_order,
        reverse=reverse,
        missing=missing,
        ego=ego,
    )
    options = Placing(
        style, radii, sectors, sector_order, sort, False, sweep, start_angle, pin, bundling=bundling
    )
    return draw_parts(parts, rule, options, appearance, seed, effort, progress, notes)


def draw_parts(
    parts: Parts,
    rule: RingRule,
    options: Placing,
    appearance: AppearanceOptions,
    seed: int = 0,
    effort: Effort = "normal",
    progress: bool | None = None,
    notes: Iterable[str] = (),
) -> Panels:
    style, same_vertices = options.style, parts.same_vertices
    require_choice("style", style, STYLES)
    with collect_notes() as made, progress_bar(progress):
        made += notes
        graphs, rings = zip(*shared_rings(parts, rule), strict=True)
        whole = overlay(graphs)
        check_bundling(whole, style, options.bundling)
        networks = [
            with_own_look(snapshot(one, index_graph(one), check_seed(seed)), one) for one in graphs
        ]
        _complete_columns(networks)
        columns = [options.sectors, *appearance.values(), *[COMMUNITY] * is_hollow(style)]
        if same_vertices and any(measure_of(whole, column) == COMMUNITY for column in columns):
            _share_communities(networks, whole)
        looks = []
        for graph, network, own in zip(
            graphs, networks, options_for_each(networks, appearance), strict=True
        ):
            defaults = short_labels(graph, options.sectors, own) if is_hollow(style) else {}
            looks.append(choose_appearance(network, defaults | own))
        tasks = [layout_task(*each, effort) for each in zip(networks, rings, looks, strict=True)]
        fullest = max(rings, key=lambda own: len(own.ring))
        geometries = place_panels(graphs, fullest, options, tasks, networks, same_vertices)
        drawings = [
            DrawingData(
                network, geometry, style, measure(geometry), look, fullest.title, fullest.captions
            )
            for network, geometry, look in zip(networks, geometries, looks, strict=True)
        ]
    finished = with_one_look(drawings, appearance)
    return Panels(PanelsData(tuple(parts.graphs), finished, parts.by, same_vertices, tuple(made)))


def usual_rule(style: str, ego: Hashable) -> RingRule:
    if is_hollow(style) and ego is None:
        return RingRule(lambda union, _: one_ring(union), is_rooted=False)
    return RingRule()


def _rule_for(parts: Parts, rings: Any, style: str, ego: Hashable) -> RingRule:
    if rings is None:
        return usual_rule(style, ego)
    if isinstance(rings, str):
        return RingRule(lambda *_: rings, rings, is_rooted=False)
    if is_lists(rings):
        rings = {vertex: i for i, members in enumerate(rings) for vertex in members}
    each = (rings,) * len(parts.graphs)
    if isinstance(rings, Mapping) and all(is_keyed(rings.get(name)) for name in parts.graphs):
        each = tuple(rings[name] for name in parts.graphs)
    return RingRule(lambda union, _: aligned(each, union) or COLUMN, each, is_rooted=False)


def _complete_columns(networks: Sequence[Network]) -> None:
    """A column that one panel has is blank in the others, rather than unknown."""
    of_vertices = [network.attributes for network in networks]
    of_edges = [[link.attributes for link in network.links] for network in networks]
    for panels in (of_vertices, of_edges):
        names = names_in(own for records in panels for own in records)
        for records in filter(None, panels):
            present = names_in(records)
            records[0].update((name, None) for name in names if name not in present)


def _share_communities(networks: Sequence[Network], whole: Graph) -> None:
    """Those of all panels together, so that a number means the same in each."""
    together = snapshot(whole, index_graph(whole), networks[0].seed)
    number = dict(zip(whole, measured(together, COMMUNITY), strict=True))
    for network in networks:
        network.measured[COMMUNITY] = [number[vertex] for vertex in network.vertices]
