"""What the rings stand for, in words."""

import re
from collections.abc import Sequence

import numpy as np

from roundel.model.drawing import DrawingData
from roundel.model.errors import count_of
from roundel.render.primitives.text import shortened
from roundel.rings.assignment import count_beyond

MOST_MARKED = 2_000  # crossings; more marks would hide the graph
MOST_WITH_UNIT = 8  # rings
LONGEST_NAMES = 32  # characters, of the roots in the footer
LONGEST_CENTRE = 64  # and of the centre's label, which stands in for a longer id; the footer wraps
# The number that a caption begins with, be it a value, a range or a bound.
_NUMBER = re.compile(r"[<>≤≥]?\s*([-−]?\d[\d,]*\.?\d*(?:e[-+]?\d+)?)(?:$|\s*(?:–|to |and |or ))")
_SCALES = {"sqrt": "square-root scale", "log": "log scale", "rank": "spaced by rank"}
_DISTANCE = re.compile(r"(hops|distance|.* distance) (from|to) ")
_HOPS = re.compile(r"^(\d+) hops?$")
_FROM_ROOTS = re.compile(r"hops from (?!the centres of)(?P<names>.*?)( \w+ the arrows)?")


def rings_beyond(drawing: DrawingData) -> range:
    """The outermost rings that hold what has no rank: vertices not reached, or without a value."""
    count = len(drawing.ring_captions)
    return range(count - count_beyond(drawing.ring_captions), count)


def scale_captions(drawing: DrawingData) -> Sequence[str]:
    """The captions of the guides of a scale, or else of the rings that have a rank."""
    if axis := drawing.geometry.axis:
        return [guide.caption for guide in axis.guides]
    captions = drawing.ring_captions[: rings_beyond(drawing).start]
    if drawing.appearance.ring_captions is None and drawing.ring_title.startswith("hops from "):
        return _in_hops(captions, "centres" if " the centres of" in drawing.ring_title else "roots")
    return captions


def without_repeated_unit(captions: list[str]) -> list[str]:
    """Captions in hops as an axis of numbers, of which only the last names the unit."""
    return [_HOPS.sub(r"\1", text) for text in captions[:-1]] + captions[-1:]


def _in_hops(captions: Sequence[str], origin: str) -> list[str]:
    """A bare number could be a vertex's label. A long row of them is an axis from 0."""
    texts = [count_of(int(text), "hop") if text.isdecimal() else text for text in captions]
    is_short = len(texts) <= MOST_WITH_UNIT
    return [origin if is_short and text == "0 hops" else text for text in texts]


def wants_crossing_marks(drawing: DrawingData) -> bool:
    """Within a bundle, crossings cannot be told apart."""
    asked = drawing.appearance.mark_crossings
    return asked and drawing.report.crossings > 0 and drawing.style != "bundled"


def ring_footer(drawing: DrawingData, centre: str = "") -> str:
    """What the rings stand for, and what the marks on crossings do. `centre` is its label."""
    count, marks = drawing.report.crossings, ""
    if wants_crossing_marks(drawing) and drawing.appearance.legend and count <= MOST_MARKED:
        marks = f"{count_of(count, 'crossing')}, circled"
    return ". ".join(filter(None, [_ring_meaning(drawing, centre), marks]))


def hops_ignore_direction(drawing: DrawingData) -> bool:
    """Whether the rings count hops, and neither those along the arrows nor those against them."""
    return _ways_of_hops(drawing) == (False, False)


def _hops_lead_inward(drawing: DrawingData) -> bool:
    """Whether the rings count hops along the arrows to the roots, and not those from them."""
    return drawing.network.directed and _ways_of_hops(drawing) == (False, True)


def _ways_of_hops(drawing: DrawingData) -> tuple[bool, bool] | None:
    """Whether hops that may go either way are also those along the arrows, outward and inward."""
    title, ring, ends = drawing.ring_title, drawing.geometry.ring, drawing.network.ends
    if not title.startswith("hops from ") or title.endswith(" the arrows"):
        return None
    outer = np.flatnonzero((ring > 0) & (ring < rings_beyond(drawing).start))
    step = np.diff(ring[ends]).ravel()
    heads, tails = ends[step > 0, 1], ends[step < 0, 0]
    return bool(np.isin(outer, heads).all()), bool(np.isin(outer, tails).all())


def _ring_meaning(drawing: DrawingData, centre: str) -> str:
    """What the rings stand for and which way they run; and the centre, which has no caption."""
    title, geometry = drawing.ring_title, drawing.geometry
    if not drawing.appearance.captions or not title:
        return ""
    if geometry.on_lines:
        return f"Lines: {title}"
    captions = drawing.ring_captions[: rings_beyond(drawing).start]
    inmost = geometry.points[geometry.ring == 0]
    central = geometry.radii[0] == 0 or (len(inmost) == 1 and not inmost.any())
    remarks = [f"centre: {captions[0]}"] if captions and central and captions[0] != "0" else []
    if geometry.axis is not None and geometry.axis.scale in _SCALES:
        remarks.append(_SCALES[geometry.axis.scale])
    roots = int((geometry.ring == captions.index("0")).sum()) if "0" in captions else len(inmost)
    meaning = _without_long_names(title, roots, centre)
    if _hops_lead_inward(drawing):
        meaning = meaning.replace("hops from ", "hops to ", 1)
    footer = f"Rings: {meaning}{_direction(title, captions)}"
    return f"{footer} ({'; '.join(remarks)})" if remarks else footer


def _without_long_names(title: str, roots: int, centre: str) -> str:
    """The roots have their names in the picture, so the footer need not spell out long ones."""
    found = _FROM_ROOTS.fullmatch(title)
    if not found or len(found["names"]) <= LONGEST_NAMES:
        return title
    short = shortened(" ".join(centre.split()), LONGEST_CENTRE) or "the root"
    named = short if roots == 1 else count_of(roots, "root")
    return f"{title[: found.start('names')]}{named}{title[found.end('names') :]}"


def _direction(title: str, captions: Sequence[str]) -> str:
    """Which end of the scale is in the middle, if the captions are numbers in order."""
    found = [match for caption in captions if (match := _NUMBER.match(caption))]
    numbers = [float(match[1].replace(",", "").replace("−", "-")) for match in found]
    if len(set(numbers)) < 2 or numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        return ""
    low, high = ("nearest", "farthest") if _DISTANCE.match(title) else ("lowest", "highest")
    return f", {low if numbers[0] < numbers[-1] else high} in the middle"
