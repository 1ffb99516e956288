"""The drawing of an embedding, and the choice among a graph's embeddings."""

from collections.abc import Iterator

import numpy as np

from roundel.geometry.contacts import find_contacts
from roundel.layouts.spiral.curves import TooFineError
from roundel.layouts.spiral.frame import Frame
from roundel.layouts.spiral.placement import Placement, place
from roundel.layouts.spiral.routes import route
from roundel.model.geometry import Geometry
from roundel.radial_planarity.decide import decide, decide_level
from roundel.radial_planarity.embedding import Embedding
from roundel.radial_planarity.proper import subdivide

# Embeddings tried at normal effort: as many as fit into this many segments, up to the most.
TRIAL_SEGMENTS = 3_000
MOST_TRIALS = 8


def best_placement(frame: Frame, embedding: Embedding) -> Placement:
    """The placement that winds least, among those of this embedding and a few others."""
    placed = (place(frame, other) for other in _some_embeddings(frame, embedding))
    return min(placed, key=lambda found: found[1])[0]


def _some_embeddings(frame: Frame, embedding: Embedding) -> Iterator[Embedding]:
    """The test follows the order of the edges, so shuffling them gives other embeddings."""
    yield embedding
    task, segments = frame.task, len(embedding.graph.lower)
    trials = int(task.work * min(TRIAL_SEGMENTS / max(segments, 1), MOST_TRIALS))
    rng = np.random.default_rng(task.seed)
    try_level = task.ring_sizes[0] > 1  # no cycle then goes round the centre without need
    for trial in range(min(trials, segments) - 1):
        order = rng.permutation(task.graph.m)
        edges = task.graph.edges[order]
        found = decide_level(task.ring, edges).embedding if try_level and trial % 2 else None
        try_level &= found is not None or not trial % 2
        found = found or decide(subdivide(task.ring, edges)).embedding
        assert found is not None
        yield found.renumbered(order)


def draw_uncrossed(frame: Frame, placement: Placement, outward: bool) -> Geometry:
    """Route and polish the edges, and check that nothing crosses or touches."""
    for geometry in _attempts(frame, placement, outward):
        contacts = find_contacts(geometry)
        if not contacts.crossings and not contacts.touches:
            return geometry
    raise TooFineError(
        "The graph is radial planar, but floats cannot keep its edges apart on these rings. "
        "Use fewer rings, or more even radii."
    )


def _attempts(frame: Frame, placement: Placement, outward: bool) -> Iterator[Geometry]:
    """Drawings from the best-looking to the one that cannot cross, where no piece dips."""
    m = frame.task.graph.m
    side = np.ones(m, dtype=np.int64)
    routes = route(frame, placement, side, placement.leeway())
    if routes.length.max(initial=0) > 2:
        from roundel.layouts.spiral.polish import Polisher

        kinked = np.bincount(placement.graph.edge, minlength=m) > 1
        Polisher(frame, routes, keep_uncrossed=True, outward=outward).polish(kinked)
    yield routes.geometry(frame)
    yield route(frame, placement, side, np.zeros(len(placement.sweep))).geometry(frame)
