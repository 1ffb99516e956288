"""The user's own captions for the rings."""

from dataclasses import replace

from roundel.model.drawing import DrawingData
from roundel.model.errors import RoundelError, count_of
from roundel.render.appearance.ring_text import rings_beyond


def with_own_captions(drawing: DrawingData) -> DrawingData:
    """The drawing as its picture shows it.

    The captions may leave out a lone centre, and the rings beyond all others.
    """
    given, geometry = drawing.appearance.ring_captions, drawing.geometry
    if given is None:
        return drawing
    if axis := geometry.axis:
        if len(given) != len(axis.guides):
            raise _miscounted(len(given), count_of(len(axis.guides), "circle") + " of the scale")
        guides = (replace(one, caption=text) for one, text in zip(axis.guides, given, strict=True))
        return replace(drawing, geometry=replace(geometry, axis=replace(axis, guides=(*guides,))))
    count = len(geometry.radii)
    own, ranked = drawing.ring_captions or ("",) * count, count - len(rings_beyond(drawing))
    inmost = geometry.points[geometry.ring == 0]
    central = int(not inmost.any() if len(inmost) else geometry.radii[0] == 0)
    for first, end in ((0, ranked), (central, ranked), (0, count), (central, count)):
        if len(given) == end - first:
            return replace(drawing, ring_captions=(*own[:first], *given, *own[end:]))
    raise _miscounted(
        len(given), count_of(ranked - central, "ring") + " round the centre" * central
    )


def _miscounted(given: int, rings: str) -> RoundelError:
    return RoundelError(
        f"Got {count_of(given, 'ring caption')} for {rings}. Give one for each, innermost first."
    )
