"""Scenes as the pages of a PDF, with text as text. Imported on first use.

matplotlib's own writer takes the kind of font from its global settings. We would have to change
them under the feet of other threads, or embed Type 3 fonts, which publishers refuse.
"""

import numpy as np
from matplotlib.path import Path

from roundel.render.appearance.colors import fractions
from roundel.render.backends.fonts import Fonts, fonts_for
from roundel.render.backends.pdf_file import EmbeddedFont, PdfFile, text_string
from roundel.render.backends.tracing import (
    Trace,
    halo,
    letters,
    line_width,
    shape_traces,
    text_frame,
)
from roundel.render.primitives.layers import Scene, Text, Texts, numerals
from roundel.render.primitives.text import is_plain, steps_of, text_width


def pdf_bytes(*scenes: Scene) -> bytes:
    """A page for each scene. They share their fonts."""
    file, embedded = PdfFile(), dict[bool, EmbeddedFont]()
    pages = [_painted(scene, embedded) for scene in scenes]
    fonts = "".join(f"/F{bold:d} {font.add_to(file)}" for bold, font in embedded.items())
    entries = []
    for scene, page in zip(scenes, pages, strict=True):
        states = "".join(f"/A{i}<</CA {a:.3f}/ca {a:.3f}>>" for a, i in page.opacities.items())
        size = " ".join(
            numerals(np.array([scene.bounds.width, scene.bounds.height]) * scene.zoom, 2)
        )
        entries.append(
            f"/MediaBox[0 0 {size}]/Resources<</Font<<{fonts}>>/ExtGState<<{states}>>>>"
            f"/Contents {file.add_stream(chr(10).join(page.content).encode())}"
        )
    return file.finished(entries, f"/Title{text_string(scenes[0].description)}/Producer(Roundel)")


def _painted(scene: Scene, embedded: dict[bool, EmbeddedFont]) -> "_Page":
    box, page = scene.bounds, _Page(scene.decimals, fonts_for(scene.texts), embedded)
    frame = np.array([1, 0, 0, 1, -box.left, -box.bottom]) * scene.zoom
    page.content.append(f"{' '.join(numerals(frame, 6))} cm 1 J 1 j")
    page.draw(Trace(np.array(box)[[[0, 1], [2, 1], [2, 3], [0, 3]]], None, scene.paper))
    for layer in scene.layers:
        if not isinstance(layer, Texts):
            for trace in shape_traces(layer):
                page.draw(trace)
            continue
        for text in layer.items:
            if text.halo:  # an outline, or a search would find the text twice
                page.draw(halo(text, page.fonts))
        for text in layer.items:
            page.write(text)
    return page


class _Page:
    """The operators that paint a page, and the resources that they name."""

    def __init__(self, decimals: int, fonts: Fonts, embedded: dict[bool, EmbeddedFont]) -> None:
        self.decimals, self.fonts, self.embedded = decimals, fonts, embedded
        self.content: list[str] = []
        self.opacities: dict[float, int] = {}
        self._state = {"d": "[] 0"}

    def draw(self, trace: Trace) -> None:
        if not len(trace.points):
            return
        self._use(trace.fill, trace.opacity)
        if trace.stroke:
            self._set("RG", _color(trace.stroke))
            self._set("w", f"{trace.width:.4f}")
            self._set("d", f"[{' '.join(map(str, trace.pattern))}] 0")
        paint = "B" if trace.fill and trace.stroke else "f" if trace.fill else "S"
        self.content.append(f"{_path(trace, self.decimals)} {paint}")

    def write(self, text: Text) -> None:
        """Text that needs more than our font's letters in a row is drawn, over an unseen copy."""
        if not text.text:
            return
        font = self.embedded.setdefault(text.bold, EmbeddedFont(text.bold))
        widths = [text_width(character, 1, text.bold) for character in text.text]
        frame = text_frame(text, self.fonts).get_matrix()[:2].T.copy()
        if plain := is_plain(text.text):
            kerning = np.subtract(widths, steps_of(text.text, text.bold)) * 1000
        else:
            self.draw(letters(text, self.fonts))
            kerning = np.zeros(len(widths))
            frame[0] *= line_width(text, self.fonts) / (sum(widths) or 1)
        self._use(text.color, 1.0)
        pairs = zip(text.text, kerning.round().tolist(), strict=True)
        shown = "".join(f"<{font.code(c)}>{f'{back:.0f}' if back else ''}" for c, back in pairs)
        # Readers take text that is turned, or in another order, for loose letters unless told.
        self.content.append(
            f"/Span<</ActualText{text_string(text.text)}>> BDC "
            f"BT /F{text.bold:d} 1 Tf {0 if plain else 3} Tr {' '.join(numerals(frame, 4))} Tm "
            f"[{shown.replace('><', '')}] TJ ET EMC"
        )

    def _use(self, fill: str | None, opacity: float) -> None:
        self._set("gs", f"/A{self.opacities.setdefault(round(opacity, 3), len(self.opacities))}")
        if fill:
            self._set("rg", _color(fill))

    def _set(self, operator: str, operands: str) -> None:
        if self._state.get(operator) != operands:
            self._state[operator] = operands
            self.content.append(f"{operands} {operator}")


def _color(color: str) -> str:
    return "{:.4f} {:.4f} {:.4f}".format(*fractions(color))


def _path(trace: Trace, decimals: int) -> str:
    points, codes = trace.points, trace.codes
    if codes is None:
        operators = ["m", *"l" * (len(points) - 1)]
    else:
        # A quadratic curve is the cubic whose controls lie a third of the way to its ends.
        controls = np.flatnonzero(codes == Path.CURVE3)[::2]
        early, late = ((2 * points[controls] + points[controls + way]) / 3 for way in (-1, 1))
        points = points.copy()
        points[controls] = late
        points = np.insert(points, controls, early, axis=0)
        codes = np.insert(codes, controls, Path.CURVE3)
        curved = (codes == Path.CURVE3) | (codes == Path.CURVE4)
        kinds = [codes == Path.MOVETO, codes == Path.LINETO, codes == Path.CLOSEPOLY]
        operators = np.select([*kinds, np.cumsum(curved) % 3 == 0], [*"mlhc"], "").tolist()
    numbers = numerals(points, decimals)
    steps = zip(numbers[::2], numbers[1::2], operators, strict=True)
    return " ".join("h" if operator == "h" else f"{x} {y} {operator}" for x, y, operator in steps)
