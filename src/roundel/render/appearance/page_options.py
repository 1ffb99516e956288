"""The options that a publisher prescribes: the picture's width, and its font."""

import difflib
import re
from numbers import Real

from roundel.model.errors import RoundelError, name_some, quote
from roundel.render.primitives.text import installed_fonts

POINTS = {"mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0, "pt": 1.0}
WIDTHS = (56, 14_400)  # points; nothing can be read in less, and PDF viewers stop at 200 inches
_LENGTH = re.compile(rf"(\d+\.?\d*|\.\d+)({'|'.join(POINTS)})")
_GENERIC = {"serif": "DejaVu Serif", "sans-serif": "DejaVu Sans", "monospace": "DejaVu Sans Mono"}
# Fonts that look like those that journals ask for, the closest first.
_STAND_INS = {
    "arial": ("Liberation Sans", "Arimo", "Helvetica", "DejaVu Sans"),
    "helvetica": ("Nimbus Sans", "TeX Gyre Heros", "Liberation Sans", "Arial", "DejaVu Sans"),
    "times": ("Times New Roman", "Nimbus Roman", "Liberation Serif", "STIXGeneral"),
    "times new roman": ("Liberation Serif", "Tinos", "Nimbus Roman", "STIXGeneral"),
}
MISSPELT = 0.75  # the least likeness to one of those names
NEAREST = 3  # names that are suggested


def checked_width(value: object) -> str:
    """A width with its unit. A number is in inches, like `picture_size`."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    text = f"{value}in" if is_number else "".join(str(value).lower().split())
    if not _LENGTH.fullmatch(text) or not WIDTHS[0] <= in_points(text) <= WIDTHS[1]:
        raise RoundelError(
            f"picture_width cannot be {quote(value)}. Give a length from 20mm to 200in with its "
            "unit, which is mm, cm, in or pt, as in 85mm."
        )
    return text


def in_points(width: str) -> float:
    return float(width[:-2]) * POINTS[width[-2:]]


def installed_font(name: object) -> str:
    """The family of that name, in any letter case."""
    if not isinstance(name, str):
        raise RoundelError(f"font cannot be {quote(name)}. Give the name of a font.")
    known = {family.casefold(): family for family in installed_fonts()}
    wanted = _GENERIC.get(key := name.strip().casefold(), key).casefold()
    if wanted in known:
        return known[wanted]
    meant = difflib.get_close_matches(wanted, _STAND_INS, 1, MISSPELT)
    alike = [one.casefold() for key in meant for one in _STAND_INS[key] if one.casefold() in known]
    alike += difflib.get_close_matches(wanted, known, NEAREST, cutoff=0)
    nearest = [known[one] for one in dict.fromkeys(alike)][:NEAREST]
    raise RoundelError(
        f"The font {quote(name)} is not installed. The nearest are {name_some(nearest)}."
    )
