"""Where the labels of vertices and edges go: clear of each other and of every vertex."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from roundel.model.appearance import Appearance
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.render.appearance.encoding import Encoding
from roundel.render.appearance.priority import has_rank
from roundel.render.labels.assignment import OMITTED, assign, count_unlike
from roundel.render.labels.candidates import (
    CENTRAL_PLACES,
    FURTHER_PLACES,
    USUAL_PLACES,
    Candidates,
    OrientationCosts,
    Places,
    Variants,
    ink_cost,
    vertex_candidates,
)
from roundel.render.labels.edge_candidates import edge_candidates
from roundel.render.labels.leaders import GREATEST, add_leaders
from roundel.render.labels.orientation import (
    INWARD_ON_RIM,
    Coupling,
    outer_rings,
    ring_orientations,
    vertex_direction,
)
from roundel.render.labels.selection import (
    MOST_LARGE,
    MOST_READABLE,
    MOST_TRIED,
    Selection,
    vertices_to_try,
    worth_trying,
)
from roundel.render.labels.settled import Labels, Settled
from roundel.render.labels.trees import (
    ON_EDGE_FLAWS,
    PARENT_ON_EDGES,
    TOUCHING,
    by_level,
    leaf_pitch,
    tree_orientations,
)
from roundel.render.labels.variants import at_usual_size, in_two_lines, variants_for, weights
from roundel.render.primitives.boxes import (
    ExactInk,
    Ink,
    discs_under,
    on_circles,
    overhang,
    overlapping,
)
from roundel.render.primitives.layers import Paths
from roundel.render.primitives.shape import Shape
from roundel.render.primitives.text import LINE_HEIGHT, USUAL_ADVANCE

MOST_CANDIDATES, KEPT_EACH = 9_000, (4, 28)  # in all, and for each label; this bounds the time
# Up to so many level labels keep a share of a line apart, so that two do not read as one block.
# In a selection more, so that they do not pile up where the hubs are.
MOST_SPACED, LEADING, LEADING_IN_SELECTION = 100, 0.3, 0.9
# Among so few labels, one with this much ink under it counts as so many flaws, and the picture may
# grow beside its text.
MOST_PERFECTED, STRUCK, STRUCK_FLAWS = 50, 0.5, 2
MOST_COMPLETED = 150  # among more labels, pointers to the last few are clutter
EDGE_LABEL_SIZE = 0.88  # of that of a vertex's
# Unless a size is set, the drawing's side is at least so many times that. A few labels may be
# larger, as long as most edges are longer than theirs by the last number of font sizes.
EDGE_FONTS, FEW_EDGES, EDGE_ENDS = 62, 24, 6.0
LEADER_SHARE, FEWEST_LEADERS = 0.2, 12  # only the first labels get one, unless few need one
FEWEST_IN_ROW, ROW_SHARE = 30, 0.7  # of an outer ring's vertices, for their lesser labels to turn
MOST_AWKWARD = 100  # labels for which further places are tried
# Costs, beside that of about 7 for lying on one edge.
AWKWARD = 3.0  # from which on they are
ON_RING = 0.8  # its halo cuts the circle
CLEAR_PLACE, GAP_IN_ROW = 6.0, 20.0  # for leaving off a lesser label of a selection
LEFT_OFF, EDGE_LEFT_OFF = 30.0, 36.0
AVOIDED = 28.0  # more than an awkward place, and less than no label
ON_HEAD = 9.0  # a label on an arrowhead hides the edge's direction
IN_BAND = 22.0  # there it seems to name a vertex that is not reached; a second line is better
OVERHANG_COST = 30.0  # for widening the page by the drawing's whole side
MOST_OVERHANG_COST = 0.6 * INWARD_ON_RIM  # so that the outer ring's labels stay outside it


@dataclass(frozen=True, eq=False)
class LabelProblem:
    """The labels of vertices by importance, then those of edges, and where they could go."""

    variants: Variants  # the preferred variant of each vertex's label
    links: Ints
    candidates: Candidates
    couplings: Sequence[Sequence[Coupling]]
    omission: Floats  # the cost of leaving each label off
    selection: Selection
    is_parent: Bools | None  # in a tree, whether each vertex's label is a parent's


def label_problem(
    drawing: DrawingData,
    encoding: Encoding,
    shape: Shape,
    paths: Paths,
    size: float,
    obstacles: Floats,
    heads: Floats,
    bands: Floats,
    spacing: Floats,
    ink: Ink,
    large: float | None,
    may_turn: bool,
) -> LabelProblem:
    """`obstacles`, arrow`heads` and `bands` are discs. See `vertices_to_try` for the rest."""
    ring = drawing.geometry.ring
    direction = vertex_direction(drawing)
    pitch = leaf_pitch(drawing, encoding, shape.points, spacing)
    if encoding.tree is not None and large is not None:
        selection = by_level(encoding, encoding.tree, ring, pitch, size, large)
    else:
        selection = vertices_to_try(encoding, shape, spacing, size, large)
    vertices, sizes, prominent, leading = selection
    is_parent = None if encoding.tree is None else encoding.tree.is_parent[vertices]
    variants = first = variants_for(
        np.arange(len(vertices)), vertices, encoding.labels, sizes, encoding.bold
    )
    if prominent is None:  # in a selection a prominent label keeps its size, on a leader if need be
        variants += at_usual_size(first, size)
        if drawing.appearance.label_width is None:
            variants += in_two_lines(first, size, encoding.bold)
    extents = np.column_stack([first.width / first.size, first.lines * LINE_HEIGHT]) * size
    points = shape.points[vertices]
    if is_parent is not None and direction == "auto":
        is_whole = len(vertices) == sum(map(bool, encoding.labels))
        turning, couplings = tree_orientations(
            points, ring[vertices], is_parent, extents, size, is_whole, may_turn
        )
    else:
        turning, couplings = ring_orientations(
            points, ring[vertices], outer_rings(ring), extents, size, direction
        )
        if direction == "auto":
            is_scatter = prominent is not None and large is not None and leading <= MOST_READABLE
            _turn_only_rows(turning, drawing, selection, is_scatter)
    ranked = has_rank(drawing)[vertices]
    on_ink = np.ones(len(vertices)) if is_parent is None else 1 + PARENT_ON_EDGES * is_parent

    def priced(some: Variants, places: Places) -> Candidates:
        found = vertex_candidates(some, turning, obstacles, ink, places)
        label, boxes = found.label, found.boxes
        # The labels of a crowded ring all point outward, so that none gains by giving way alone.
        widening = overhang(boxes, shape.bounds) * (turning.level[label] == 0)
        costs = found.costs + np.minimum(OVERHANG_COST * widening, MOST_OVERHANG_COST)
        costs += IN_BAND * ranked[label] * (discs_under(boxes, bands) > 0)
        costs += ON_RING * on_circles(boxes, shape.circles) + ON_HEAD * discs_under(boxes, heads)
        return replace(found, costs=costs + on_ink[label] * ink_cost(ink, boxes))

    candidates = priced(variants, USUAL_PLACES)
    least = np.full(len(vertices), np.inf)
    np.minimum.at(least, candidates.label, candidates.costs)
    awkward = np.isin(variants.label, np.flatnonzero(least[:leading] > AWKWARD)[:MOST_AWKWARD])
    central = awkward & ~points[variants.label].any(axis=1)
    for which, places in (awkward, FURTHER_PLACES), (central, CENTRAL_PLACES):
        if which.any():
            candidates += priced(variants.take(which), places)
    omission = LEFT_OFF * weights(first.label)
    omission[leading:] = (np.where(turning.level > 0, GAP_IN_ROW, CLEAR_PLACE) * ranked)[leading:]
    is_worth = candidates.costs < omission[candidates.label]
    candidates = candidates.take((candidates.label < leading) | is_worth)
    on_edges = _edge_variants(drawing.appearance, encoding, shape, size, large, len(vertices))
    links = on_edges.subject[np.unique(on_edges.label, return_index=True)[1]]
    if len(links):
        found = edge_candidates(on_edges, paths, obstacles, ink, drawing.appearance.label_direction)
        candidates += replace(found, costs=found.costs + ON_HEAD * discs_under(found.boxes, heads))
    each = int(np.clip(MOST_CANDIDATES // max(len(vertices) + len(links), 1), *KEPT_EACH))
    omission = np.append(omission, [EDGE_LEFT_OFF] * len(links))
    return LabelProblem(
        first, links, candidates.varied(each), couplings, omission, selection, is_parent
    )


def _turn_only_rows(
    turning: OrientationCosts, drawing: DrawingData, selection: Selection, is_scatter: bool
) -> None:
    """Keep a scatter of labels level, and all labels if no ring's form a turned row."""
    in_row = turning.level > 0
    if is_scatter:  # but the lesser labels of an outer ring may form one
        ring, own = drawing.geometry.ring, drawing.geometry.ring[selection.vertices]
        in_row &= np.isin(own, np.flatnonzero(outer_rings(ring[has_rank(drawing)])))
        in_row &= np.bincount(own)[own] >= ROW_SHARE * np.bincount(ring)[own]
        in_row &= in_row[selection.leading :].sum() >= FEWEST_IN_ROW
    if is_scatter or not in_row.any():  # a turned label would look like a slip
        turning.level[~in_row] = 0
        turning.along[~in_row] = turning.slanted[:] = np.inf


def _edge_variants(
    look: Appearance, encoding: Encoding, shape: Shape, size: float, large: float | None, first: int
) -> Variants:
    """The edges' labels that are worth trying, by importance, and numbered from `first`."""
    small, texts = EDGE_LABEL_SIZE * size, encoding.edge_labels
    links = np.flatnonzero([bool(text) for text in texts])
    if large is not None and len(links):
        lengths = np.hypot(*np.diff(shape.points[encoding.ends[links]], axis=1)[:, 0].T)
        each = lengths / [USUAL_ADVANCE * len(texts[link]) + EDGE_ENDS for link in links.tolist()]
        least = max(shape.bounds.width, shape.bounds.height) / EDGE_FONTS
        small = min(small, max(least, float(np.quantile(each, 0.25)) * (len(links) <= FEW_EDGES)))
    small = look.font_size or small
    links = links[np.lexsort((-encoding.widths[links], ~encoding.highlighted_links[links]))]
    links = links[:MOST_TRIED][worth_trying(texts, links[:MOST_TRIED], small, shape)]
    found = variants_for(first + np.arange(len(links)), links, texts, np.full(len(links), small))
    may_fold = look.label_width is None and len(links) <= MOST_AWKWARD
    return found + in_two_lines(found, small, None) if may_fold else found


def place_labels(
    problem: LabelProblem, obstacles: Floats, taken: Floats, ink: Ink, settled: Settled
) -> Labels:
    """The labels that are not `settled`, off those that are and off the boxes that are `taken`."""
    taken = np.vstack([taken, settled.labels.every_box])
    searched = ~np.r_[settled.vertices[problem.variants.subject], settled.links[problem.links]]
    count = len(problem.variants.label)
    free = searched[problem.candidates.label]
    free[overlapping(problem.candidates.boxes, taken)[0]] = False
    candidates = problem.candidates.take(free)
    candidates.costs[overlapping(candidates.boxes, settled.avoided)[0]] += AVOIDED
    candidates = candidates.best(len(free))
    prominent = problem.selection.prominent
    apart = LEADING if prominent is None else LEADING_IN_SELECTION
    apart *= problem.selection.leading <= MOST_SPACED
    choice = assign(candidates, problem.couplings, problem.omission, apart)
    boxes = np.vstack([candidates.boxes, np.full(6, np.nan)])[choice]  # OMITTED is the last row
    missing = int(((choice == OMITTED) & searched)[:count].sum())
    eligible = np.flatnonzero(searched[: _worth_a_leader(problem, missing)]).tolist()
    may_hide = min(prominent or 0, MOST_LARGE)
    boxes, leaders = add_leaders(boxes, problem.variants, eligible, obstacles, taken, ink, may_hide)
    shown = ~np.isnan(boxes[:, 0])
    own, on_links = np.flatnonzero(shown[:count]), shown[count:]
    texts = [problem.variants.text[i] if i in leaders else candidates.text[choice[i]] for i in own]
    unlike = count_unlike(np.append(candidates.orientation, OMITTED)[choice], problem.couplings)
    if problem.is_parent is not None:
        unlike += ON_EDGE_FLAWS * int(
            (ink.under(boxes[own[problem.is_parent[own]]]) > TOUCHING).sum()
        )
    elif count <= MOST_PERFECTED and isinstance(ink, ExactInk) and not ink.has_faint:
        unlike += STRUCK_FLAWS * int((ink.under(boxes[own]) > STRUCK).sum())
    return Labels(
        problem.variants.subject[own],
        boxes[own],
        problem.links[on_links],
        boxes[count:][on_links],
        candidates.text[choice[count:][on_links]].tolist(),
        {int(problem.variants.subject[i]): leader for i, leader in leaders.items()},
        texts,
        len(leaders) + unlike,
    )


def _worth_a_leader(problem: LabelProblem, missing: int) -> int:
    """How many of the first labels get a leader if they need one."""
    _, _, prominent, count = problem.selection
    if prominent is not None:
        return min(max(min(prominent, MOST_LARGE), GREATEST), count)
    if missing <= FEWEST_LEADERS and count <= MOST_COMPLETED:
        return count
    return min(max(FEWEST_LEADERS, int(LEADER_SHARE * count)), count)
