"""From a graph that a reader marked to the look of its file."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from roundel.model.drawing import DrawingData, Network
from roundel.model.graph import Graph
from roundel.model.notes import note
from roundel.model.own_look import DOT_SOURCE, HAS_LOOK, OwnLook
from roundel.render.appearance.graphviz_colors import BLACK, TRANSPARENT
from roundel.render.appearance.own_look.dot import dot_traits
from roundel.render.appearance.own_look.editors import editor_traits
from roundel.render.appearance.symbols import CIRCLE

MOST_EDGE_LABELS = 100  # more would bury the drawing, so they wait to be asked for
# The values that say no more than a missing one, and what stands for a missing one.
_DEFAULTS = {"shape": CIRCLE, "edge_color": BLACK, "width": 1.0}
_FILLED_IN = {"width": 1.0, "edge_style": "solid"}
_PROPORTIONS = ("size", "width")  # these say nothing if they are all alike


def with_own_look(network: Network, graph: Graph) -> Network:
    """The snapshot of a graph, with the look of its file if that has one."""
    settings, dot = graph.graph, graph.graph.get(DOT_SOURCE)
    dot = dot if isinstance(dot, str) else None
    if dot is None and settings.get(HAS_LOOK) is not True:
        return network
    vertices, edges = network.attributes, [link.attributes for link in network.links]
    traits = editor_traits(vertices, edges) if dot is None else dot_traits(vertices, edges, dot)
    labelled = sum(map(bool, traits.columns["edge_label"]))
    if labelled > MOST_EDGE_LABELS:
        del traits.columns["edge_label"]
        traits.unshown.append(f"{labelled:,} edge labels (try --edge-label label)")
    widths = set(traits.columns["width"])
    traits.lack("the width that all edges share", [len(widths) == 1 and widths - {None, 1.0}])
    options: dict[str, Any] = {
        name: column for name, values in traits.columns.items() if (column := _column(name, values))
    }
    if isinstance(title := settings.get("label"), str) and title.strip():
        options["title"] = title
    background = str(settings.get("bgcolor", "white")).lower()
    traits.lack("the background", [background not in ("white", "#ffffff", *TRANSPARENT)])
    outlines = tuple(traits.outlines) if any(traits.outlines) else ()
    return replace(network, own=OwnLook(options, outlines, tuple(traits.unshown), dot))


def note_unshown(drawing: DrawingData) -> None:
    """Say in one note what a picture leaves out of its file's look."""
    network, own = drawing.network, drawing.network.own
    if own is None or not drawing.appearance.own_look:
        return
    unshown = list(own.unshown)
    if not drawing.geometry.wedges and any("cluster" in one for one in network.attributes):
        unshown.insert(0, "clusters (try --sectors cluster)")
    if unshown:
        way_out = "" if own.dot is None else " For Graphviz's own picture, use -o FILE.dot."
        note(f"Not shown of the file's own look: {', '.join(unshown)}.{way_out}")


def _column(name: str, values: Sequence[Any]) -> tuple[Any, ...]:
    """The values of an option; none at all if they only repeat the tool's default."""
    usual, filler = _DEFAULTS.get(name), _FILLED_IN.get(name)
    column = tuple(filler if value in (None, usual) else value for value in values)
    distinct = set(column)
    is_plain = distinct <= {filler} or (name in _PROPORTIONS and len(distinct - {None}) < 2)
    return () if is_plain else column
