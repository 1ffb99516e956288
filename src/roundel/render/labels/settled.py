"""Labels that are placed, and what is decided about them before any search."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from roundel.model.appearance import Appearance
from roundel.model.arrays import Bools, Floats, Ints
from roundel.render.appearance.encoding import Encoding
from roundel.render.labels.candidates import GAP
from roundel.render.labels.variants import variants_for
from roundel.render.primitives.boxes import bodies, boxes_at

HEADINGS = {"left": (-1, 0), "right": (1, 0), "above": (0, 1), "below": (0, -1)}


def no_boxes() -> Floats:
    return np.zeros((0, 6))


@dataclass(frozen=True, eq=False)
class Labels:
    vertices: Ints
    boxes: Floats
    links: Ints
    link_boxes: Floats
    link_texts: Sequence[str]
    leaders: Mapping[int, Floats]  # by vertex
    texts: Sequence[str]  # of the vertices, as they are broken into lines in the end
    compromises: int  # labels on leaders or on edges, or unlike a close neighbour

    def __add__(self, other: "Labels") -> "Labels":
        return Labels(
            np.r_[self.vertices, other.vertices],
            np.vstack([self.boxes, other.boxes]),
            np.r_[self.links, other.links],
            np.vstack([self.link_boxes, other.link_boxes]),
            [*self.link_texts, *other.link_texts],
            {**self.leaders, **other.leaders},
            [*self.texts, *other.texts],
            self.compromises + other.compromises,
        )

    def of(self, vertices: Bools, links: Bools) -> "Labels":
        """Those of some of the vertices and links."""
        own, on_links = vertices[self.vertices], links[self.links]
        return Labels(
            self.vertices[own],
            self.boxes[own],
            self.links[on_links],
            self.link_boxes[on_links],
            list(compress(self.link_texts, on_links)),
            {v: leader for v, leader in self.leaders.items() if vertices[v]},
            list(compress(self.texts, own)),
            self.compromises,
        )

    @property
    def every_box(self) -> Floats:
        """Those of the leaders too."""
        return np.vstack([self.boxes, self.link_boxes, *(one[:6] for one in self.leaders.values())])


@dataclass(frozen=True, eq=False)
class Settled:
    """The vertices and links that take no part in the search, and the labels that they have."""

    vertices: Bools
    links: Bools
    labels: Labels
    avoided: Floats = field(default_factory=no_boxes)  # boxes that the others keep off if they can


def on_chosen_sides(look: Appearance, encoding: Encoding, discs: Floats, size: float) -> Settled:
    """The labels whose side the user chose. They go there whatever else is."""
    sides = {v: side for v, side in look.label_side or () if encoding.labels[v]}
    vertices, sizes = np.array(list(sides), dtype=np.int64), np.full(len(sides), size)
    own = variants_for(vertices, vertices, encoding.labels, sizes, encoding.bold)
    boxes = boxes_at(discs[vertices, :2], own.width, sizes, 0.0, own.lines)
    heading = np.array([HEADINGS[side] for side in sides.values()]).reshape(-1, 2)
    boxes[:, :2] += heading * (discs[vertices, 2:] + GAP * size + bodies(boxes, sizes)[:, 2:4])
    labels = Labels(vertices, boxes, vertices[:0], no_boxes(), [], {}, own.text.tolist(), 0)
    chosen = np.isin(np.arange(len(encoding.labels)), vertices)
    return Settled(chosen, np.zeros(len(encoding.ends), dtype=bool), labels)
