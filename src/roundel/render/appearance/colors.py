"""Themes, palettes, and arithmetic on colours, which are all written "#rrggbb"."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Real

import numpy as np

from roundel.model.arrays import Floats

MOST_LISTED = 20  # a colormap of more colours is a gradient
GRADIENT_STOPS = 11  # odd, so that a diverging one keeps its middle
LUMA = (0.299, 0.587, 0.114)  # how bright red, green and blue look
LINE_CONTRAST = 0.45  # of the way from the paper's brightness to the ink's


@dataclass(frozen=True)
class Theme:
    paper: str
    ink: str
    muted: str  # legends
    caption: str  # text that steps back
    guide: str  # the rings
    axis: str  # their captions, and the rings themselves over dense edges
    target: str  # the tint that deepens ring by ring towards the centre
    wash: str  # the tint of a sector
    edge: str
    accent: str  # highlighted edges
    missing: str  # a vertex without a value
    categories: tuple[str, ...]
    scale: tuple[str, ...]  # low to high
    diverging: tuple[str, ...]  # negative, through zero, to positive
    rings: tuple[str, ...]  # the centre to the rim

    @property
    def hues(self) -> tuple[str, ...]:
        """The colours of categories without the one that looks like the ink."""
        return tuple(color for color in self.categories if len(set(channels(color))) > 1)


# The colours of categories are those of Okabe and Ito, "Color Universal Design", and of
# Tol's "muted" scheme, in an order that keeps the blues apart.
# The scales are stops of viridis, so lightness alone orders them.
THEMES = {
    "light": Theme(
        paper="#ffffff",
        ink="#1f2630",
        muted="#59636f",
        caption="#7f8a98",
        guide="#a3b7cd",
        axis="#35557a",
        target="#cfdff2",
        wash="#f3f5f8",
        edge="#444b56",
        accent="#d55e00",
        missing="#c4c9d0",
        categories=(
            *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#999933"),
            *("#882255", "#56b4e9", "#222222", "#f0e442", "#332288", "#aa4499"),
        ),
        scale=("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"),
        diverging=("#08519c", "#56a0d3", "#eee8d5", "#e8854a", "#a32c0b"),
        rings=("#3b2a7c", "#2a5caa", "#1789b0", "#1fa795"),
    ),
    "dark": Theme(
        paper="#12161d",
        ink="#e8ecf1",
        muted="#a5afbc",
        caption="#7b8797",
        guide="#4d6480",
        axis="#a9c6e8",
        target="#2b3f5c",
        wash="#1a2029",
        edge="#a9b0bb",
        accent="#ff9d42",
        missing="#565f6b",
        categories=(
            *("#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#d55e00"),
            *("#0072b2", "#eeeeee", "#aa4499", "#999933", "#9a8cf0", "#a6e6cf"),
        ),
        scale=("#55449a", "#31688e", "#21918c", "#5ec962", "#fde725"),
        diverging=("#3d9bff", "#93c4f5", "#eee8d5", "#f5a878", "#f2622b"),
        rings=("#e3ee7a", "#7fd98a", "#35bfb0", "#4aa0e0"),
    ),
}


@lru_cache(maxsize=1024)
def fractions(color: str) -> tuple[float, float, float]:
    """Red, green and blue, from 0 to 1."""
    red, green, blue = channels(color)
    return red / 255, green / 255, blue / 255


def for_lines(theme: Theme) -> Theme:
    """The theme without the shades of its scales that vanish in a thin line."""
    negative, less, _, more, positive = theme.diverging
    diverging = (negative, less, theme.caption, more, positive)
    return replace(theme, scale=theme.scale[1:], diverging=diverging)


def for_a_line(color: str, theme: Theme, least: float = LINE_CONTRAST) -> str:
    """A fill's colour, moved towards the ink if a thin line of it would vanish on the paper."""
    own, paper, ink = (np.dot(channels(one), LUMA) for one in (color, theme.paper, theme.ink))
    contrast = float((own - paper) / (ink - paper))
    if contrast >= least:
        return color
    return blend(color, theme.ink, (LINE_CONTRAST - contrast) / (1 - contrast))


def parse_color(text: object) -> str | None:
    """A CSS colour (a name, #hex, rgb() or hsl()) as "#rrggbb", or None if it is not one."""
    from PIL.ImageColor import getrgb

    if not isinstance(text, str):
        return None
    try:
        return _written([min(channel, 255) for channel in getrgb(text.strip())[:3]])
    except ValueError:
        return None


def from_fractions(value: object) -> str | None:
    """A colour as matplotlib and seaborn give it, (r, g, b) or (r, g, b, a) from 0 to 1."""
    value = value.tolist() if isinstance(value, np.ndarray) else value
    if not isinstance(value, tuple | list) or len(value) not in (3, 4):
        return None
    if not all(isinstance(part, Real) and part <= 1 and not part < 0 for part in value):
        return None
    return _written([round(255 * float(part)) for part in value[:3]])


def named_palette(name: str) -> list[str] | None:
    """The colours of the matplotlib colormap of that name, in any letter case, if there is one."""
    from matplotlib import colormaps

    alike = [name] if name in colormaps else [n for n in colormaps if n.lower() == name.lower()]
    if not alike:
        return None
    colormap = colormaps[alike[0]]
    places = np.linspace(0, 1, colormap.N if colormap.N <= MOST_LISTED else GRADIENT_STOPS)
    return [*filter(None, map(from_fractions, colormap(places)))]


def channels(color: str) -> tuple[int, int, int]:
    red, green, blue = bytes.fromhex(color[1:])
    return red, green, blue


def along(stops: Sequence[str], places: Floats) -> list[str]:
    """The colours at places from 0 to 1 along a gradient."""
    at = np.linspace(0, 1, len(stops))
    mixed = [np.interp(places, at, channel) for channel in np.array([*map(channels, stops)]).T]
    return [_written(row) for row in np.rint(mixed).astype(int).T.tolist()]


def blend(color: str, other: str, share: float) -> str:
    """`color` with a share of `other` mixed in."""
    pairs = zip(channels(color), channels(other), strict=True)
    return _written([round(mine + share * (theirs - mine)) for mine, theirs in pairs])


def outlines(fills: Sequence[str], theme: Theme) -> list[str]:
    """Rims that set even a pale vertex off from the paper."""
    rim = {fill: blend(fill, theme.ink, 0.55) for fill in set(fills)}
    return [rim[fill] for fill in fills]


def _written(rgb: Sequence[int]) -> str:
    return "#" + bytes(rgb).hex()
