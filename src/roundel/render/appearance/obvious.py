"""Attributes that plainly name kinds of vertices or edges, and so are shown without being asked."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from roundel.columns.values import is_blank, names_in
from roundel.model.drawing import DrawingData
from roundel.model.own_look import is_recolored, users_choices
from roundel.render.appearance.backbone import is_tangled, weight_column
from roundel.render.appearance.fills import AUTOMATIC
from roundel.render.appearance.graphviz_colors import literal_colors
from roundel.render.primitives.text import printable

# The best first.
GROUPS = (
    *("group", "category", "type", "nodetype", "kind", "class", "community", "modularityclass"),
    *("cluster", "department", "team", "faction", "party", "affiliation", "role", "gender", "sex"),
)
KINDS = (
    *("relation", "relationship", "relationshiptype", "predicate", "interaction"),
    *("interactiontype", "type", "edgetype", "kind"),
)
MOST_GROUPS, MOST_KINDS = 11, 6  # more colours could not be told apart
LEAST_FILLED, MOST_ALIKE = 0.75, 0.9  # the shares that have a value, and that have the commonest
MOST_DISTINCT = 0.7  # of the vertices or edges; more values are names, not kinds
MOST_WRITTEN, LONGEST_WRITTEN = 15, 24  # edges whose kinds are written on them, and characters
MOST_TRIPLES = 36  # so many edges, if they have too many kinds for colours
MOST_WEIGHED = 60  # edges whose widths follow their weights
NEUTRAL = "#6b7a90"  # for vertices, so that colours stand for one thing only; it suits both themes
_ENCODINGS = ("size", "shape", "width", "edge_style", "edge_label")
_NO_KINDS = {"directed", "undirected", "mutual"}  # Gephi's column "Type"


def with_obvious_columns(drawing: DrawingData) -> DrawingData:
    """The drawing with colours for groups, labels or colours for kinds of edges, and widths.

    Not if the user has chosen an encoding or the file has colours, nor in panels.
    """
    look, network = drawing.appearance, drawing.network
    chosen = users_choices(look, network.own)
    if any(getattr(chosen, name) for name in _ENCODINGS) or is_recolored(look):
        return drawing
    if look.color or look.edge_color or not look.legend:
        return drawing
    if drawing.geometry.wedges or drawing.style == "bundled" or "rings" in drawing.scales:
        return drawing
    are_kept = any(name in drawing.scales for name in AUTOMATIC)  # from an earlier drawing
    for name, values in [] if are_kept else _columns(network.attributes, GROUPS):
        if name != drawing.ring_title and _are_kinds(values, MOST_GROUPS):
            look = replace(look, color=name)
            break
    if len(network.links) <= MOST_WEIGHED and look.width is None and not is_tangled(drawing):
        look = replace(look, width=weight_column(network))
    if not (look.edge_label or look.edge_style or look.highlighted_pairs):
        for name, values in _columns([link.attributes for link in network.links], KINDS):
            is_short = max(map(len, values)) <= LONGEST_WRITTEN
            most = MOST_TRIPLES if len(set(values)) > MOST_KINDS else MOST_WRITTEN
            if len(values) <= most and is_short and look.label and len(set(values)) > 1:
                look = replace(look, edge_label=name)
                break
            is_plain = look.color is None and not are_kept and not is_tangled(drawing)
            if is_plain and _are_kinds(values, MOST_KINDS):
                look = replace(look, edge_color=name, color=NEUTRAL)
                break
    return drawing if look == drawing.appearance else replace(drawing, appearance=look)


def _columns(
    records: Sequence[Mapping[Any, Any]], wanted: Sequence[str]
) -> list[tuple[str, list[str]]]:
    """Those of the `wanted` attributes that most records have, each with its values as text."""
    names = (name for name in names_in(records) if isinstance(name, str))
    spelt = {"".join(filter(str.isalpha, name.lower())): name for name in names}
    found = []
    for name in (spelt[name] for name in wanted if name in spelt):
        values = [one[name] for one in records if not is_blank(one.get(name))]
        texts = [printable(value) for value in values if isinstance(value, str | int)]
        if len(texts) >= LEAST_FILLED * len(records) and {*map(str.lower, texts)} - _NO_KINDS:
            found.append((name, texts))
    return found


def _are_kinds(values: Sequence[str], most: int) -> bool:
    counts = Counter(values)
    is_varied = max(counts.values()) <= MOST_ALIKE * len(values)
    are_few = len(counts) <= min(most, MOST_DISTINCT * len(values))
    return is_varied and are_few and literal_colors(counts) is None
