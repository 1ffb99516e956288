"""Installed fonts for the characters that DejaVu Sans lacks. Imported on first use."""

import unicodedata
from collections.abc import Iterable

from matplotlib import font_manager

from roundel.model.errors import name_some
from roundel.model.notes import note
from roundel.render.scene import Text
from roundel.render.text import FONT


def families_for(texts: Iterable[Text]) -> list[str]:
    """Font families that between them have the texts' glyphs. A note names any that none has."""
    characters = {character for text in texts for character in text.text}
    missing = {c for c in characters if not c.isascii() and unicodedata.category(c) != "Cf"}
    families = [FONT]
    missing -= _glyphs(FONT, missing)
    if missing:
        upright = {
            font.name
            for font in font_manager.fontManager.ttflist
            if font.style == "normal" and font.weight in (400, "normal", "regular")
        }
        # Last Resort has a placeholder for everything; the cm and STIX fonts hold symbols.
        usable = (n for n in upright if not n.startswith(("Last Resort", "cm", "STIXNon")))
        for family in sorted(usable, key=lambda name: ("Sans" not in name, name)):
            if found := _glyphs(family, missing):
                families.append(family)
                missing -= found
            if not missing:
                break
    if missing:
        note(
            f"No installed font has {name_some(sorted(missing))}, so the picture shows boxes "
            "instead. Install a font that does, such as Noto Sans, or write .svg or .html."
        )
    return families


def _glyphs(family: str, characters: set[str]) -> set[str]:
    """Those of the characters that the family has."""
    try:
        wanted = font_manager.FontProperties(family=[family])
        font = font_manager.get_font(font_manager.findfont(wanted, fallback_to_default=False))
    except (OSError, RuntimeError, ValueError):  # removed since it was listed, or bitmaps only
        return set()
    covered = font.get_charmap() if characters else {}
    return {character for character in characters if ord(character) in covered}
