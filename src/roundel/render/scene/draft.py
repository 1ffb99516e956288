"""A picture at one size: its body, and the page round that."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from roundel.model.appearance import LegendPosition
from roundel.model.arrays import Floats
from roundel.model.drawing import DrawingData
from roundel.model.errors import count_of
from roundel.model.notes import finding
from roundel.render.appearance.captions import with_own_captions
from roundel.render.appearance.encoding import Encoding, encode, with_distinct_widths
from roundel.render.appearance.legend_keys import has_remarks
from roundel.render.appearance.obvious import with_obvious_columns
from roundel.render.appearance.repeats import with_repeats_merged
from roundel.render.appearance.ring_text import ring_footer
from roundel.render.appearance.symbols import CIRCLE_SHARE
from roundel.render.primitives.layers import Bounds, Layer, Scene
from roundel.render.primitives.shape import Shape, unit_shape
from roundel.render.primitives.text import printable
from roundel.render.scene.body import Body
from roundel.render.scene.bundles.body import bundled_body, is_bundled
from roundel.render.scene.headings import headings
from roundel.render.scene.legend import Legend
from roundel.render.scene.marks import (
    Marks,
    make_marks,
)
from roundel.render.scene.ring_body import ring_body
from roundel.render.scene.setting import Setting
from roundel.render.scene.vertices import shape_allowances

MARGIN = 0.7  # around everything, in font sizes
LONGEST_REMARKS = 105  # characters; a longer line would be wider than the rings
NEARLY_ALL = 0.95  # of the labels
COMPROMISE = 0.25


@dataclass(frozen=True, eq=False)
class Subject:
    """What all drafts of one picture have in common."""

    drawing: DrawingData
    unit: Shape
    encoding: Encoding
    allowed: Floats  # the room of each vertex, for a side of 1
    sized: bool  # whether the user has chosen the size of the picture or of its text

    @staticmethod
    def of(drawing: DrawingData, sized: bool, unit: Shape | None = None) -> "Subject":
        has_chosen_widths = drawing.appearance.width is not None
        drawing = with_obvious_columns(with_own_captions(drawing))
        unit = unit or unit_shape(drawing)
        encoding = with_repeats_merged(drawing, encode(drawing, unit))
        encoding = encoding if has_chosen_widths else with_distinct_widths(encoding)
        return Subject(drawing, unit, encoding, shape_allowances(unit, encoding), sized)

    def marks(self, side: float, zoom: float) -> Marks:
        return make_marks(self.drawing, self.unit, self.encoding, self.allowed, side, zoom)

    def body(self, side: float, zoom: float, setting: Setting) -> Body:
        drawing, encoding, marks = self.drawing, self.encoding, self.marks(side, zoom)
        if is_bundled(drawing):
            return bundled_body(drawing, encoding, marks, setting)
        return ring_body(drawing, encoding, marks, self.allowed, self.sized, side, setting)

    def legend(self, body: Body) -> Legend:
        radius = body.marks.radius * (CIRCLE_SHARE if self.encoding.shapes else 1)
        return Legend(body.keys, body.margin_size, radius, body.marks.width, self.encoding.theme)

    def decimals(self, body: Body, side: float) -> int:
        """Rounding must not move an edge across a vertex."""
        clearance = self.drawing.report.clearance * side / 2
        finest = min(float(body.marks.radii.min(initial=1)), clearance or 1)
        return min(max(2, math.ceil(1.5 - math.log10(max(finest, 1e-9)))), 6)


@dataclass(frozen=True, eq=False)
class Draft:
    """All that it takes to make the picture, which is made on first use."""

    subject: Subject
    side: float
    zoom: float  # of its marks
    setting: Setting
    body: Body
    position: LegendPosition | None  # None leaves the legend out
    widest: float = math.inf  # the page

    @staticmethod
    def of(subject: Subject, side: float, zoom: float) -> "Draft":
        body, position = (
            subject.body(side, zoom, Setting()),
            subject.drawing.appearance.legend_position,
        )
        return Draft(subject, side, zoom, Setting(), body, position or "right")

    def redrawn(self, side: float, setting: Setting) -> "Draft":
        body = self.subject.body(side, self.zoom, setting)
        return replace(self, side=side, setting=setting, body=body)

    @property
    def margin(self) -> float:
        return MARGIN * self.body.margin_size

    @cached_property
    def legend(self) -> tuple[list[Layer], Bounds]:
        """Its layers and its box."""
        body = self.body
        if self.position is None or not body.keys:
            return [], Bounds(0, 0, 0, 0)
        widest = self.widest - 2 * self.margin if self.widest < math.inf else body.bounds.width
        return self.subject.legend(body).placed(self.position, body.bounds, body.occupied, widest)

    @cached_property
    def scene(self) -> Scene:
        drawing, body, encoding = self.subject.drawing, self.body, self.subject.encoding
        theme = encoding.theme
        centre = "" if encoding.centre is None else encoding.labels[encoding.centre]
        keys, box = self.legend
        titles, page = headings(
            drawing.appearance.title or "",
            [ring_footer(drawing, centre), *_in_lines([*encoding.remarks, *self._on_labels()])],
            body.bounds,
            body.middle,
            Bounds.around(body.bounds.corners, box.corners),
            body.margin_size,
            theme,
            self.widest - 2 * self.margin,
        )
        scale = body.marks.shape.scale
        return Scene(
            [*body.layers, *keys, *titles],
            page.padded(self.margin, self.margin),
            theme.paper,
            describe(drawing),
            scale if 0 < scale < math.inf else 1.0,
            self.subject.decimals(body, self.side),
        )

    def _on_labels(self) -> list[str]:
        """A remark for the footer, if labels are plainly left off."""
        wanted, shown = _label_counts([(self.subject.encoding, self.body)])["label"]
        if shown >= NEARLY_ALL * wanted or not has_remarks(self.subject.drawing.appearance):
            return []
        return [f"Named: {shown:,} of {len(self.subject.encoding.labels):,} vertices"]

    @property
    def flaws(self) -> float:
        """The labels that are left off, and a share for each that is not at its best."""
        counts = _label_counts([(self.subject.encoding, self.body)]).values()
        return (
            sum(wanted - shown for wanted, shown in counts)
            + COMPROMISE * self.body.labels.compromises
        )


def _in_lines(remarks: Sequence[str]) -> list[str]:
    """One line, or two of about equal length that each hold whole remarks."""
    splits = [[". ".join(remarks[:i]), ". ".join(remarks[i:])] for i in range(len(remarks) + 1)]
    if len(whole := splits[0][1]) <= LONGEST_REMARKS:
        return [whole]
    return min(splits, key=lambda lines: max(map(len, lines)))


def describe(drawing: DrawingData) -> str:
    """The picture in a sentence."""
    network, title = drawing.network, printable(drawing.appearance.title or "")
    noun = "line" if drawing.geometry.on_lines else "ring"
    return (
        f"{title + ': ' if title else ''}{count_of(len(network.vertices), 'vertex', 'vertices')} "
        f"and {count_of(len(network.links), 'edge')} on "
        f"{count_of(len(drawing.geometry.radii), noun)}, "
        f"{count_of(drawing.report.crossings, 'crossing')}"
    )


def tell_what_is_lost(pictures: Sequence[tuple[Encoding, Body]], size_flag: str) -> None:
    """What the summary says of the labels that are left off, and the like."""
    for noun, (wanted, shown) in _label_counts(pictures).items():
        if wanted > shown:
            finding(
                f"Left off {wanted - shown:,} of {count_of(wanted, noun)} for lack of room. "
                f"A larger {size_flag} shows more, and an .html file shows them as you zoom in."
            )
    if overlapping := sum(int(body.marks.overlapping.sum()) for _, body in pictures):
        finding(
            f"The marks of {count_of(overlapping, 'vertex', 'vertices')} overlap, hubs on top, "
            "since smaller ones could not be seen. An .html file parts them as you zoom in."
        )
    if lost := sum(body.lost_captions for _, body in pictures):
        finding(f"Left off {count_of(lost, 'sector caption')} for lack of room.")


def _label_counts(pictures: Sequence[tuple[Encoding, Body]]) -> dict[str, tuple[int, int]]:
    """For each kind of label, how many are wanted and how many are shown."""
    return {
        "label": (
            sum(bool(text) for encoding, _ in pictures for text in encoding.labels),
            sum(len(body.labels.vertices) for _, body in pictures),
        ),
        "edge label": (
            sum(bool(text) for encoding, _ in pictures for text in encoding.edge_labels),
            sum(len(body.labels.links) for _, body in pictures),
        ),
    }
