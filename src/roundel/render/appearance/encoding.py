"""What the attributes turn into: texts, colours, relative sizes and widths, and their legends."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from roundel.columns.names import vertex_names
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.render.appearance.backbone import (
    DARKER,
    SOLID_RING,
    backbone,
    density_remarks,
    signed_weights,
    width_column,
)
from roundel.render.appearance.bundle_colors import source_strokes
from roundel.render.appearance.channels import channels
from roundel.render.appearance.colors import THEMES, Theme
from roundel.render.appearance.emphasis import (
    central_vertices,
    clutter_of,
    emphasised_diameters,
    follow_groups,
    group_strokes,
    relative_densities,
    ring_strokes,
)
from roundel.render.appearance.label_text import edge_labels, vertex_labels
from roundel.render.appearance.legend_keys import (
    LONGEST_KEY,
    Key,
    has_remarks,
)
from roundel.render.appearance.obvious import with_obvious_columns
from roundel.render.appearance.own_look.finding import note_unshown
from roundel.render.appearance.own_look.painting import (
    has_plain_edges,
    rim_colors,
)
from roundel.render.appearance.priority import has_rank, in_crowded_band, rank_vertices
from roundel.render.appearance.ring_text import hops_ignore_direction
from roundel.render.appearance.scales import Scales
from roundel.render.appearance.trees import (
    FEWEST_STYLED,
    Tree,
    child_strokes,
    tree_diameters,
)
from roundel.render.primitives.shape import Shape
from roundel.render.primitives.text import printable, shortened

DISTINCT_WIDTH = 3.2  # the widest edge over the narrowest, at least, if the widths are our choice


@dataclass(frozen=True, eq=False)
class Encoding:
    theme: Theme
    labels: Sequence[str]  # empty where a vertex has none
    importance: Ints  # the vertices, those whose labels matter most first
    fills: Sequence[str]
    diameters: Floats  # in multiples of the smallest
    sized: bool  # whether they differ and stand for the user's values
    widths: Floats  # of the links, likewise
    ends: Ints  # of the links
    strokes: Sequence[str]  # their colours
    within: Bools  # whether each has the colour of a group that holds both its ends
    densities: Floats  # that they are painted for, over the whole picture's
    arrows: Bools  # whether each has an arrowhead
    highlighted_links: Bools
    highlighted_vertices: Bools  # all of them, if nothing is highlighted
    wedge_colors: Sequence[str | None]  # that of all its vertices, if they agree
    keys: Sequence[Key]
    wedge: Ints  # of each vertex; -1 for none
    prominent: int  # so many vertices matter more than the rest
    shapes: Sequence[str]  # none at all if the user chose none
    edge_labels: Sequence[str]  # likewise
    centre: int | None  # the vertex in the middle, if there is one
    central: Bools  # whether each vertex is that one, or one of a few roots round the middle
    tree: Tree | None  # if the drawing is a tidy one
    drawn_as: Ints  # for each link, the one whose line stands for it: itself, unless it is merged
    opposite: Ints  # the link whose arrow is the other half of its line; itself, if there is none
    clutter: float  # from 0, where edges seldom cross, to 1 in a hairball
    dashes: Sequence[str]  # of the links; none at all if the user chose none
    scales: Scales
    marked: Bools  # whether the user has highlighted each vertex itself
    rims: Sequence[str | None]  # of the vertices to which their file gives an outline
    receding: Bools  # whether each link steps back behind a backbone
    has_true_widths: bool  # whether they stand for values, and so must not follow the density
    remarks: Sequence[str]  # for the footer, on what we chose to show and has no key
    faded: Bools  # whether each vertex is mere context, in a crowded band
    shows_degree: bool  # whether the diameters follow it, by our choice
    has_signs: bool  # whether the links' colours follow weights of both signs, by our choice

    @property
    def bold(self) -> Bools:
        """Whether each vertex's label is bold: the centre's, a marked one's, a parent's."""
        central = self.central | self.marked
        tree = self.tree
        return np.asarray(central | tree.is_parent if tree and tree.has_few_parents else central)

    @property
    def drawn(self) -> Bools:
        """Whether each link has a line of its own."""
        return np.asarray(self.drawn_as == np.arange(len(self.drawn_as)))


def encode(drawing: DrawingData, shape: Shape) -> Encoding:
    drawing = with_obvious_columns(drawing)
    network, look = drawing.network, drawing.appearance
    theme, count = THEMES[look.theme], len(network.vertices)
    note_unshown(drawing)
    shown, ends = channels(drawing, shape), network.ends
    wedge, centre, tree, scales = shown.wedge, shown.centre, shown.tree, shown.scales
    fills, colored_by, strokes, widths = shown.fills, shown.colored_by, shown.strokes, shown.widths
    keys, sized = [*shown.vertex_keys, *shown.edge_keys], shown.diameters
    within = np.zeros(len(ends), dtype=bool)
    pairs, has_signs = look.highlighted_pairs, signed_weights(drawing) is not None
    grouped = (
        all(key.kind != "scale" for key in shown.vertex_keys) if look.color else (wedge >= 0).any()
    )
    grouped = grouped and not has_plain_edges(drawing) and follow_groups(drawing, fills)
    if (grouped or colored_by) and look.edge_color is None and not (pairs or has_signs):
        strokes, within = group_strokes(ends, fills, theme)
        if drawing.style == "bundled":
            strokes = source_strokes(ends, fills, theme)
        elif tree and len(set(fills)) > 1:
            strokes = child_strokes(tree, fills, theme)
    elif count > SOLID_RING and not (look.color or look.edge_color or pairs or has_signs):
        strokes = ring_strokes(drawing, fills, theme)
    highlighted_links, lit = np.zeros(len(ends), dtype=bool), np.ones(count, dtype=bool)
    if pairs:
        highlighted_links = np.isin(np.sort(ends) @ [count, 1], np.array(pairs) @ [count, 1])
        lit = np.isin(np.arange(count), ends[highlighted_links])
    marked = np.isin(np.arange(count), look.highlight_vertices or ())
    lit |= marked
    central = central_vertices(drawing, centre)
    is_parent = tree.is_parent if tree and count >= FEWEST_STYLED else None
    importance, prominent = rank_vertices(drawing, lit, central, sized, is_parent)
    if marked.any():
        importance = importance[np.argsort(~marked[importance], kind="stable")]
        prominent = max(prominent, int(marked.sum()))
    if keys and look.legend_title is not None:
        keys[0] = replace(keys[0], title=shortened(printable(look.legend_title), LONGEST_KEY))
    labels, on_names = vertex_labels(network, look, not scales.has_domain("rings"))
    marks = emphasised_diameters(drawing, central)
    has_hubs = look.size is None and (marks[~central] > 1).any()
    if tree:
        marks = tree_diameters(marks, tree, labels)
    has_own_legend = drawing.style != "bundled" and not scales.has_domain("rings")
    between = ~within & has_rank(drawing)[ends].all(axis=1)
    has_grey = within.any() and between.any() and not tree and drawing.style != "bundled"
    is_bold = tree and tree.has_few_parents and tree.is_parent[~central].any()
    arrows = np.array([network.directed and _has_arrow(k.attributes) for k in network.links], bool)
    either_way = bool(arrows.any()) and hops_ignore_direction(drawing)
    remarks = [
        *["Hops go either way along an arrow"] * either_way,
        *[f"Colour: {colored_by}"] * bool(colored_by),
        *["Coloured edges: within a group"] * bool(has_grey),
        *["Size: degree"] * bool(has_hubs and not has_own_legend),
        *["Bold: parents"] * bool(is_bold and any(labels)),
        *density_remarks(drawing),
        *on_names,
    ]
    encoding = Encoding(
        theme,
        labels,
        importance,
        fills,
        marks if look.size is None else sized,
        shown.sized,
        widths,
        ends,
        strokes,
        within,
        np.ones(len(ends)),
        arrows,
        highlighted_links,
        lit,
        _wedge_colors(len(drawing.geometry.wedges), wedge, fills),
        keys if look.legend else [],
        wedge,
        prominent,
        shown.shapes,
        edge_labels(network, look),
        centre,
        central,
        tree,
        np.arange(len(ends)),
        np.arange(len(ends)),
        clutter_of(drawing),
        shown.dashes,
        scales,
        marked,
        rim_colors(drawing, theme),
        np.zeros(len(ends), dtype=bool),
        width_column(drawing) is not None,
        remarks if has_remarks(look) else [],
        in_crowded_band(drawing) & ~(marked | (lit & bool(pairs))),
        bool(has_hubs and has_own_legend and look.legend),
        has_signs,
    )
    return with_backbone(drawing, shape, encoding)


def with_backbone(drawing: DrawingData, shape: Shape, encoding: Encoding) -> Encoding:
    """The encoding with the firm and the receding edges that suit its widths."""
    firm, on_edges = backbone(drawing, shape, encoding.widths, encoding.drawn)
    others = [remark for remark in encoding.remarks if not remark.startswith(DARKER)]
    return replace(
        encoding,
        densities=relative_densities(drawing, shape, encoding.within, firm),
        receding=firm.any() & ~firm & has_rank(drawing)[encoding.ends].all(axis=1),
        remarks=others + on_edges * has_remarks(drawing.appearance),
    )


def with_distinct_widths(encoding: Encoding) -> Encoding:
    """In proportion, values such as 1 and 2 would look alike. The key follows the widths."""
    for i, key in enumerate(keys := list(encoding.keys)):
        if key.kind == "width" and 1 < (most := key.entries[-1][1]) < DISTINCT_WIDTH:
            stretch = (DISTINCT_WIDTH - 1) / (most - 1)
            entries = [(text, 1 + (width - 1) * stretch) for text, width in key.entries]
            keys[i] = replace(key, entries=entries)
            return replace(encoding, keys=keys, widths=1 + (encoding.widths - 1) * stretch)
    return encoding


def names(drawing: DrawingData) -> list[str]:
    """What each vertex is called, in full, whether or not labels are shown."""
    return [printable(name) for name in vertex_names(drawing.network, drawing.appearance.label)]


def _wedge_colors(count: int, wedge: Ints, fills: Sequence[str]) -> list[str | None]:
    inside: list[set[str]] = [set() for _ in range(count + 1)]
    for w, fill in zip(wedge.tolist(), fills, strict=True):
        inside[w].add(fill)
    occupied = [*map(bool, inside)]
    colors = [own.pop() if len(own) == 1 else None for own in inside[:-1]]
    of_occupied = {color for color, own in zip(colors, occupied, strict=False) if own}
    return colors if len(of_occupied) > 1 and None not in of_occupied else [None] * count


def _has_arrow(attributes: dict[Any, Any]) -> bool:
    """False for an undirected edge among directed ones, as the readers and DOT mark it."""
    style = attributes.get("dir")
    return attributes.get("directed") is not False and not (
        isinstance(style, str) and style == "none"
    )
