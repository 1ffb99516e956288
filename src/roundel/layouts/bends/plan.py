"""A style from start to end."""

import numpy as np

from roundel.geometry.contacts import find_contacts
from roundel.layouts.bends.contour import contour_drawing
from roundel.layouts.bends.semicircle import semicircle_drawing
from roundel.layouts.bends.star import star_drawing
from roundel.layouts.task import LayoutTask
from roundel.model.errors import RoundelError
from roundel.model.geometry import Geometry, make_geometry
from roundel.planar.embedding import planar_rotation
from roundel.planar.spine import make_spine

CONSTRUCTIONS = {
    "three-bends": star_drawing,
    "two-bends": contour_drawing,
    "one-bend": semicircle_drawing,
}


def draw_with_bends(task: LayoutTask, style: str, most_vertices: int) -> Geometry:
    graph = task.graph
    if graph.n > most_vertices:
        raise RoundelError(
            f"The style {style!r} draws at most {most_vertices:,} vertices, and this graph has "
            f"{graph.n:,}. Use the style 'auto', or draw a part of the graph."
        )
    if graph.n == 0:
        radii = np.arange(1.0, task.ring_count + 1)
        return make_geometry(task.ring, radii, np.zeros((0, 2)), graph.edges)
    geometry = CONSTRUCTIONS[style](task, make_spine(graph, planar_rotation(graph)))
    contacts = find_contacts(geometry)
    if contacts.crossings or contacts.touches:
        raise AssertionError(f"The construction of {style!r} is not plane: {contacts}.")
    return geometry
