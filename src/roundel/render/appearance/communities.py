"""Colours for a graph that has none: its components, or its communities if it plainly has some."""

import numpy as np

from roundel.columns.communities import find_communities, find_components
from roundel.columns.measures import COMMUNITY
from roundel.model.arrays import Ints
from roundel.model.drawing import DrawingData
from roundel.render.appearance.backbone import is_tangled
from roundel.render.appearance.colors import Theme
from roundel.render.appearance.priority import has_rank
from roundel.render.appearance.scales import Scales
from roundel.render.appearance.trees import FEWEST_STYLED

FEWEST_TANGLED, FEWEST_PLAIN = 25, 40  # vertices, if edges cross often, or else
MOST_EDGES = 20_000  # of more, the search would take longer than the picture
# Communities are clear from the first modularity. In a dense graph chance gives less, about one
# over the root of the mean degree, so that is enough, down to the second.
CLEAR_MODULARITY, LEAST_MODULARITY = 0.3, 0.15
MOST_COLORS, MOST_GREY = 11, 0.4  # the smaller communities are grey, up to this share of vertices


def community_fills(drawing: DrawingData, theme: Theme, scales: Scales) -> list[str] | None:
    """A colour for each of the largest communities. None if they would say little."""
    network, graph = drawing.network, drawing.network.simple
    fewest = FEWEST_TANGLED if is_tangled(drawing) else FEWEST_PLAIN
    ranked, has_kinds = has_rank(drawing), drawing.appearance.edge_color is not None
    is_free = "communities" not in scales.kept  # else an earlier drawing has settled it
    says_little = ranked.sum() < fewest or (has_kinds and not is_tangled(drawing))
    if is_free and (says_little or graph.m > MOST_EDGES):
        return None
    known = network.measured.get(COMMUNITY)
    community = find_communities(graph, network.seed) if known is None else np.array(known)
    sizes = np.bincount(community[ranked])
    largest = np.argsort(-sizes, kind="stable")[: min(MOST_COLORS, np.count_nonzero(sizes))]
    inner = graph.edges[ranked[graph.edges].all(axis=1)]
    if is_free and sizes[largest].sum() < (1 - MOST_GREY) * ranked.sum():
        return None
    by_chance = (ranked.sum() / max(inner.size, 1)) ** 0.5
    least = np.clip(by_chance, LEAST_MODULARITY, CLEAR_MODULARITY)
    if is_free and (not len(inner) or _modularity(community[inner]) < least):
        return None
    return _colored(np.where(ranked, community, -1), largest, theme, scales, "communities")


def component_fills(drawing: DrawingData, theme: Theme, scales: Scales) -> list[str] | None:
    """A colour for each root's component, if each of a few roots has its own."""
    roots, ranked = np.flatnonzero(drawing.geometry.ring == 0), has_rank(drawing)
    if not 1 < len(roots) <= MOST_COLORS or not FEWEST_STYLED <= ranked.sum() <= MOST_EDGES:
        return None
    component = find_components(drawing.network.simple)
    if sorted(component[roots]) != np.unique(component[ranked]).tolist():
        return None
    return _colored(component, component[roots], theme, scales, "components")


def _colored(group: Ints, shown: Ints, theme: Theme, scales: Scales, channel: str) -> list[str]:
    slot = scales.slots(channel, [*map(str, shown.tolist())], range(len(theme.hues)))
    color = {int(number): theme.hues[i] for number, i in slot.items()}
    return [color.get(own, theme.missing) for own in group.tolist()]


def _modularity(ends: Ints) -> float:
    """That of a partition, from the parts at the two ends of each edge."""
    within = float(np.mean(ends[:, 0] == ends[:, 1]))
    return within - float(((np.bincount(ends.ravel()) / ends.size) ** 2).sum())
