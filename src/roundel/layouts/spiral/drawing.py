"""From orders and windings to a finished drawing with the crossings that they force."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from roundel.geometry.measure import measure
from roundel.geometry.segments import segments_of
from roundel.layouts.anneal.multistart import search
from roundel.layouts.anneal.schedule import LARGE, NO_TRADE, Rules
from roundel.layouts.constructions.level_lines import draw_on_lines
from roundel.layouts.constructions.spirals.curves import TooFineError, dip, dip_slack
from roundel.layouts.constructions.spirals.routes import route
from roundel.layouts.radii import choose_radii, in_gaps
from roundel.layouts.reading_order import in_reading_order
from roundel.layouts.spiral.angles import optimise_angles, positions_on_lines
from roundel.layouts.spiral.polisher import polish
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry
from roundel.radial_planarity.arrangement import Arrangement

KEEPING = Rules(outward=True, looks=NO_TRADE, work=0.6)
GRAZE_FLAW = 3  # in curved edges
# The shares of `dip_slack` that the construction tries. With the first, a chord may touch a curve
# that runs close by. With the last it cannot, but that takes the most bends.
SLACK_SHARES = (1.0, 0.05, 0.0)


def draw_arranged(
    task: LayoutTask, choices: Iterable[Arrangement], crossings: int, *, outward: bool = True
) -> Geometry:
    """The choice that winds least, with at most its `crossings`, counted exactly.

    Without `outward`, an edge that could be straight is, even if it then turns back.
    """
    placed = min((optimise_angles(task, choice) for choice in choices), key=lambda found: found[1])[
        0
    ]
    built = construct(task, placed, crossings, outward)
    # Elsewhere the annealer seldom keeps the count: see this package's docstring.
    if _flaws(built) and crossings <= task.graph.m < LARGE and not len(placed.graph.arcs):
        annealed = search(task, replace(KEEPING, outward=outward, calm=float(not outward)), placed)
        report = measure(annealed)
        kept = report.crossings == measure(built).crossings and not report.touches
        if kept and (not outward or moves_outward(annealed)):
            return min(built, annealed, key=_flaws)  # in a tie, the first is the more regular
    return built


def draw_unpolished(task: LayoutTask, given: Arrangement, crossings: int) -> Geometry:
    """The quickest drawing with at most its `crossings`, for a run that was stopped."""
    task = replace(task, effort="quick")
    return construct(task, optimise_angles(task, given)[0], crossings, polished=False)


def _flaws(geometry: Geometry) -> int:
    return measure(geometry).bent_edges + GRAZE_FLAW * measure(geometry).grazes


def draw_arranged_on_lines(task: LayoutTask, given: Arrangement) -> Geometry:
    return draw_on_lines(task, given, positions_on_lines(given))


def construct(
    task: LayoutTask,
    placed: Arrangement,
    most_crossings: float,
    outward: bool = True,
    polished: bool = True,
) -> Geometry:
    """The construction's curves, polished and counted again."""
    radii, side = choose_radii(task), np.zeros(task.graph.m, dtype=np.int64)
    side[placed.graph.arc_edge] = placed.side
    even = in_gaps(radii)
    scale = radii[-1] / (even[-1] or 1.0)
    for share in SLACK_SHARES:
        drawn = route(task, even, placed, share)
        if polished and share and len(drawn.bends):
            drawn = polish(task, drawn, side, outward)
        drawn = replace(drawn, radii=radii, points=drawn.points * scale, bends=drawn.bends * scale)
        drawn = in_reading_order(task, drawn)
        report = measure(drawn)
        if report.crossings <= most_crossings and not report.touches:
            return drawn
    raise TooFineError(
        "Floats cannot keep the edges apart on these rings. Use fewer rings, or more even radii."
    )


def moves_outward(geometry: Geometry) -> bool:
    """Whether no piece of an edge between rings turns back by more than the slack."""
    segments = segments_of(geometry, np.concatenate([geometry.points, geometry.bends]))
    rise = np.diff(geometry.ring[geometry.edges]).ravel()[segments.owner]
    ends = segments.lines.reshape(-1, 2, 2) @ [1, 1j]
    near, far = np.where(rise[:, None] > 0, ends, ends[:, ::-1])[rise != 0].T
    dips = dip(np.abs(near), np.abs(far), np.angle(far * near.conj()))
    return bool((dips <= dip_slack(geometry.radii)).all())
