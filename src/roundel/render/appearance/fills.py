"""The colours of the vertices: those that were asked for, or else those that say the most."""

from itertools import compress

import numpy as np

from roundel.columns.lookup import (
    measure_of,
    vertex_values,
)
from roundel.columns.measures import GROUPINGS
from roundel.columns.values import natural_key
from roundel.model.arrays import Ints
from roundel.model.drawing import DrawingData
from roundel.model.own_look import is_recolored
from roundel.render.appearance.bundle_colors import with_colors_reused
from roundel.render.appearance.coloring import color_by
from roundel.render.appearance.colors import Theme, along
from roundel.render.appearance.communities import community_fills, component_fills
from roundel.render.appearance.ego import without_blank_egos
from roundel.render.appearance.legend_keys import LONGEST_KEY, Key, key_title
from roundel.render.appearance.named_colors import named_among, unnamed_colors
from roundel.render.appearance.options import single_color
from roundel.render.appearance.own_look.painting import (
    is_own,
    literal_column,
)
from roundel.render.appearance.priority import has_rank
from roundel.render.appearance.ring_text import rings_beyond
from roundel.render.appearance.scales import Scales
from roundel.render.appearance.trees import (
    Tree,
    branch_fills,
    tree_of,
)
from roundel.render.primitives.text import printable, shortened

AUTOMATIC = (
    "branches",
    "components",
    "communities",
    "plain",
)  # the scales of colours that we choose


def vertex_colors(
    drawing: DrawingData,
    theme: Theme,
    wedge: Ints,
    centre: int | None,
    tree: Tree | None,
    scales: Scales,
) -> tuple[list[str], list[Key], str]:
    """Each vertex's fill, the keys, and what the colours stand for if we chose to show groups."""
    look = drawing.appearance
    fills, keys = _fills(drawing, theme, wedge, centre, scales)
    if centre is not None and is_own(drawing, "color") and fills[centre] == theme.missing:
        fills[centre] = theme.accent  # the file colours only some other vertices
    if look.color or look.palette or keys or drawing.geometry.wedges or scales.has_domain("rings"):
        return fills, keys, ""
    # Colours go on standing for what they did in an earlier drawing.
    open_to = [channel for channel in AUTOMATIC if channel in scales.kept] or AUTOMATIC
    if "branches" in scales.kept:
        tree = tree or tree_of(drawing, spanning=True)
    if "branches" in open_to and tree and (by_branch := branch_fills(drawing, tree, theme, scales)):
        return by_branch[0], [], by_branch[1]
    if "components" in open_to and (by_component := component_fills(drawing, theme, scales)):
        return by_component, [], "component"
    if "communities" in open_to and (by_community := community_fills(drawing, theme, scales)):
        if centre is not None:
            by_community[centre] = theme.ink
        has_grey = theme.missing in compress(by_community, has_rank(drawing))
        return by_community, [], "community (the smallest grey)" if has_grey else "community"
    scales.used["plain"] = (0.0, 0.0)
    return fills, [], ""


def _fills(
    drawing: DrawingData, theme: Theme, wedge: Ints, centre: int | None, scales: Scales
) -> tuple[list[str], list[Key]]:
    look, network = drawing.appearance, drawing.network
    if look.color is None:
        fills = _plain_fills(drawing, theme, wedge, centre, scales)
        return _with_groups_named(drawing, wedge, fills)
    if color := single_color(network.attributes, look.color):
        return [color] * len(network.vertices), []
    literal = None if is_recolored(look) else literal_column(drawing, "color")
    values = literal or vertex_values(network, look.color, "color")
    kind = look.color_as
    if kind is None and (measure := measure_of(network, look.color)):
        kind = "categories" if measure in GROUPINGS else "scale"
    values, blank = without_blank_egos(drawing, look.color, values)
    title = key_title(look.color)
    fills, keys = color_by(values, title, theme, look.palette, kind, scales, "color", look)
    return [theme.ink if ego else fill for fill, ego in zip(fills, blank, strict=True)], keys


def _with_groups_named(
    drawing: DrawingData, wedge: Ints, fills: list[str]
) -> tuple[list[str], list[Key]]:
    """Sectors or rings in the colours that the palette names, and a key if one is asked for."""
    look, geometry = drawing.appearance, drawing.geometry
    title, group, captions = drawing.ring_title, geometry.ring.tolist(), drawing.ring_captions
    if geometry.wedges:
        title, group, captions = "", wedge.tolist(), tuple(w.caption for w in geometry.wedges)
    named = named_among(look, texts := [*map(printable, captions)])
    has_other_key = any((look.shape, look.size, look.width, look.edge_color, look.edge_style))
    is_asked_for = (look.legend_title or look.legend_position) and not has_other_key
    if not (named or is_asked_for) or not texts or (geometry.axis and not geometry.wedges):
        return fills, []
    fills = [
        fill if g < 0 else named.get(texts[g], fill) for g, fill in zip(group, fills, strict=True)
    ]
    shown = {texts[g]: fill for g, fill in sorted(zip(group, fills, strict=True)) if g >= 0}
    entries = [(shortened(text, LONGEST_KEY), fill) for text, fill in (named | shown).items()]
    return fills, [Key("categories", key_title(title), entries)]


def _plain_fills(
    drawing: DrawingData, theme: Theme, wedge: Ints, centre: int | None, scales: Scales
) -> list[str]:
    """By sector if there are sectors, else by ring."""
    geometry, palette = drawing.geometry, drawing.appearance.palette
    if not geometry.wedges:
        count = len(geometry.radii)
        ranked = count - len(rings_beyond(drawing))
        shades = along(palette or theme.rings, np.arange(ranked) / max(ranked - 1, 1))
        shades += [theme.missing] * (count - ranked)
        if palette is None and ranked and centre is not None:
            shades[0] = theme.accent
        return [shades[ring] for ring in geometry.ring.tolist()]
    wedges = geometry.wedges
    palette = palette or tuple(unnamed_colors(drawing.appearance, theme.categories))
    # The colours that the same attribute gets as `color`: all but the largest groups are grey.
    sizes = np.bincount(wedge + 1, minlength=len(wedges) + 1)[1:].tolist()
    size = {wedge.caption: count for wedge, count in zip(wedges, sizes, strict=True)}
    unnamed = size.keys() - named_among(drawing.appearance, size).keys()
    ranked_captions = sorted(unnamed, key=lambda caption: (-size[caption], natural_key(caption)))
    largest = sorted(scales.foremost("sectors", ranked_captions, len(palette)), key=natural_key)
    slot = scales.slots("sectors", largest, range(len(palette)))
    shade = {w: palette[slot[one.caption]] for w, one in enumerate(wedges) if one.caption in slot}
    shade[-1] = theme.ink
    if drawing.style == "bundled":
        shade = with_colors_reused(shade, len(wedges), palette)
    return [shade.get(w, theme.missing) for w in wedge.tolist()]
