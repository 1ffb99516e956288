"""A scene as paths to fill and stroke, letters included, for PNG and PDF. Imported on first use.

Nothing here reads or changes matplotlib's settings, which belong to the program around us.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from roundel.model.arrays import Floats
from roundel.render.backends.fonts import Fonts
from roundel.render.primitives.layers import (
    HALO_OPACITY,
    HALO_WIDTH,
    Areas,
    Dots,
    Guides,
    Lines,
    Text,
)
from roundel.render.primitives.text import current_font, font_properties, is_plain, steps_of

_CIRCLE = Path.unit_circle()
_BEFORE_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Trace(NamedTuple):
    points: Floats
    codes: NDArray[Any] | None  # matplotlib's; None for a polyline
    fill: str | None = None
    stroke: str | None = None
    width: float = 0.0
    opacity: float = 1.0
    pattern: Sequence[float] = ()  # of its dashes


def shape_traces(layer: Guides | Lines | Areas | Dots) -> Iterator[Trace]:
    match layer:
        case Guides():
            for radius in layer.radii.tolist():
                yield _placed(_CIRCLE, radius, 0.0)._replace(stroke=layer.color, width=layer.width)
        case Lines():
            for path, width in zip(layer.paths, layer.widths.tolist(), strict=True):
                yield Trace(
                    path, None, None, layer.color, width, layer.opacity, layer.pattern(width)
                )
        case Areas():
            for path, fill in zip(layer.paths, layer.fills, strict=True):
                yield Trace(path, None, fill, opacity=layer.opacity)
        case Dots():
            polygons = dict(zip(layer.corners, layer.polygons, strict=True))
            for i, rim in enumerate(layer.outline_widths.tolist()):
                if i in polygons:
                    own = Trace(np.vstack([polygons[i], polygons[i][0]]), None)
                else:
                    own = _placed(_CIRCLE, layer.radii[i] - rim / 2, layer.centres[i])
                yield own._replace(fill=layer.fills[i], stroke=layer.outlines[i], width=rim)


def letters(text: Text, fonts: Fonts) -> Trace:
    points, codes, _ = _line(text, fonts)
    return Trace(text_frame(text, fonts).transform(points), codes, text.color)


def halo(text: Text, fonts: Fonts) -> Trace:
    points, codes, *_ = letters(text, fonts)
    return Trace(points, codes, None, text.halo, HALO_WIDTH * text.size, HALO_OPACITY)


def text_frame(text: Text, fonts: Fonts) -> Affine2D:
    """From font sizes, counted from the start of the baseline, to the scene."""
    frame = Affine2D().translate(-_BEFORE_ANCHOR[text.anchor] * line_width(text, fonts), 0)
    return frame.scale(text.size).rotate_deg(text.degrees).translate(text.x, text.y)


def line_width(text: Text, fonts: Fonts) -> float:
    """In font sizes."""
    return sum(steps_of(text.text, text.bold)) if is_plain(text.text) else _line(text, fonts)[2]


def _placed(unit: Path, radius: float, centre: Floats | float) -> Trace:
    return Trace(np.asarray(unit.vertices) * radius + centre, np.asarray(unit.codes))


def _line(text: Text, fonts: Fonts) -> tuple[Floats, NDArray[Any], float]:
    """The outline of a line of text at size 1, and its width."""
    if not text.text or not is_plain(text.text):
        return _shaped(fonts.drawable(text.text), fonts.families, text.bold)
    glyphs = [_glyph(character, text.bold, current_font()) for character in text.text]
    *starts, width = accumulate(steps_of(text.text, text.bold), initial=0.0)
    points = [np.add(glyph[0], (x, 0)) for glyph, x in zip(glyphs, starts, strict=True)]
    return np.vstack(points), np.concatenate([glyph[1] for glyph in glyphs]), width


@cache
def _glyph(character: str, bold: bool, family: str) -> tuple[Floats, NDArray[Any], float]:
    return _shaped(character, (family,), bold)


def _shaped(text: str, families: tuple[str, ...], bold: bool) -> tuple[Floats, NDArray[Any], float]:
    """Text as matplotlib sets it, which knows of other fonts and of scripts that join letters."""
    setter, font = TextToPath(), font_properties(families, bold)
    points, codes = setter.get_text_path(font, text)
    width = setter.get_text_width_height_descent(text, font, False)[0] / font.get_size()
    points = np.reshape(points, (-1, 2)) / setter.FONT_SCALE
    return points, np.array(codes, dtype=Path.code_type), width
