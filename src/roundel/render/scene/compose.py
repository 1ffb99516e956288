"""From a drawing to a scene, at the size that suits it or at the size that was asked for."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from roundel.model.appearance import Appearance
from roundel.model.drawing import DrawingData
from roundel.model.errors import name_some
from roundel.model.notes import collect_notes, finding
from roundel.render.appearance.own_look.painting import is_own
from roundel.render.appearance.page_options import in_points
from roundel.render.appearance.quiet_band import without_band_labels
from roundel.render.appearance.ring_text import ring_footer
from roundel.render.labels.selection import (
    ALWAYS_TRIED,
    MOST_GROWTH,
    fine_print_fonts,
    growth_for_all,
)
from roundel.render.labels.sizes import PAGE_FONTS, has_legible_rows
from roundel.render.labels.trees import fitting_font
from roundel.render.primitives.layers import Dots, Lines, Scene
from roundel.render.primitives.text import printable, shortened
from roundel.render.scene.bundles.body import bundled_side, is_bundled
from roundel.render.scene.captions import LONGEST_CAPTION
from roundel.render.scene.draft import Draft, Subject, tell_what_is_lost
from roundel.render.scene.fitting import (
    filling,
    fits,
    fitted,
    tell_of_shrinking,
    tell_of_the_legend,
)
from roundel.render.scene.marks import (
    FONT_SIZES,
    natural_side,
    usual_font,
)
from roundel.render.scene.nudging import before_pins, nudged
from roundel.render.scene.vertices import spacings

POINTS_PER_INCH = 72
GROWTH = (1.2, 1.45)  # a small graph's picture may grow so that all its labels fit
# Doubling the picture, which halves its text on a page, is as bad as leaving off this share of it.
GROWTH_COST = 0.1
SMALL_PRINT_COST = 0.35  # and so is this share, on top of that, below a legible size
FINE_MARKS = 0.8  # beside fine print, smaller marks leave room for it
MANY_EDGE_LABELS, PLACED_SHARE = 40, 0.97  # so many crowd, if a lesser share finds room
SELECTED = 0.6  # with a lesser share of the labels shown, they stay a selection at any size
HOPELESS = 0.08  # with flaws in this share of the labels, a little growth is not tried


def compose(drawing: DrawingData) -> Scene:
    """The picture for a file."""
    room = room_for(drawing.appearance)
    flag = "--picture-width" if drawing.appearance.picture_width else "--picture-size"
    scene = _best(drawing, room, flag).scene
    if room is not None:
        tell_of_shrinking(scene := filling(scene, room), drawing.appearance.font_size)
    return scene


def compose_with_samples(
    drawing: DrawingData, room: tuple[float, float]
) -> tuple[Scene, list[tuple[str, Lines | Dots]]]:
    """The picture within a width and a height in points, and its legend's entries, shown or not.

    Its text has the same size in any room.
    """
    size = drawing.appearance.font_size or round(usual_font(len(drawing.geometry.points)))
    drawing = replace(drawing, appearance=replace(drawing.appearance, font_size=size))
    best = _best(drawing, room, "figure")
    with collect_notes():  # they have been made
        explained = replace(drawing, appearance=replace(drawing.appearance, legend=True))
        legend = replace(
            best.subject.legend(best.body), keys=Subject.of(explained, True).encoding.keys
        )
    return filling(best.scene, room), list(legend.samples())


def room_for(look: Appearance) -> tuple[float, float] | None:
    """The greatest width and height that the options allow, in points."""
    if look.picture_width is not None:
        return in_points(look.picture_width), math.inf
    return None if look.picture_size is None else (look.picture_size * POINTS_PER_INCH,) * 2


def _best(drawing: DrawingData, room: tuple[float, float] | None, flag: str) -> Draft:
    """`flag` is what the user would enlarge to see more."""
    best = None
    if before := before_pins(drawing):
        best = nudged(_sized(before, room), drawing)
    if best is None or (room is not None and not fits(best.scene, room)):
        best = _sized(drawing, room)
    if _has_crowding_edge_labels(best):
        finding("Left off the file's edge labels, which would crowd (try --edge-label label).")
        return _best(
            replace(drawing, appearance=replace(drawing.appearance, edge_label=None)), room, flag
        )
    tell_of_the_legend(best)
    _tell_of_ring_captions(best)
    tell_what_is_lost([(best.subject.encoding, best.body)], flag)
    return best


def _has_crowding_edge_labels(draft: Draft) -> bool:
    """Whether the file's own, which nobody asked for, are many and do not all find room."""
    wanted = sum(map(bool, draft.subject.encoding.edge_labels))
    crowd = wanted >= MANY_EDGE_LABELS and len(draft.body.labels.links) < PLACED_SHARE * wanted
    return crowd and not draft.subject.sized and is_own(draft.subject.drawing, "edge_label")


def _tell_of_ring_captions(draft: Draft) -> None:
    """Close rings have a caption only now and then, which is news if the user wrote them."""
    drawing = draft.subject.drawing
    if drawing.appearance.captions and (given := drawing.appearance.ring_captions):
        shown, footer = {text.text for text in draft.scene.texts}, ring_footer(drawing)
        texts = (
            shortened(printable(text), LONGEST_CAPTION)
            for text in given
            if text and f"centre: {text}" not in footer
        )
        if lost := [text for text in texts if text not in shown]:
            finding(f"There is no room for the ring captions {name_some(lost)}.")


def _sized(drawing: DrawingData, room: tuple[float, float] | None) -> Draft:
    subject = Subject.of(drawing, room is not None or drawing.appearance.font_size is not None)
    if not subject.sized and not is_bundled(drawing):
        subject = replace(subject, encoding=without_band_labels(drawing, subject.encoding))
    unit, encoding, allowed = subject.unit, subject.encoding, subject.allowed
    side = natural_side(unit, allowed)
    if room is not None:
        return fitted(subject, side, room)
    if is_bundled(drawing):
        return Draft.of(subject, bundled_side(drawing, unit, encoding), 1.0)
    side *= max(1, (drawing.appearance.font_size or 0) / max(FONT_SIZES))
    size = drawing.appearance.font_size or usual_font(unit.count)
    if not subject.sized and (fonts := fine_print_fonts(encoding, unit)):
        return Draft.of(subject, fonts * size, FINE_MARKS)
    spacing = spacings(allowed * side, encoding.diameters)
    fitting, growth = fitting_font(drawing, encoding, unit.points * side, spacing), 1.0
    if subject.sized:  # only its text: otherwise labels that need more room could not be read
        growth = growth_for_all(encoding, unit.times(side), spacing, size)
    if fitting and (subject.sized or has_legible_rows(fitting, side)):
        growth = float(np.clip(size / fitting, growth, MOST_GROWTH))
    return _grown(partial(Draft.of, subject), side, growth, len(unit.points))


def _grown(
    draft: Callable[[float, float], Draft], natural: float, first: float, count: int
) -> Draft:
    """The drawing at its natural size, or larger beside its text if that mends enough."""
    best = draft(natural * first, math.sqrt(first))
    floor = _small_print(best) * count  # which growth does not lower
    least, is_tree = best.flaws + floor, best.subject.encoding.tree is not None
    wanted = sum(map(bool, best.subject.encoding.labels))
    is_selection = not best.subject.sized and len(best.body.labels.vertices) < SELECTED * wanted
    for growth in GROWTH if count <= ALWAYS_TRIED and not is_selection else ():
        price = GROWTH_COST * (growth - 1) * count
        hopeless = growth < GROWTH[-1] and least > HOPELESS * count and not is_tree
        if price + floor < least and not hopeless:
            one = draft(natural * growth, math.sqrt(growth))
            if (cost := one.flaws + price + _small_print(one) * count) < least:
                best, least = one, cost
    return best


def _small_print(draft: Draft) -> float:
    """The share of the labels that would be worth leaving off, to have the rest legible."""
    box = draft.body.bounds
    fonts = max(box.width, box.height) / draft.body.marks.font_size
    return 0.0 if draft.subject.sized else SMALL_PRINT_COST * max(fonts / PAGE_FONTS - 1, 0)
