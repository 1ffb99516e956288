"""The edges that stay firm in a tangle, while the rest recede: the heaviest, or shortest paths."""

import numpy as np

from roundel.columns.values import finite_number, names_in
from roundel.model.appearance import Column
from roundel.model.arrays import Bools, Floats
from roundel.model.drawing import DrawingData, Network
from roundel.render.appearance.emphasis import route_lengths
from roundel.render.appearance.own_look.painting import is_own
from roundel.render.appearance.priority import has_rank
from roundel.render.primitives.shape import Shape

# A drawing is tangled from so many crossings an edge, and in all; it is dense from the third number
# an edge, with the fourth of edges a vertex.
TANGLED, FEWEST_CROSSINGS, DENSE, DENSE_EDGES = 0.6, 40, 2.0, 2.5
MOST_WEIGHTED = 150  # vertices; among more, the lightest edges would be too fine to see
# The attributes that we take for weights, the best first.
WEIGHTS = ("weight", "value", "count", "strength", "similarity")
HEAVY_SHARE, HEAVY_EACH = 0.2, 1.5  # the heaviest are at most this share, and so many a vertex


def is_tangled(drawing: DrawingData) -> bool:
    """Whether its edges cross so often that, all alike, they would make a mesh."""
    geometry, crossings = drawing.geometry, drawing.report.crossings
    many = crossings >= max(FEWEST_CROSSINGS, TANGLED * len(geometry.edges))
    return many and drawing.style != "bundled" and not geometry.on_lines


def width_column(drawing: DrawingData) -> Column | None:
    """What sets the widths: the user's choice or, in a dense graph, its weights."""
    look = drawing.appearance
    edges, vertices = len(drawing.geometry.edges), len(drawing.geometry.points)
    dense = drawing.report.crossings >= DENSE * edges and edges >= DENSE_EDGES * vertices
    if (
        vertices > MOST_WEIGHTED
        or not (dense and _is_left_to_us(drawing))
        or "rings" in drawing.scales
    ):
        return look.width
    return weight_column(drawing.network)


def weight_column(network: Network) -> str | None:
    """The attribute that plainly holds the edges' weights, if they all have one and they differ."""
    links = network.links
    spelt = {str(name).lower(): name for name in names_in(link.attributes for link in links)}
    for name in (spelt[name] for name in WEIGHTS if name in spelt):
        values = {finite_number(link.attributes.get(name)) for link in links}
        if len(values) > 1 and all(value is not None and value >= 0 for value in values):
            return str(name)
    return None


def backbone(drawing: DrawingData, unit: Shape, widths: Floats) -> tuple[Bools, list[str]]:
    """Whether each link is firm, and a remark that says which are. None is, if all stay alike."""
    if not _is_left_to_us(drawing):
        return np.zeros(len(widths), dtype=bool), []
    if np.ptp(widths) > 0:
        most = min(HEAVY_SHARE * len(widths), HEAVY_EACH * len(unit.points))
        least = np.sort(widths)[::-1][int(most)]
        heavy = widths > least if least < widths.max() else widths == least
        return heavy, ["Darker edges: the heaviest"]
    firm = _shortest_path_tree(drawing, unit)
    return firm, ["Darker edges: one shortest path to each vertex"] if firm.any() else []


def hops_ignore_direction(drawing: DrawingData) -> bool:
    """Whether the rings count hops, and neither those along the arrows nor those against them."""
    title, ring, ends = drawing.ring_title, drawing.geometry.ring, drawing.network.ends
    if not title.startswith("hops from ") or title.endswith(" the arrows"):
        return False
    outer = np.flatnonzero(has_rank(drawing) & (ring != 0))
    step = np.diff(ring[ends]).ravel()
    return not any(np.isin(outer, own).all() for own in (ends[step > 0, 1], ends[step < 0, 0]))


def _is_left_to_us(drawing: DrawingData) -> bool:
    look = drawing.appearance
    colored = look.edge_color is not None and not is_own(drawing, "edge_color")
    return is_tangled(drawing) and not (colored or look.width is not None or look.highlighted_pairs)


def _shortest_path_tree(drawing: DrawingData, unit: Shape) -> Bools:
    """For each vertex its shortest line to the ring inside; none unless the rings count hops."""
    ring, ends = drawing.geometry.ring, drawing.network.ends
    route = np.array([link.route for link in drawing.network.links])
    ranked = has_rank(drawing)
    step = np.where(ranked[ends].all(axis=1), ring[ends[:, 1]] - ring[ends[:, 0]], 0)
    outer, lengths = np.where(step > 0, ends[:, 1], ends[:, 0]), route_lengths(unit)[route]
    # Hops count along the edges, or against them, or either way; no edge is then a shortcut.
    for way in (step, -step, np.abs(step))[0 if drawing.network.directed else 2 :]:
        links = np.flatnonzero(way == 1)
        links = links[np.argsort(lengths[links], kind="stable")]
        reached, first = np.unique(outer[links], return_index=True)
        if way.max() == 1 and len(reached) == np.count_nonzero(ranked & (ring > 0)):
            return np.isin(route, route[links[first]])
    return np.zeros(len(ends), dtype=bool)
