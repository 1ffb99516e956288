"""The look that a drawing takes over from an earlier one: its options, and its scales."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import fields, replace
from itertools import pairwise
from typing import Any, cast

import numpy as np

from roundel.api.bundles import LABEL_WIDTH
from roundel.api.like import match_vertices
from roundel.columns.lookup import edge_values
from roundel.columns.names import vertex_names
from roundel.layouts.bundles.hierarchy import split_paths
from roundel.layouts.styles import is_hollow
from roundel.model.appearance import Appearance, AppearanceOptions, Scale
from roundel.model.drawing import DrawingData, Network
from roundel.model.errors import RoundelError, quote
from roundel.model.notes import note
from roundel.model.own_look import users_choices
from roundel.render.appearance.options import COLUMNS, choose_appearance, vertex_room
from roundel.render.appearance.repeats import scales_in
from roundel.render.appearance.scales import scales_for
from roundel.render.primitives.shape import unit_shape
from roundel.render.scene.vertices import allowances
from roundel.rings.assignment import Rings

_OF_THE_COLORS = ("color_as", "legend_title")  # and untrue of any other column
SIMILAR_COUNT = 1.5  # up to this factor in its vertices, a picture keeps the earlier sizes
_FRAME = ("ring", "radii", "zones", "edges")  # what no pin changes


def options_like(
    network: Network, rings: Rings, earlier: DrawingData, given: AppearanceOptions
) -> AppearanceOptions:
    """The `given` options, and those of the earlier drawing that still apply to this graph."""
    match = match_vertices(network.vertices, earlier).tolist()
    options: dict[str, Any] = {}
    for name, value in _chosen(earlier):
        if name in given or (name in _OF_THE_COLORS and _has_other_color(earlier, given, options)):
            continue
        if name in ("picture_size", "picture_width") and given.keys() & {
            "picture_size",
            "picture_width",
        }:
            continue
        if name == "ring_captions" and not _same_rings(rings, earlier):
            note("The rings have changed, so the earlier drawing's captions are left out.")
            continue
        extended = options | {name: _carried_over(network, earlier.network, match, name, value)}
        try:
            choose_appearance(network, cast(AppearanceOptions, extended))
        except RoundelError as error:
            what = f"{name} {quote(value)}" if isinstance(value, str) else name
            note(f"The earlier drawing's {what} is left out. {str(error).partition('. ')[0]}.")
        else:
            options = extended
    return cast(AppearanceOptions, options) | given


def scales_like(earlier: DrawingData, look: Appearance, count: int) -> dict[str, Scale]:
    """The earlier scales of the channels that show what they showed, for `count` vertices."""
    # A column of values is the same column, though it now has other vertices.
    listed = {
        name: getattr(look, name)
        for name in COLUMNS
        if all(isinstance(getattr(one, name), tuple) for one in (look, earlier.appearance))
    }
    sizes = _sizes(earlier, earlier.scales)
    if not 1 / SIMILAR_COUNT <= count / sizes["vertices"][0] <= SIMILAR_COUNT:
        sizes = {}
    return scales_for({**scales_in(earlier), **sizes}, replace(earlier.appearance, **listed), look)


def with_needed_scales(drawing: DrawingData) -> DrawingData:
    """Without the scales that it would arrive at by itself, as an unchanged graph does."""
    if not drawing.scales:
        return drawing
    used = {**scales_in(drawing), **_sizes(drawing, drawing.scales)}
    own = {**scales_in(replace(drawing, scales={})), **_sizes(drawing, {})}
    needed = (name for name in used if name in drawing.scales and used[name] != own.get(name))
    return replace(drawing, scales={name: used[name] for name in needed})


def with_origin(drawing: DrawingData, earlier: DrawingData) -> DrawingData:
    """If only pins have moved vertices, with the geometry whose labels the others keep."""
    new, old = drawing.geometry, earlier.geometry
    same = (
        (drawing.network.vertices, drawing.style) == (earlier.network.vertices, earlier.style)
        and (new.wedges, new.sweep, new.axis) == (old.wedges, old.sweep, old.axis)
        and all(np.array_equal(getattr(new, part), getattr(old, part)) for part in _FRAME)
    )
    if same and np.array_equal(new.points, old.points) and np.array_equal(new.bends, old.bends):
        return replace(drawing, before_pins=earlier.before_pins)
    if not (same and new.pinned) or old.exact:
        return drawing
    origin = earlier.before_pins or old
    kept = replace(new, points=origin.points, bend_start=origin.bend_start, bends=origin.bends)
    return replace(drawing, before_pins=kept)


def _sizes(drawing: DrawingData, kept: Mapping[str, Scale]) -> dict[str, tuple[float, float]]:
    """What sets the absolute size of its marks: the number of vertices, and their least room."""
    geometry = drawing.before_pins or drawing.geometry
    before = {name: own[0] for name, own in kept.items() if isinstance(own, tuple)}
    found = {"vertices": before.get("vertices") or unit_shape(replace(drawing, scales={})).count}
    sizes = vertex_room(drawing.network, drawing.appearance, drawing.scales)
    if sizes is not None and len(sizes) > 1 and not geometry.exact and geometry.radii[-1]:
        room = float(allowances(geometry.points / geometry.radii[-1], sizes).min())
        found["room"] = min(float(f"{room:.6g}"), before.get("room", math.inf))
    return {name: (float(value), float(value)) for name, value in found.items()}


def _chosen(earlier: DrawingData) -> Iterator[tuple[str, Any]]:
    """The options that its maker chose, as against the defaults and those of its style."""
    usual = Appearance()
    if is_hollow(earlier.style):
        last_names = tuple(split_paths(earlier.network.vertices)[1])
        usual = replace(usual, label=last_names, label_width=LABEL_WIDTH)
    look = users_choices(earlier.appearance, earlier.network.own)
    for field in fields(usual):
        value = getattr(look, field.name)
        if value not in (field.default, getattr(usual, field.name)):
            yield ("palette", dict(value)) if field.name == "named_colors" else (field.name, value)


def _same_rings(rings: Rings, earlier: DrawingData) -> bool:
    """Whether they stand for what they did, be it from another root."""
    titles = {title.partition(" from ")[0] for title in (rings.title, earlier.ring_title)}
    same = (rings.count, rings.captions) == (len(earlier.geometry.radii), earlier.ring_captions)
    return same and len(titles) == 1


def _has_other_color(earlier: DrawingData, given: AppearanceOptions, kept: dict[str, Any]) -> bool:
    now, before = given.get("color"), earlier.appearance.color
    return "color" not in kept and not (isinstance(now, str | None) and now == before)


def _carried_over(new: Network, old: Network, match: list[int], name: str, value: Any) -> Any:
    """A stored option as a user would give it for the new graph."""
    now = {before: vertex for vertex, before in zip(new.vertices, match, strict=True)}
    if name == "highlight_vertices":
        return [now[v] for v in value if v in now]
    if name == "label_side":
        return {now[v]: side for v, side in value if v in now}
    if name in ("highlight", "highlight_path"):
        joined = {frozenset((match[link.source], match[link.target])) for link in new.links}
        whole = [path for path in value if set(map(frozenset, pairwise(path))) <= joined]
        if name == "highlight_path" and len(whole) < len(value):
            note("A highlighted path has lost an edge, and is left out.")
        return [[now[v] for v in path] for path in whole] or None
    if name not in COLUMNS or not isinstance(value, tuple):
        return value
    if COLUMNS[name] is edge_values:
        directed = new.directed and old.directed
        known = dict(zip(_link_ids(old, range(len(old.vertices)), directed), value, strict=True))
        return [known.get(link) for link in _link_ids(new, match, directed)]
    others = vertex_names(new) if name == "label" else [None] * len(match)
    return [other if v < 0 else value[v] for v, other in zip(match, others, strict=True)]


def _link_ids(network: Network, number: list[int] | range, directed: bool) -> Iterator[Hashable]:
    """Each link's ends by their `number`, and which of the links between them it is."""
    seen: Counter[Hashable] = Counter()
    for link in network.links:
        u, v = number[link.source], number[link.target]
        ends = (u, v) if directed or u < v else (v, u)
        seen[ends] += 1
        yield ends, seen[ends]
