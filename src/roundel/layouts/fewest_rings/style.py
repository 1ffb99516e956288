"""The whole construction: triangulate, add the rings, spread, and prove the result."""

import numpy as np

from roundel.geometry.contacts import find_contacts
from roundel.layouts.fewest_rings.exact import MOST_BITS, exact_drawing
from roundel.layouts.fewest_rings.growth import grow, outer_ring
from roundel.layouts.fewest_rings.pockets import split_into_layers
from roundel.layouts.fewest_rings.polish import Polisher
from roundel.model.errors import RoundelError
from roundel.model.geometry import Geometry, make_geometry
from roundel.model.graph import IndexedGraph
from roundel.planar.embedding import PlaneEmbedding
from roundel.planar.level_triangulation import triangulate_levels

POWERS = (1.0, 2.0, 2.0, 2.0, 4.0)


def draw_levels(graph: IndexedGraph, plane: PlaneEmbedding, seed: int, work: float) -> Geometry:
    """A crossing-free drawing with this embedding, in floats if they can hold it."""
    if graph.n < 2:
        return make_geometry(plane.ring, np.zeros(1), np.zeros((graph.n, 2)), graph.edges)
    if graph.n == 2:
        return outer_ring([0, 1], plane.level).geometry(graph.edges)
    full = triangulate_levels(plane, seed)
    if plane.depth == 1:
        return outer_ring(full.outer_cycle, plane.level).geometry(graph.edges)
    layers = split_into_layers(full)
    grown = grow(layers, plane.level)
    if len(grown.gap) == plane.depth and grown.fits_floats:
        drawing, polisher = grown, Polisher(plane, graph.edges)
        for power in POWERS:
            drawing = polisher.spread(drawing, power)
        geometry = drawing.geometry(graph.edges)
        contacts = find_contacts(geometry)
        if drawing.fits_floats and not (contacts.crossings or contacts.touches):
            return geometry
    found = exact_drawing(grown, layers)
    if found is None:
        raise RoundelError(f"The drawing needs numbers of more than {MOST_BITS:,} bits.")
    return make_geometry(plane.ring, *found, graph.edges)
