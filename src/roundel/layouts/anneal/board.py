"""The state that the search's kernels work on, and how it is made."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from roundel.geometry.measure import GRAZE
from roundel.layouts.anneal.blocks import crossing_probe, graze_probe
from roundel.layouts.anneal.curves import MOST_SEGMENTS, SHAPE
from roundel.layouts.anneal.pool import GROUP, Pool, empty_pool, whole_groups
from roundel.layouts.anneal.tracks import Tracks, seat
from roundel.layouts.spacing import page_radius
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints, Records

if TYPE_CHECKING:
    from roundel.layouts.anneal.phases import Phase, Rules

NOBODY = -1
JITTER = 0.02  # in slots: keeps vertices from lining up exactly
GRAZE_MARGIN = 1.1  # single precision and rounded joints must not decide a graze
# Edges keep this far from a vertex's middle where they can: in font sizes, and at most in units.
BERTH, WIDEST_BERTH = 1.4, 0.55
WHOLE, REAL = np.int64, np.float64

VERTEX = np.dtype(
    [
        ("ring", WHOLE),
        ("slot", WHOLE),  # it fills `width` slots of its ring from here on
        ("width", WHOLE),
        ("other_slot", WHOLE),  # during a move: where it is on the other side of that move
        ("low", WHOLE),  # its sector's first slot
        ("high", WHOLE),  # and the first past it, or 0 if it may go anywhere
        ("pinned", WHOLE),
        ("first", WHOLE),  # its edges are incident[first:last]
        ("last", WHOLE),
        ("place", WHOLE),  # in the pool
        ("radius", REAL),
        ("angle", REAL),
        ("x", REAL),
        ("y", REAL),
        ("jitter", REAL),
        ("load", REAL),  # the cost of grazes and crowding, when last counted
    ]
)
EDGE = np.dtype(
    [
        ("u", WHOLE),
        ("v", WHOLE),
        ("place", WHOLE),  # the pool holds its `count` segments from here on
        ("count", WHOLE),
        ("room", WHOLE),  # and has room for this many there
        ("own", REAL),  # the cost of its shape
        ("load", REAL),  # that of what it meets, when last counted
        ("in_move", WHOLE),
        ("trial_place", WHOLE),
        ("trial_count", WHOLE),
        ("trial_own", REAL),
        ("trial_load", REAL),
    ]
)
RING = np.dtype(
    [
        ("first", WHOLE),  # its slots are table[first:first + slots]
        ("slots", WHOLE),
        ("narrowest", WHOLE),  # the least width of its vertices
        ("comfort", WHOLE),  # the free slots that a vertex likes on each side
    ]
)
STATE = np.dtype(
    [
        # The pool has three parts: vertices from 0, then the segments on trial, then all edges.
        ("vertex_end", WHOLE),
        ("trial_end", WHOLE),
        ("edge_start", WHOLE),
        ("edge_end", WHOLE),
        ("moved", WHOLE),  # how many vertices the move on trial has
        ("touched", WHOLE),  # and how many edges
        ("work", WHOLE),
        ("temperature", REAL),
        ("chance", np.uint64),
    ]
)
LIMITS = np.dtype(
    [
        ("outer", REAL),  # the radius of the outer ring
        ("outward", WHOLE),  # see `Rules`
    ]
)


class Board(NamedTuple):
    vertices: Records
    edges: Records
    shapes: Records  # (m, 2): each edge's shape, and the shape on trial
    rings: Records
    incident: Ints
    table: Ints  # who fills each slot
    moved: Ints  # the vertices of the move on trial
    touched: Ints  # and its edges
    path: Floats  # the corners of one edge
    pool: Pool
    # Single records, which kernels take by reference.
    state: Any
    limits: Any
    costs: Any
    mix: Any
    sampling: Any
    edge_probe: Any  # what an edge looks for among the others
    graze_probe: Any


def make_board(
    task: LayoutTask, rules: "Rules", phase: "Phase", tracks: Tracks, angle: Floats, seed: int
) -> Board:
    """A board with straight edges, every vertex as near to its angle as there is room."""
    graph = task.graph
    vertices = np.zeros(graph.n, VERTEX)
    vertices["ring"], vertices["radius"] = task.ring, tracks.radii[task.ring]
    vertices["width"], vertices["low"], vertices["high"] = tracks.width, tracks.low, tracks.high
    vertices["first"], vertices["last"] = graph.adjacency.start[:-1], graph.adjacency.start[1:]
    vertices["slot"], vertices["other_slot"] = seat(tracks, task.ring, angle), NOBODY
    vertices["pinned"] = vertices["radius"] == 0
    vertices["jitter"] = np.random.default_rng(seed).uniform(-JITTER, JITTER, graph.n)
    edges = np.zeros(graph.m, EDGE)
    edges["u"], edges["v"] = graph.edges.T
    rings = np.zeros(task.ring_count, RING)
    rings["slots"], rings["comfort"] = tracks.slots, tracks.comfort
    rings["narrowest"] = tracks.narrowest
    rings["first"] = np.cumsum(tracks.slots) - tracks.slots
    berth = min(WIDEST_BERTH * tracks.unit, BERTH * tracks.radii[-1] / page_radius(task))
    state, limits = np.zeros(1, STATE)[0], np.zeros(1, LIMITS)[0]
    state["chance"], limits["outer"], limits["outward"] = seed, tracks.radii[-1], rules.outward
    state["vertex_end"] = state["trial_end"] = whole_groups(graph.n)
    state["edge_start"] = state["vertex_end"] + whole_groups(4 * GROUP + graph.degree.max())
    return Board(
        vertices,
        edges,
        np.zeros((graph.m, 2), SHAPE),
        rings,
        graph.adjacency.edge,
        np.full(tracks.slots.sum(), NOBODY, dtype=np.int32),
        np.zeros(graph.n, dtype=np.int64),
        np.zeros(graph.m, dtype=np.int64),
        np.zeros((MOST_SEGMENTS + 1, 2)),
        empty_pool(int(state["edge_start"]) + graph.m + GROUP),
        state,
        limits,
        as_record(phase.costs),
        as_record(phase.mix),
        as_record(phase.sampling),
        crossing_probe(),
        graze_probe(GRAZE_MARGIN * GRAZE * tracks.unit, berth),
    )


def as_record(settings: Any) -> Any:
    """A dataclass of numbers, as kernels can read it."""
    values = vars(settings)
    return np.array([tuple(values.values())], [(name, REAL) for name in values])[0]
