"""Installed fonts for the characters that the current one lacks. Imported on first use."""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from matplotlib import font_manager

from roundel.model.errors import name_some
from roundel.model.notes import note
from roundel.render.primitives.layers import Text
from roundel.render.primitives.text import FONT, current_font, font_properties


@dataclass(frozen=True)
class Fonts:
    families: tuple[str, ...]
    missing: frozenset[str]

    def drawable(self, text: str) -> str:
        """The text with boxes for what no font has, of which matplotlib would warn each time."""
        return "".join("□" * _is_seen(c) if c in self.missing else c for c in text)


def fonts_for(texts: Iterable[Text]) -> Fonts:
    """Font families that between them have the texts' glyphs. A note names any that none has."""
    missing = {character for text in texts for character in text.text if not character.isascii()}
    families = [*dict.fromkeys([current_font(), FONT])]
    for family in families:
        missing -= _glyphs(family, missing)
    for family in _fallbacks() if any(map(_is_seen, missing)) else ():
        if found := _glyphs(family, missing):
            families.append(family)
            missing -= found
        if not any(map(_is_seen, missing)):
            break
    if boxed := sorted(filter(_is_seen, missing)):
        is_cjk = any(unicodedata.east_asian_width(c) == "W" and c.isalpha() for c in boxed)
        font = "Noto Sans CJK (the package fonts-noto-cjk)" if is_cjk else "Noto Sans"
        note(
            f"No installed font has {name_some(boxed)}, so the picture shows boxes "
            f"instead. Install a font that does, such as {font}, or write .svg or .html."
        )
    return Fonts(tuple(families), frozenset(missing))


def _fallbacks() -> Iterator[str]:
    """The families that matplotlib has listed, then those that were installed since it did so."""
    manager = font_manager.fontManager
    yield from (listed := _text_families())
    for path in sorted({*font_manager.findSystemFonts()} - {one.fname for one in manager.ttflist}):
        with suppress(OSError, RuntimeError, ValueError):  # unreadable, or bitmaps only
            manager.addfont(path)
    yield from (family for family in _text_families() if family not in listed)


def _text_families() -> list[str]:
    """Those with an upright face, the most like our own first."""
    upright = {
        font.name
        for font in font_manager.fontManager.ttflist
        if font.style == "normal" and font.weight in (400, "normal", "regular")
    }
    # Last Resort has a placeholder for everything; the cm and STIX fonts hold symbols.
    usable = (n for n in upright if not n.startswith(("Last Resort", "cm", "STIXNon")))
    return sorted(usable, key=lambda name: ("Sans" not in name, "Mono" in name, name))


def _is_seen(character: str) -> bool:
    return unicodedata.category(character) != "Cf"


def _glyphs(family: str, characters: set[str]) -> set[str]:
    """Those of the characters that the family has."""
    if not characters:
        return set()
    try:
        wanted = font_properties([family], bold=False)
        font = font_manager.get_font(font_manager.findfont(wanted, fallback_to_default=False))
    except (OSError, RuntimeError, ValueError):  # removed since it was listed, or bitmaps only
        return set()
    covered = font.get_charmap()
    return {character for character in characters if ord(character) in covered}
