"""All text inside the drawing: the rings' captions, and the labels of vertices and edges."""

from dataclasses import dataclass

import numpy as np

from roundel.model.arrays import Floats
from roundel.model.drawing import DrawingData
from roundel.render.appearance.colors import Theme
from roundel.render.appearance.encoding import Encoding
from roundel.render.labels.leaders import dotted
from roundel.render.labels.levelling import is_better_level, is_worth_levelling
from roundel.render.labels.orientation import vertex_direction
from roundel.render.labels.placement import label_problem, place_labels
from roundel.render.labels.settled import Labels, Settled, no_boxes, on_chosen_sides
from roundel.render.primitives.boxes import (
    ExactInk,
    Ink,
    discs_under,
    line_boxes,
    merged_discs,
    on_circles,
    overlaps,
    padded,
    text_in,
)
from roundel.render.primitives.layers import Anchor, Layer, Text, Texts
from roundel.render.scene.backdrop import Backdrop
from roundel.render.scene.marks import Marks, arrows
from roundel.render.scene.ring_captions import Surroundings, ring_captions
from roundel.render.scene.rings import RadialAxis, target_tints
from roundel.render.scene.setting import Nudge

FAINT = 0.35  # below this opacity, an edge harms the text on it less and less
# A ring's caption has this share of a label's size, but so that it reads on a page, the drawing's
# side is at most so many times that.
CAPTION_SHARE, CAPTION_FONTS = 0.92, 68
CAPTION_MARGIN = 0.3  # that labels keep from it, in font sizes
RECEDING = 0.3  # the harm of an edge behind firm ones, over that of those
MOST_EXACT = 600  # firm edges; among more, hardly a label finds a clear place
HIGHLIGHTED = 200  # in edges; a lesser label goes rather than hide what was to be shown
INSISTENCE = 8  # a label that cannot give way to a caption counts as so many that can


@dataclass(frozen=True, eq=False)
class Annotation:
    layers: list[Layer]
    boxes: Floats
    labels: Labels
    captions: tuple[list[Layer], Floats]


def annotate(
    drawing: DrawingData,
    encoding: Encoding,
    marks: Marks,
    axis: RadialAxis,
    obstacles: Floats,
    spacing: Floats,
    large: float | None,
    walls: Floats,
    nudge: Nudge | None,
    labelled: Floats | None = None,
) -> Annotation:
    """The text that fits among the discs `obstacles` and the boxes `walls`.

    `labelled` are the boxes of vertex labels that the caller places itself. See `vertices_to_try`
    for the rest.
    """
    theme, size, shape = encoding.theme, marks.font_size, marks.shape
    pointed = encoding.arrows & encoding.drawn & ~encoding.receding
    _, heads = arrows(np.flatnonzero(pointed), encoding, marks)
    outlines = heads.points.reshape(-1, 4, 2)
    middles = outlines.mean(axis=1)
    heads_as_discs = np.column_stack([middles, 0.7 * np.hypot(*(outlines[:, 1] - middles).T)])
    ink = _ink(encoding, marks)

    def placed(may_turn: bool) -> tuple[Labels, list[Layer], Floats]:
        problem = label_problem(
            drawing,
            encoding,
            shape,
            marks.strands.paths,
            size,
            obstacles,
            heads_as_discs,
            np.vstack([obstacles[:0], *(band.discs() for band in axis.bands)]),
            spacing,
            ink,
            large,
            may_turn,
        )
        side = max(shape.bounds.width, shape.bounds.height)
        settled = on_chosen_sides(drawing.appearance, encoding, obstacles, size)
        preferred = problem.candidates.best(1).boxes if labelled is None else labelled
        moved = obstacles[np.flatnonzero(nudge.moved)] if nudge else obstacles[:0]
        if nudge and not discs_under(nudge.body.captions[1], moved).any():
            captions, taken = nudge.body.captions
        else:
            usual = max(CAPTION_SHARE * size, 0 if large is None else side / CAPTION_FONTS)
            if nudge:
                preferred = np.repeat(nudge.body.labels.boxes, INSISTENCE, axis=0)
            around = Surroundings(
                shape,
                merged_discs(obstacles, size / 2),
                walls,
                np.vstack([preferred, np.repeat(settled.labels.boxes, INSISTENCE, axis=0)]),
                any(text.isdecimal() and len(text) < 3 for text in problem.variants.text),
                ink,
            )
            ticks = axis.stressed if drawing.appearance.captions else ()
            captions, taken = ring_captions(
                ticks, around, drawing.appearance.font_size or usual, theme
            )
        if nudge and labelled is None:
            settled = _as_before(nudge, settled, moved, taken)
        barred = np.vstack([padded(taken, CAPTION_MARGIN * size), walls])
        return (
            settled.labels + place_labels(problem, obstacles, barred, ink, settled),
            captions,
            taken,
        )

    found = placed(True)
    if encoding.tree and vertex_direction(drawing) == "auto" and is_worth_levelling(found[0]):
        level = placed(False)
        found = level if is_better_level(level[0], found[0], ink) else found
    labels, captions, taken = found
    backdrop = Backdrop(target_tints(drawing, axis, shape, theme), theme.paper, shape.span)
    ruled = axis.circles[: 0 if axis.has_gaps else None]  # a gap between tints harms no text
    layers: list[Layer] = [
        *_edge_label_layers(labels, theme, backdrop),
        *captions,
        dotted(labels.leaders.values(), theme.ink),
        Texts("labels", _vertex_texts(labels, encoding, shape.points, ink, ruled, backdrop)),
    ]
    return Annotation(
        layers, np.vstack([taken, labels.boxes, labels.link_boxes]), labels, (captions, taken)
    )


def _ink(encoding: Encoding, marks: Marks) -> Ink:
    """The edges, each weighted by how much it harms a text that lies on it."""
    heavy = np.sqrt(marks.widths / marks.width) * np.minimum(marks.opacities / FAINT, 1) ** 2
    heavy *= encoding.drawn * np.where(encoding.receding, RECEDING, 1)
    heavy[encoding.highlighted_links] *= HIGHLIGHTED
    parts = marks.strands.paths, heavy, marks.shape.bounds, marks.font_size / 2
    firm = heavy > RECEDING
    return ExactInk(*parts, firm, marks.widths) if firm.sum() <= MOST_EXACT else Ink(*parts)


def _as_before(nudge: Nudge, sided: Settled, moved: Floats, captions: Floats) -> Settled:
    """All labels but those of what has moved, and those that a `moved` disc or a caption covers."""
    before = nudge.body.labels
    vertices, links = ~nudge.moved & ~sided.vertices, ~nudge.reshaped
    in_the_way = np.vstack([captions, sided.labels.boxes])
    for kept, owners, boxes in (
        (vertices, before.vertices, before.boxes),
        (links, before.links, before.link_boxes),
    ):
        covered = (discs_under(boxes, moved) > 0) | overlaps(boxes, in_the_way).any(axis=1)
        kept[owners[covered]] = False
    labels = before.of(vertices, links) + sided.labels
    return Settled(vertices | sided.vertices, links, labels, nudge.avoided)


def _edge_label_layers(labels: Labels, theme: Theme, backdrop: Backdrop) -> list[Layer]:
    """Each line has a plate of its own, which hides no more of the edge than it must."""
    lines, plates = [], [no_boxes()]
    for text, box in zip(labels.link_texts, labels.link_boxes, strict=True):
        lines += text_in(box, text, theme.muted)
        plates.append(line_boxes(box, text))
    return [*backdrop.plates("edge-plates", np.vstack(plates)), Texts("edge-labels", lines)]


def _vertex_texts(
    labels: Labels,
    encoding: Encoding,
    points: Floats,
    ink: Ink,
    circles: Floats,
    backdrop: Backdrop,
) -> list[Text]:
    theme, boxes, texts = encoding.theme, labels.boxes, []
    # Text is chosen at the end that is nearest to its vertex, in case its font is narrower.
    ahead = ((boxes[:, :2] - points[labels.vertices]) * boxes[:, 4:]).sum(axis=1).tolist()
    halos = (on_circles(boxes, circles) | (ink.under(boxes) > 0) | (not ink.is_complete)).tolist()
    bold = encoding.bold.tolist()
    for v, text, box, lead, halo, tint in zip(
        labels.vertices.tolist(),
        labels.texts,
        boxes,
        ahead,
        halos,
        backdrop.behind(boxes),
        strict=True,
    ):
        anchor: Anchor = "start" if lead > 0.1 else "end" if lead < -0.1 else "middle"
        color = theme.ink if encoding.highlighted_vertices[v] else theme.caption
        texts += text_in(box, text, color, anchor, bold[v], tint if halo else None)
    return texts
