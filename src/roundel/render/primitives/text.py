"""Users' text as one printable line, and its width.

Widths are those of the current font. The default is DejaVu Sans, which matplotlib ships. The fonts
that stand in for it in a browser or in TeX are narrower, so text that is clear of its neighbours
here is clear there.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from roundel.model.errors import quote
from roundel.model.notes import note
from roundel.model.text import stable_text

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties
    from PIL.ImageFont import FreeTypeFont

FONT = "DejaVu Sans"
_STAND_INS = "Helvetica,Arial,sans-serif"
# In font sizes: the height of a line, and how far its baseline lies below its middle.
LINE_HEIGHT = 1.08
BASELINE_DROP = 0.3
USUAL_ADVANCE = 0.58  # the width of an average character
LONGEST_LINE = 80  # characters
FOREIGN_WIDTH = 1.2  # of a character that another font must supply: ideographs and emoji fit
_EM = 2048
_NOT_IN_CSS = r"""['"\\<>&]"""
# What XML cannot hold, and the overrides that would turn a neighbour's text around.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202d\u202e]")
_current: ContextVar[str | None] = ContextVar("font", default=None)


@contextmanager
def using_font(family: str | None) -> Iterator[None]:
    """Measure and set this thread's text in a font. A drawing from elsewhere may name any."""
    if family is not None and family not in installed_fonts():
        note(f"The font {quote(family)} is not installed, so the text is set in {FONT}.")
        family = None
    token = _current.set(family)
    try:
        yield
    finally:
        _current.reset(token)


def chosen_font() -> str | None:
    return _current.get()


def current_font() -> str:
    return chosen_font() or FONT


def font_stack() -> str:
    """The current font for CSS, and those to fall back on."""
    return f"'{re.sub(_NOT_IN_CSS, '', current_font())}',{_STAND_INS}"


def installed_fonts() -> set[str]:
    from matplotlib.font_manager import fontManager

    return {font.name for font in fontManager.ttflist}


def printable(value: object) -> str:
    """A value's text on one line."""
    text = stable_text(value)
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("\ufffd", " ".join(text.split())))


def shortened(text: str, most: int = LONGEST_LINE) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The width of the text's longest line."""
    font = current_font()
    return size * max(sum(_advance(c, bold, font) for c in line) for line in text.split("\n"))


def wrapped(text: str, size: float, width: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width`, broken at spaces where there are any."""
    lines, line, used = [], "", 0.0
    for character in text:
        line += character
        used += size * _advance(character, bold, current_font())
        if used > width and len(line) > 1:
            cut = line.rfind(" ") + 1 or len(line) - 1
            lines.append(line[:cut].rstrip())
            line = line[cut:]
            used = text_width(line, size, bold)
    return [*lines, line] if line else lines


def number_text(value: float, digits: int = 3) -> str:
    """A number for a legend."""
    if 10**digits <= abs(value) < 1e9 or (value == round(value) and abs(value) < 1e9):
        return f"{value:,.0f}"
    return f"{value:.{digits}g}"


def is_plain(text: str) -> bool:
    """Whether the text is our font's letters in a row: none joins another, or runs backwards."""
    font = current_font()
    return (font == FONT and text.isascii()) or all(_is_plain(c, font) for c in text)


def steps_of(text: str, bold: bool) -> list[float]:
    """How far each character of a plain text is from the next, in font sizes, with kerning."""
    return [_step(text[i : i + 2], bold, current_font()) for i in range(len(text))]


@cache
def font_file(bold: bool, family: str) -> tuple[Path, int]:
    """The file of a font, and its number there."""
    # Importing matplotlib to ask for its folder would take longer than writing an SVG.
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    path = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name
    if family == FONT and path.exists():  # distributions move the fonts
        return path, 0
    from matplotlib.font_manager import findfont

    found = findfont(font_properties([family], bold))
    return Path(str(found)), getattr(found, "face_index", 0)


def font_properties(families: Sequence[str], bold: bool) -> "FontProperties":
    """With nothing left to the user's matplotlib settings."""
    from matplotlib.font_manager import FontProperties

    return FontProperties(
        family=list(families),
        weight="bold" if bold else "normal",
        size=10,
        style="normal",
        variant="normal",
        stretch="normal",
    )


@cache
def _font(bold: bool, family: str) -> "FreeTypeFont":
    from PIL import ImageFont

    path, number = font_file(bold, family)
    # Pillow 10.1 takes no Path.
    return ImageFont.truetype(str(path), _EM, number, layout_engine=ImageFont.Layout.BASIC)


@cache
def _advance(character: str, bold: bool, family: str) -> float:
    font = _font(bold, family)
    return font.getlength(character) / _EM if _has(character, font) else FOREIGN_WIDTH


@cache
def _step(pair: str, bold: bool, family: str) -> float:
    font = _font(bold, family)
    return (font.getlength(pair) - font.getlength(pair[1:])) / _EM


@cache
def _is_plain(character: str, family: str) -> bool:
    return (
        unicodedata.category(character)[0] not in "MC"
        and unicodedata.bidirectional(character) not in ("R", "AL", "AN")
        and all(_has(character, _font(bold, family)) for bold in (False, True))
    )


def _has(character: str, font: "FreeTypeFont") -> bool:
    absent = "\uffff"
    alike = font.getlength(character) == font.getlength(absent)
    return character == " " or not (alike and font.getbbox(character) == font.getbbox(absent))
