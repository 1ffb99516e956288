"""Rings that mean what those of an earlier drawing did, read from its title and captions."""

import math
import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from roundel.api.like import match_vertices
from roundel.columns.lookup import has_attribute, vertex_values
from roundel.columns.measures import STRENGTH, WEIGHT, measure_called
from roundel.columns.names import one_line_names
from roundel.columns.values import as_number, as_spelt, names_in, natural_key
from roundel.model.connectivity import components, neighbours_in
from roundel.model.drawing import DrawingData, Network, network_of, runs_both_ways
from roundel.model.errors import RoundelError
from roundel.model.graph import Graph, index_graph, require_graph, without_vertices
from roundel.model.notes import note
from roundel.model.text import stable_text
from roundel.rings.arrangement import EGO, arrange_rings
from roundel.rings.assignment import BEYOND, RingMap, Rings, Scale, count_beyond
from roundel.rings.bins import EMPTY
from roundel.rings.depth import rings_by_depth
from roundel.rings.given import RingSpec
from roundel.rings.hops import EACH_CENTRE, WAYS, hop_rings, search_from
from roundel.rings.missing import Missing
from roundel.rings.scores import DEFAULT_COUNT, DISTANCE, HEIGHT, rings_by_score

_NUMBER = r"-?(?:inf|\d+(?:\.\d+)?(?:e[-+]\d+)?)"
_RANGE = re.compile(rf"(under )?({_NUMBER})(?: or more|(?:–| to <?){_NUMBER})?")
# Whole values keep a ring each while that needs at most so many times the earlier rings.
MORE_RINGS = 2


@dataclass(frozen=True, eq=False)
class _Before:
    """The earlier rings without the ego's, and which of the graph's vertices lay on them."""

    drawing: DrawingData
    ego: Hashable
    captions: tuple[str, ...]
    number: dict[Hashable, int]  # in the drawing, for those that it has; the ego too
    ring: dict[Hashable, int]

    @property
    def title(self) -> str:
        return self.drawing.ring_title

    @property
    def ranked(self) -> list[str]:
        return [caption for caption in self.captions if caption not in BEYOND]

    @property
    def lows(self) -> list[float]:
        """Where each ring's range begins. There are none if a caption is no range."""
        found = [_RANGE.fullmatch(caption) for caption in self.ranked if caption != EMPTY]
        lows = [-math.inf if one[1] else float(one[2]) for one in found if one]
        return lows if len(lows) == len(found) else []

    @property
    def direction(self) -> int:
        """1 if the values rise outward, -1 if they fall, and 0 if that cannot be told."""
        lows = self.lows or [0]
        return (lows[0] < lows[-1]) - (lows[0] > lows[-1])

    @property
    def cuts(self) -> list[float] | None:
        """The bins' cuts, if the captions state them and not just the scores that there were."""
        is_cut = any(caption.endswith(" or more") for caption in self.captions)
        return sorted(self.lows)[1:] if is_cut else None

    @property
    def scale(self) -> Any:
        axis = self.drawing.geometry.axis
        return axis and axis.scale

    @property
    def follow(self) -> Any:
        return next((way for way, words in WAYS.items() if self.title.endswith(words)), None)

    @property
    def length(self) -> str | None:
        """The attribute that distances were measured by, if they were."""
        name, is_distance, _ = self.title.partition(" from ")
        network = self.drawing.network
        names = names_in([*network.attributes, *(link.attributes for link in network.links)])
        is_known = as_spelt(name, names) in names or not network.links
        return name if is_distance and is_known and not self.are_hops else None

    @property
    def dropped_some(self) -> bool:
        return any(re.match(r"Left out .* without a value", text) for text in self.drawing.notes)

    @property
    def are_hops(self) -> bool:
        return self.title.startswith("hops from ")


def rings_like(G: Graph, earlier: DrawingData, missing: Missing | None) -> tuple[Graph, Rings]:
    """The earlier rings while they are still true, and else new ones that are made as they were."""
    require_graph(G)
    before = _before(G, earlier)
    ego, is_attribute = before.ego, has_attribute(G, before.title)
    if not before.title and before.captions == ("alters",):
        return arrange_rings(G, None, missing=missing, ego=ego)
    if (is_attribute or not before.are_hops) and _still_true(G, before):
        return arrange_rings(G, _kept(before), missing=missing, ego=ego)
    missing = missing or ("drop" if before.dropped_some else "outside")
    if is_attribute:
        alters = without_vertices(G, [ego]) if ego in G else G
        rings, reverse = _by_attribute(alters, before, missing)
    else:
        rings, reverse = _by_measure(G, before)
    if rings is None:
        note(
            "The earlier drawing's rings cannot be made again for this graph, so these count hops. "
            "Choose the rings as you did then."
        )
    return arrange_rings(G, rings, None, reverse and rings is not None, missing, ego)


def _before(G: Graph, earlier: DrawingData) -> _Before:
    match, ring = match_vertices(list(G), earlier).tolist(), earlier.geometry.ring.tolist()
    number = {vertex: v for vertex, v in zip(G, match, strict=True) if v >= 0}
    has_ego = earlier.ring_captions[:1] == (EGO,) and ring.count(0) == 1 < len(ring)
    ego = None
    if has_ego:
        centre = ring.index(0)
        own = (vertex for vertex, v in number.items() if v == centre)
        ego = next(own, earlier.network.vertices[centre])
    rings = {vertex: ring[v] - has_ego for vertex, v in number.items() if vertex != ego}
    return _Before(earlier, ego, earlier.ring_captions[has_ego:], number, rings)


def _still_true(G: Graph, before: _Before) -> bool:
    """Whether what the earlier rings were made from has not changed."""
    old, title = before.drawing.network, before.title
    new = [vertex for vertex in G if vertex not in before.number]
    if not before.ring or (new and not before.dropped_some):
        return False
    if not title:
        return not new
    if has_attribute(G, title):
        now = dict(zip(G, vertex_values(G, title, "--like"), strict=True))
        return all(now[vertex] is None for vertex in new) and _same_values(G, before, title)
    added_ego = before.ego is not None and before.ego not in G
    if new or len(G) + added_ego != len(old.vertices):
        return False
    measure, name = measure_called(title) or "", before.length
    if measure.startswith(STRENGTH):
        name = measure.partition(":")[2] or WEIGHT
    if name and has_attribute(G, name) and not _same_values(G, before, name):
        return False
    network = network_of(G)
    numbers = [before.number[vertex] for vertex in G]
    return _links(network, numbers, name) == _links(old, range(len(old.vertices)), name)


def _same_values(G: Graph, before: _Before, name: str) -> bool:
    if not has_attribute(before.drawing.network, name):
        return False
    then = vertex_values(before.drawing.network, name, "--like")
    return all(
        stable_text(value) == stable_text(then[before.number[vertex]])
        for vertex, value in zip(G, vertex_values(G, name, "--like"), strict=True)
        if vertex in before.ring
    )


def _links(network: Network, numbers: Sequence[int], name: str | None) -> Counter[Any]:
    """Each link's ends, with its value of an attribute, in no order."""
    key = name and as_spelt(name, names_in(link.attributes for link in network.links))
    found: Counter[Any] = Counter()
    for u, v, _, own in network.links:
        ends = numbers[u], numbers[v]
        is_arrow = network.directed and not runs_both_ways(own)
        found[ends if is_arrow else frozenset(ends), key and stable_text(own.get(key))] += 1
    return found


def _kept(before: _Before) -> RingMap:
    geometry, scale = before.drawing.geometry, None
    if geometry.axis is not None:
        values = np.full(len(before.captions), np.nan)
        values[: len(before.lows)] = before.lows
        from_root = before.title == HEIGHT or before.length is not None
        scale = Scale(before.scale, values, from_root, (geometry.radii, geometry.axis))
    # A vertex that is not on these rings has no value, and was dropped then too.
    return RingMap(before.ring.items(), before.title, before.captions, (), "drop", scale)


def _by_attribute(G: Graph, before: _Before, missing: Missing) -> tuple[RingSpec, bool]:
    """The rings, and whether to reverse them."""
    title, ranked, rises = before.title, before.ranked, before.direction > 0
    found = zip(G, vertex_values(G, title, "--like"), strict=True)
    values = {vertex: value for vertex, value in found if value is not None}
    numbers = [as_number(value) for value in values.values()]
    texts = {vertex: stable_text(value) for vertex, value in values.items()}
    added = sorted(set(texts.values()) - set(ranked), key=natural_key)
    if before.scale is None:
        if not added or not before.lows or None in numbers:  # new names go outside the others
            place = {caption: i for i, caption in enumerate([*ranked, *added])}
            return RingMap(((v, place[text]) for v, text in texts.items()), title, place), False
        if _are_ring_numbers(numbers, ranked):
            return title, before.direction < 0
    return _by_score(G, before, missing), rises


def _are_ring_numbers(numbers: list[Any], captions: list[str]) -> bool:
    """Whether each ring had a whole number, without a gap, and these are not many more."""
    earlier: list[Any] = [as_number(caption) for caption in captions]
    if not all(isinstance(number, int) for number in [*numbers, *earlier]):
        return False
    most = MORE_RINGS * len(earlier)
    return bool(max(earlier) - min(earlier) < len(earlier) and max(numbers) - min(numbers) <= most)


def _by_score(G: Graph, before: _Before, missing: Missing | None) -> RingSpec:
    try:
        if before.scale is not None:
            return rings_by_score(G, before.title, scale=before.scale, missing=missing)
        count = len(before.ranked)
        if all(as_number(caption) is not None for caption in before.ranked):  # ties left so few
            count = max(count, DEFAULT_COUNT)
        return rings_by_score(G, before.title, count, bins=before.cuts, missing=missing)
    except RoundelError:
        return None


def _by_measure(G: Graph, before: _Before) -> tuple[RingSpec, bool]:
    """The same for rings that follow from the edges."""
    title, falls, rises = before.title, before.direction < 0, before.direction > 0
    follow = before.follow if G.is_directed() else None
    if before.are_hops:
        search = search_from(G, _roots(G, before), follow)
        if count_beyond(before.captions) == 1:  # small components go on sharing that ring
            search = replace(search, is_rooted_by_user=False)
        return hop_rings(G, search), falls
    if before.length is not None:
        score, root = f"{DISTANCE}:{before.length}", _roots(G, before)
        away = sorted(low for low in before.lows if low)  # the roots have a ring to themselves
        bins = away[1:] if before.cuts else None
        rings = rings_by_score(G, score, bins=bins, scale=before.scale, root=root, follow=follow)
        return rings, falls
    if title == HEIGHT:
        return rings_by_score(G, HEIGHT, scale=before.scale, root=_tops(G, before)), rises
    if title == "depth" and G.is_directed():
        return rings_by_depth(G), falls
    return _by_score(G, before, None), rises


def _roots(G: Graph, before: _Before) -> list[Hashable] | None:
    """Where hops or distances started, as far as those vertices remain."""
    if f"from {EACH_CENTRE}" in before.title:
        return None
    first = len(before.ranked) - 1 if before.direction < 0 else 0
    roots = [vertex for vertex, ring in before.ring.items() if ring == first]
    roots = roots if min(before.lows, default=0) == 0 else []
    roots += [before.ego] * (before.ego in G)
    # Neither the ego nor a vertex at no distance need be a root, and the title names a few.
    listed = before.title.partition(" from ")[2].removesuffix(WAYS.get(before.follow, ""))
    names = zip(roots, one_line_names(G, roots), strict=True)
    named = [vertex for vertex, name in names if f", {name}, " in f", {listed}, "]
    return named or [vertex for vertex in roots if vertex != before.ego] or roots or None


def _tops(G: Graph, before: _Before) -> list[Hashable] | None:
    """In each tree, the vertex that was highest."""
    way = -1 if before.direction > 0 else 1
    place = {vertex: way * ring for vertex, ring in before.ring.items()}
    place |= {before.ego: -math.inf} if before.ego in G else {}  # type: ignore[dict-item]
    graph = index_graph(G)
    trees = ([graph.vertices[v] for v in tree] for tree in components(neighbours_in(graph)))
    known = ([vertex for vertex in tree if vertex in place] for tree in trees)
    return [min(own, key=lambda v: (place[v], before.number[v])) for own in known if own] or None
