"""The edges that stay firm in a tangle, while the rest recede: the heaviest, or shortest paths."""

import math

import numpy as np

from roundel.columns.lookup import edge_numbers
from roundel.columns.values import finite_number, names_in
from roundel.model.appearance import Column
from roundel.model.arrays import Bools, Floats
from roundel.model.drawing import DrawingData, Network
from roundel.render.appearance.emphasis import MOST_ALIKE, route_lengths
from roundel.render.appearance.own_look.painting import is_own
from roundel.render.appearance.priority import has_rank
from roundel.render.primitives.shape import Shape

# A drawing is tangled from so many crossings an edge, and in all; it is dense from the third number
# an edge, with the fourth of edges a vertex.
TANGLED, FEWEST_CROSSINGS, DENSE, DENSE_EDGES = 0.6, 40, 2.0, 2.5
MOST_WEIGHTED = 150  # vertices; in a sparse graph of more, light edges would be too fine to see
# The attributes that we take for weights, the best first.
WEIGHTS = (
    *("weight", "weights", "value", "values", "count", "strength", "similarity", "correlation"),
    *("amount", "flow"),
)
# A tree of shortest paths shows how a graph unfolds if that has so many rings, and under this share
# of its pairs joined. Otherwise it is one of very many, and would pass for the graph.
FEWEST_HOPS, MOST_JOINED = 3, 0.1
FEW_SPOKES = 0.5  # for each vertex
NEARLY_COMPLETE = 0.6  # from this share of the pairs on, the footer gives it
SOLID_RING = 1_500  # vertices
DARKER = "Darker edges: "
HEAVY_SHARE, HEAVY_EACH = 0.2, 1.5  # the heaviest are at most this share, and so many a vertex


def is_tangled(drawing: DrawingData) -> bool:
    """Whether its edges cross so often that, all alike, they would make a mesh."""
    geometry, crossings = drawing.geometry, drawing.report.crossings
    many = crossings >= max(FEWEST_CROSSINGS, TANGLED * len(geometry.edges))
    return many and drawing.style != "bundled" and not geometry.on_lines


def joined_share(drawing: DrawingData) -> float:
    """The share of the pairs of vertices with a rank that an edge joins."""
    ranked = has_rank(drawing)
    pairs = math.comb(int(ranked.sum()), 2)
    return int(ranked[drawing.geometry.edges].all(axis=1).sum()) / max(pairs, 1)


def width_column(drawing: DrawingData) -> Column | None:
    """What sets the widths: the user's choice or, in a tangle, its weights."""
    return weight_column(drawing.network) if _shows_weights(drawing) else drawing.appearance.width


def signed_weights(drawing: DrawingData) -> str | None:
    """A tangle's weights, if they have both signs: they colour its edges."""
    is_free = drawing.appearance.edge_color is None and _shows_weights(drawing)
    if is_free and not weight_column(drawing.network):
        return weight_column(drawing.network, signed=True)
    return None


def _shows_weights(drawing: DrawingData) -> bool:
    edges, vertices = len(drawing.geometry.edges), len(drawing.geometry.points)
    if not _is_left_to_us(drawing) or "rings" in drawing.scales:
        return False
    if drawing.geometry.axis is None:
        return vertices <= MOST_WEIGHTED or joined_share(drawing) >= MOST_JOINED
    dense = drawing.report.crossings >= DENSE * edges and edges >= DENSE_EDGES * vertices
    return dense and vertices <= MOST_WEIGHTED


def weight_column(network: Network, signed: bool = False) -> str | None:
    """The attribute that plainly holds the edges' weights, if they all have one and they differ.

    They have both signs if `signed`, and otherwise none is negative.
    """
    links = network.links
    spelt = {str(name).lower(): name for name in names_in(link.attributes for link in links)}
    for name in (spelt[name] for name in WEIGHTS if name in spelt):
        values = {finite_number(link.attributes.get(name)) for link in links}
        known = sorted(value for value in values if value is not None)
        is_varied = 1 < len(known) == len(values)
        if is_varied and (known[0] < 0 < known[-1] if signed else known[0] >= 0):
            return str(name)
    return None


def backbone(
    drawing: DrawingData, unit: Shape, widths: Floats, drawn: Bools
) -> tuple[Bools, list[str]]:
    """Whether each link is firm, and a remark that says which are. None is, if all stay alike."""
    if not _is_left_to_us(drawing):
        return np.zeros(len(widths), dtype=bool), []
    weights, which = widths, "the heaviest"
    if signed := signed_weights(drawing):
        weights = np.abs(edge_numbers(drawing.network, signed, "edge_color"))
        which = "the strongest of either sign"
    # Loops do not compete: the diagonal of a matrix of similarities would always win.
    falling = np.sort(weights[drawn & np.not_equal(*drawing.network.ends.T)])[::-1]
    if falling[0] > falling[-1]:
        least = falling[int(min(HEAVY_SHARE * len(falling), HEAVY_EACH * len(unit.points)))]
        return weights > least if least < falling[0] else weights >= least, [DARKER + which]
    hops = drawing.geometry.ring[has_rank(drawing)].max(initial=0)
    firm, which = _shortest_path_tree(drawing, unit), "one shortest path to each vertex"
    if hops < FEWEST_HOPS or joined_share(drawing) >= MOST_JOINED:
        # In a hairball the few edges of a root would be lost; many would make it look like a star.
        firm &= (drawing.geometry.ring[drawing.network.ends] == 0).any(axis=1)
        firm &= len(unit.routes) > MOST_ALIKE and firm.sum() <= FEW_SPOKES * len(unit.points)
        which = "the first hop"
    return firm, [DARKER + which] if firm.any() else []


def density_remarks(drawing: DrawingData) -> list[str]:
    """What a mesh of edges, or a ring of overlapping vertices, no longer shows."""
    share, ring = joined_share(drawing), drawing.geometry.ring[has_rank(drawing)]
    if share >= NEARLY_COMPLETE and is_tangled(drawing):
        percent = min(round(100 * share), 99)
        return ["Every pair is joined" if share == 1 else f"{percent}% of all pairs are joined"]
    if (fullest := np.bincount(ring).max(initial=0)) > SOLID_RING:
        return [f"Full rings look solid, with up to {fullest:,} vertices"]
    return []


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
