"""Emphasis by density: edges get finer and fainter where there are many, and hubs get larger."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import LOOP, DrawingData
from roundel.render.appearance.colors import Theme, for_a_line
from roundel.render.appearance.priority import has_rank
from roundel.render.primitives.boxes import Ink
from roundel.render.primitives.shape import Shape

# By the length of all edges in a square point: their width, and how opaque they are.
DENSITIES = (0.02, 0.08, 0.25, 1.0, 5.0, 25.0)
WIDTHS = (1.05, 0.72, 0.45, 0.3, 0.22, 0.18)
OPACITIES = (0.8, 0.54, 0.36, 0.24, 0.15, 0.08)
# Edges are painted in steps of this factor in density, so that a picture has few kinds of line.
STEP = 1.6
# Up to the first number of edges all are painted alike; from the second, each by its surroundings.
MOST_ALIKE = 300
LOCAL_FROM = (MOST_ALIKE, 1_500)
CELLS = 40  # across the picture, in which density is measured
USUAL_EXCESS = 3.0  # edges run where edges are, so they meet this many times the average density
# Long edges begin to recede at the first number of crossings an edge, and do fully at the second.
CLUTTERED_FROM = (1.5, 20.0)
LONG = 1.5  # in median lengths
# A long edge is painted as if its surroundings were denser, by this power of its length.
RECEDING_WITHIN, RECEDING_ALONE, RECEDING_BETWEEN = 0.4, 0.8, 1.3
BETWEEN, MOST_RECEDING = 2.0, 14.0  # the factors for any edge between groups, and the greatest
BEHIND = 0.5  # the power of those factors behind firm edges, where all are faint already
BEHIND_IN_HAIRBALL = 2.5  # and a further factor, where edges cross the most
# Fewer firm edges from the middle than this are painted stronger, and more lighter, within limits.
USUAL_SPOKES, SPOKE_FACTORS = 22, (0.5, 1.5)
SPOKES_ALONE = 4.0  # times their own density, the most that they are painted for
MOSTLY_WITHIN = 0.6  # the share of the edges that stay in a group, where groups hold together
MOST_OF_ONE = 0.75  # of the vertices; the colour of a larger group would only dye a hairball
# In a hairball of this many vertices, a hub's diameter is a root of its degree over the average.
HUBS_FROM = 25
HUB_DEGREE = 1.5  # times the average; with no greater degree, the sizes would look alike
HUB_POWER, LARGEST_HUB = 0.5, 2.2
MOST_LARGEST = 40  # vertices; with more of that size, none would stand out
# By the number of vertices, the least diameter: only large marks can shrink and still be seen.
LEAF_COUNTS, LEAF_DIAMETERS = (150, 400), (0.72, 1.0)
# By the number of vertices, the centre's diameter: the smaller the rest, the more it needs.
CENTRE_COUNTS, CENTRE_DIAMETERS = (20, 100, 2_000), (1.4, 1.7, 3.2)
MOST_ROOTS, ROOT_SHARE = 12, 0.25  # so many stand out like a centre, up to this share of all


def line_for(density: Floats) -> tuple[Floats, Floats]:
    """The widths and opacities that suit these densities."""
    place, known = np.log(np.maximum(density, 1e-9)), np.log(DENSITIES)
    return np.interp(place, known, WIDTHS), np.interp(place, known, OPACITIES)


def route_lengths(shape: Shape) -> Floats:
    routes = shape.routes
    steps = np.linalg.norm(np.diff(routes.points, axis=0), axis=1)
    travelled = np.concatenate([[0], np.cumsum(steps)])
    return np.asarray(travelled[routes.start[1:] - 1] - travelled[routes.start[:-1]])


def relative_densities(drawing: DrawingData, unit: Shape, within: Bools, firm: Bools) -> Floats:
    """For each link, the density to paint it for, over that of the whole picture.

    `within` marks the links that stay in one group of vertices, and `firm` those, if any, behind
    which all others recede.
    """
    count = len(unit.routes)
    local, cluttered = _ramp(count, LOCAL_FROM), clutter_of(drawing)
    if count <= MOST_ALIKE and not firm.any() and drawing.geometry.axis is None:
        cluttered *= drawing.style == "bundled"  # so few can be followed, and should look alike
    lengths = route_lengths(unit)
    if not (local or cluttered or firm.any()) or not lengths.any():
        return np.ones(len(within))
    route = np.array([link.route for link in drawing.network.links])
    ink = Ink(unit.routes, np.ones(count), unit.bounds, 1 / CELLS)
    around = np.maximum(ink.along(unit.routes) / (USUAL_EXCESS * lengths.sum()), 1e-9)
    excess = np.maximum(lengths / max(LONG * float(np.median(lengths)), 1e-9), 1)
    power = np.where(within, RECEDING_WITHIN, RECEDING_BETWEEN) if within.any() else RECEDING_ALONE
    between = np.where(within | ~within.any(), 1, BETWEEN)
    receding = np.minimum(between * excess[route] ** power, MOST_RECEDING)
    receding[_least_at_each_vertex(drawing.network.ends, receding)] = 1  # or it would look isolated
    steps = cluttered * np.log(receding)
    if firm.any():  # they are painted as if they were alone
        spoke = firm & (drawing.geometry.ring[drawing.network.ends] == 0).any(axis=1)
        firm_routes, spokes = np.unique(route[firm]), np.unique(route[spoke])  # repeats share one
        share = max(lengths[firm_routes].sum() / lengths.sum(), 1e-9)
        fan = share * np.clip(len(spokes) / USUAL_SPOKES, *SPOKE_FACTORS)
        alone = SPOKES_ALONE * max(lengths[spokes].sum() / lengths.sum(), 1e-9)
        behind = BEHIND * steps + cluttered**2 * math.log(BEHIND_IN_HAIRBALL)
        steps = np.where(firm, np.log(np.where(spoke, min(fan, alone), share)), behind)
    steps = (steps + local * np.log(around[route])) / math.log(STEP)
    return np.asarray(STEP ** np.where(route == LOOP, 0, np.rint(steps)))


def _least_at_each_vertex(ends: Ints, values: Floats) -> Ints:
    """For each vertex with links, the one of the least value."""
    order = np.argsort(values, kind="stable")
    return np.asarray(order[np.unique(ends[order].ravel(), return_index=True)[1] // 2])


def follow_groups(drawing: DrawingData, fills: Sequence[str]) -> bool:
    """Whether edges in their groups' colours would show structure, and not look like kinds."""
    edges = drawing.geometry.edges
    if drawing.geometry.wedges or drawing.style == "bundled":
        return True
    if clutter_of(drawing):
        return max(Counter(fills).values()) <= MOST_OF_ONE * len(fills)
    return bool(sum(fills[u] == fills[v] for u, v in edges.tolist()) >= MOSTLY_WITHIN * len(edges))


def group_strokes(ends: Ints, fills: Sequence[str], theme: Theme) -> tuple[list[str], Bools]:
    """Each link's colour, and whether that is the colour of a group that holds both its ends."""
    shades = {fill: for_a_line(fill, theme) for fill in set(fills) - {theme.missing}}
    if len(set(fills)) < 2:
        shades = {}
    own = [shades.get(fills[u]) if fills[u] == fills[v] else None for u, v in ends.tolist()]
    return [shade or theme.edge for shade in own], np.array([*map(bool, own)], dtype=bool)


def ring_strokes(drawing: DrawingData, fills: Sequence[str], theme: Theme) -> list[str]:
    """Each link in the colour of its outer end. So many grey ones would make a fog."""
    shades = {fill: for_a_line(fill, theme) for fill in set(fills) - {theme.missing}}
    ring, (u, v) = drawing.geometry.ring, drawing.network.ends.T
    return [shades.get(fills[w], theme.edge) for w in np.where(ring[u] > ring[v], u, v).tolist()]


def central_vertices(drawing: DrawingData, centre: int | None) -> Bools:
    """The vertex in the middle, or else the few roots from which hops count."""
    roots = drawing.geometry.ring == 0
    are_few = roots.sum() <= min(MOST_ROOTS, ROOT_SHARE * len(roots))
    if centre is None and are_few and drawing.ring_title.startswith("hops from "):
        return np.asarray(roots & has_rank(drawing))
    return np.asarray(np.arange(len(roots)) == centre)


def emphasised_diameters(drawing: DrawingData, central: Bools) -> Floats:
    """Diameters such that the centre stands out and so do the hubs of a large graph."""
    geometry = drawing.geometry
    count = len(geometry.points)
    diameters = np.ones(count)
    degree = np.bincount(geometry.edges.ravel(), minlength=count)
    if count >= HUBS_FROM and clutter_of(drawing) and degree.max() >= HUB_DEGREE * degree.mean():
        least = np.interp(count, LEAF_COUNTS, LEAF_DIAMETERS)
        large = np.sort(degree)[-MOST_LARGEST:][0] / LARGEST_HUB ** (1 / HUB_POWER)
        diameters = ((degree / max(degree.mean(), large)) ** HUB_POWER).clip(least, LARGEST_HUB)
        diameters[~has_rank(drawing)] = least  # the band stays quiet
    if central.any() and count > 1:
        usual = np.interp(math.log(count), np.log(CENTRE_COUNTS), CENTRE_DIAMETERS)
        diameters[central] = max(usual, diameters.max())
    return diameters


def clutter_of(drawing: DrawingData) -> float:
    return _ramp(drawing.report.crossings / max(len(drawing.geometry.edges), 1), CLUTTERED_FROM)


def _ramp(value: float, limits: tuple[float, float]) -> float:
    """From 0 to 1 between the limits, on a logarithmic scale."""
    return float(np.interp(math.log(max(value, 1e-9)), np.log(limits), (0, 1)))
