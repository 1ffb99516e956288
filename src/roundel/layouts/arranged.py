"""From orders and windings to a finished drawing: seat, route, polish, and count again."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from roundel.geometry.contacts import find_contacts
from roundel.layouts.constructions.level_lines import draw_on_lines
from roundel.layouts.constructions.spirals.curves import TooFineError
from roundel.layouts.constructions.spirals.routes import route
from roundel.layouts.ordering import in_reading_order
from roundel.layouts.radii import choose_radii, in_gaps
from roundel.layouts.relax.spirals.polisher import polish
from roundel.layouts.relax.spirals.seating import seat, seat_on_lines
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry
from roundel.radial_planarity.arrangement import Arrangement

# How far a piece of an edge may turn back, in least gaps between rings. The first is too little to
# see, but can reach a curve that runs close by. The last cannot, and takes the most bends.
DIP_SLACKS = (0.004, 0.0002, 0.0)
MOST_STEEP_EDGES = 1_000  # with more, the work runs out before needless curves are straight again


def draw_arranged(
    task: LayoutTask, choices: Iterable[Arrangement], crossings: int, *, outward: bool = True
) -> Geometry:
    """The choice that winds least, with at most its `crossings`, counted exactly.

    Without `outward`, an edge that could be straight is, even if it then turns back.
    """
    radii = choose_radii(task)
    even = in_gaps(radii)
    scale = radii[-1] / (even[-1] or 1.0)
    seated = min((seat(task, choice) for choice in choices), key=lambda found: found[1])[0]
    side = np.zeros(task.graph.m, dtype=np.int64)
    side[seated.graph.arc_edge] = seated.side
    gap = float(np.diff(even).min(initial=1.0))
    steep = bool(side.any() or (outward and task.graph.m <= MOST_STEEP_EDGES))
    for slack in DIP_SLACKS:
        drawn = route(task, even, seated, slack * gap, steep)
        if slack and (len(drawn.bends) or side.any()):
            drawn = polish(task, drawn, side, DIP_SLACKS[0] * gap, outward)
        drawn = replace(drawn, radii=radii, points=drawn.points * scale, bends=drawn.bends * scale)
        drawn = in_reading_order(task, drawn)
        contacts = find_contacts(drawn)
        if not contacts.touches and contacts.crossings <= crossings:
            return drawn
    raise TooFineError(
        "Floats cannot keep the edges apart on these rings. Use fewer rings, or more even radii."
    )


def draw_arranged_on_lines(task: LayoutTask, given: Arrangement) -> Geometry:
    return draw_on_lines(task, given, seat_on_lines(given))
