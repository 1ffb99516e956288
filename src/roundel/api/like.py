"""What a drawing takes over from an earlier one, wherever the user does not say otherwise."""

import os
from collections.abc import Hashable, Sequence

import numpy as np

from roundel.api.drawing import Drawing
from roundel.api.load import load
from roundel.api.panels.figure import Panels
from roundel.columns.communities import find_communities
from roundel.columns.lasting_communities import communities_like
from roundel.columns.lookup import has_attribute
from roundel.columns.measures import COMMUNITY
from roundel.layouts.constraints.earlier import wedge_numbers
from roundel.layouts.groups import NO_GROUP, SMALL
from roundel.layouts.styles import STYLES
from roundel.model.appearance import ColumnSource
from roundel.model.arrays import Ints
from roundel.model.drawing import DrawingData, Network
from roundel.model.errors import RoundelError, name_some, quote
from roundel.model.text import stable_text
from roundel.render.appearance.repeats import scales_in


def earlier_drawing(like: Drawing | Panels | str | os.PathLike[str]) -> DrawingData:
    if isinstance(like, str | os.PathLike):
        like = load(like)
    if isinstance(like, Panels):
        raise RoundelError(
            "The earlier drawing has panels. Keep to one of them: in Python, one of its drawings."
        )
    if not isinstance(like, Drawing):
        raise RoundelError(
            f"like cannot be {quote(like)}. Give a Drawing, or the path of a drawing file."
        )
    if like._data.geometry.on_lines:
        raise RoundelError("The earlier drawing is on lines, not rings. Give one on rings.")
    return like._data


def match_vertices(vertices: Sequence[Hashable], earlier: DrawingData) -> Ints:
    """Each vertex's number in the earlier drawing, or -1. The ids 7 and "7" can be one vertex."""
    before = earlier.network.vertices
    number = {vertex: v for v, vertex in enumerate(before)}
    found = [number.get(vertex, -1) for vertex in vertices]
    if -1 in found:
        by_text = {stable_text(before[v]): v for v in sorted(set(range(len(before))) - set(found))}
        found = [
            by_text.pop(stable_text(vertex), -1) if v < 0 else v
            for vertex, v in zip(vertices, found, strict=True)
        ]
    if max(found, default=-1) < 0:
        raise RoundelError(
            f"The earlier drawing shares no vertex with this graph. Its ids are "
            f"{name_some(before) or 'none'}; the graph's are {name_some(vertices) or 'none'}. "
            "Give a drawing of the same network, with the same ids."
        )
    return np.array(found, dtype=np.int64)


def keep_communities(network: Network, earlier: DrawingData) -> None:
    """If the earlier drawing shows communities, the new ones follow them and have their numbers."""
    before = earlier.network.measured.get(COMMUNITY)
    if before is None and earlier.appearance.color is None and "communities" in scales_in(earlier):
        old, new = earlier.network, network
        is_same = (old.vertices, old.seed) == (new.vertices, new.seed)
        if is_same and np.array_equal(old.simple.edges, new.simple.edges):
            return  # the picture finds the same ones, and the file need not list them
        before = find_communities(old.simple, old.seed).tolist()
    if before is not None:
        match = match_vertices(network.vertices, earlier)
        known = np.where(match >= 0, np.array(before, dtype=np.int64)[match], 0)
        network.measured[COMMUNITY] = communities_like(network.simple, known, network.seed).tolist()


def style_like(earlier: DrawingData) -> str:
    """The earlier style, if it is one that can keep to a drawing."""
    return (
        earlier.style if earlier.style in STYLES and STYLES[earlier.style].takes_angles else "auto"
    )


def sectors_like(network: Network, earlier: DrawingData, match: Ints) -> ColumnSource | None:
    """The column behind the earlier wedges or, if none is, the wedge that each vertex was in."""
    wedges, before = earlier.geometry.wedges, earlier.network
    if not wedges:
        return None
    captions = [None if w < 0 else wedges[w].caption for w in wedge_numbers(earlier.geometry)]
    named = [v for v, caption in enumerate(captions) if caption not in (None, NO_GROUP, SMALL)]
    for key in before.attributes[named[0]] if named else ():
        values = (stable_text(before.attributes[v].get(key)) for v in named)
        if list(values) == [captions[v] for v in named] and has_attribute(network, key):
            return str(key)
    found = before.measured.get(COMMUNITY)
    if found is not None and all(str(found[v]) == captions[v] for v in named):
        return COMMUNITY
    return {
        vertex: None if v < 0 or captions[v] == NO_GROUP else captions[v]
        for vertex, v in zip(network.vertices, match.tolist(), strict=True)
    }
