"""A scene on the user's matplotlib axes. Imported on first use."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import Collection, EllipseCollection, LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.text import Text as TextArtist

from roundel.model.arrays import Floats
from roundel.render.backends.fonts import Fonts, fonts_for
from roundel.render.primitives.layers import (
    HALO_OPACITY,
    HALO_WIDTH,
    SOLID,
    Areas,
    Dots,
    Guides,
    Lines,
    Scene,
    Text,
    Texts,
    arc,
)
from roundel.render.primitives.text import font_properties

_ALIGN: dict[str, Any] = {"start": "left", "middle": "center", "end": "right"}


def room_of(ax: Axes) -> tuple[float, float]:
    """The width and height of the axes, in points."""
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return max(box.width * 72 / ax.figure.dpi, 1.0), max(box.height * 72 / ax.figure.dpi, 1.0)


def paint(scene: Scene, ax: Axes, fixed_text: bool) -> None:
    """Add the scene to axes whose data coordinates become those of the drawing."""
    unit, sizer = 1 / scene.scale, _Sizer(ax, scene.scale, fixed_text)
    fonts = fonts_for(scene.texts)
    for number, layer in enumerate(scene.layers):
        artists: Sequence[Artist]
        if isinstance(layer, Texts):
            halos = [(text, text.halo) for text in layer.items if text.halo]
            artists = [
                ax.add_artist(_text(text, halo, unit, fonts, sizer))
                for text, halo in [*halos, *((text, None) for text in layer.items)]
            ]
        else:
            collection, widths = _collection(layer, unit, ax)
            collection.set_snap(False)  # what is drawn is the geometry that was counted
            for path in collection.get_paths() if isinstance(layer, Lines | Guides) else ():
                path.should_simplify = False
            sizer.watch(partial(_set_widths, collection, widths))
            artists = [ax.add_collection(collection, autolim=False)]
        for artist in artists:
            artist.set(zorder=1 + number / len(scene.layers), gid=layer.name, clip_on=True)
    box = scene.bounds
    ax.set(xlim=(box.left * unit, box.right * unit), ylim=(box.bottom * unit, box.top * unit))
    ax.set_aspect("equal")
    ax.set_axis_off()
    if scene.paper != "#ffffff":  # light ink needs its own paper, whatever the figure's colour
        left, bottom, right, top = np.array(box) * unit
        ax.fill([left, right, right, left], [bottom, bottom, top, top], scene.paper, zorder=0.5)
    ax.add_artist(sizer)
    sizer.resize(scene.zoom)


def add_handles(samples: Iterable[tuple[str, Lines | Dots]], ax: Axes) -> None:
    """Empty lines that look like the legend's samples, which is what matplotlib's legends list."""
    for text, sample in samples:
        # matplotlib passes over a label that begins with _, and sets what lies between $ as math.
        label = re.sub("^_", " _", text).replace("$", r"\$")
        handle = Line2D([], [], label=label, gid="legend-handle")
        if isinstance(sample, Lines):
            width = float(sample.widths[0])
            dashes = tuple(np.divide(sample.pattern(width), width))
            handle.set(color=sample.color, linewidth=width, dash_capstyle="round")
            handle.set_linestyle((0, dashes) if dashes else "solid")
        else:
            corners = sample.corners.get(0)
            handle.set(
                linestyle="none",
                marker="o" if corners is None else np.vstack([corners, corners[:1]]),
                markersize=2 * float(sample.radii[0]),
                markerfacecolor=sample.fills[0],
                markeredgecolor=sample.outlines[0],
                markeredgewidth=float(sample.outline_widths[0]),
            )
        ax.add_line(handle)


class _Sizer(Artist):
    """Keeps text and lines in proportion to the drawing when the axes are laid out anew."""

    zorder = -math.inf  # drawn first

    def __init__(self, ax: Axes, scale: float, fixed_text: bool) -> None:
        super().__init__()
        self._ax, self._scale, self.fixed_text = ax, scale, fixed_text
        self._setters: list[Callable[[float], object]] = []
        self._zoom = math.nan
        self.set_in_layout(False)

    def watch(self, setter: Callable[[float], object]) -> None:
        self._setters.append(setter)

    def resize(self, zoom: float) -> None:
        if not math.isclose(zoom, self._zoom, rel_tol=1e-3):
            self._zoom = zoom
            for setter in self._setters:
                setter(zoom)

    def draw(self, renderer: RendererBase) -> None:
        left, right = self._ax.get_xlim()
        points = self._ax.bbox.width * 72 / self._ax.figure.dpi
        self.resize(points / (abs(right - left) * self._scale))


class _SmallText(TextArtist):
    """Text that may be smaller than a pixel, which FreeType would refuse."""

    def draw(self, renderer: RendererBase) -> None:
        if np.asarray(renderer.points_to_pixels(float(self.get_fontsize()))) >= 1:
            super().draw(renderer)


def _text(text: Text, halo: str | None, unit: float, fonts: Fonts, sizer: _Sizer) -> Artist:
    artist = _SmallText(
        text.x * unit,
        text.y * unit,
        fonts.drawable(text.text),
        color=text.color,
        fontproperties=font_properties(fonts.families, text.bold),
        horizontalalignment=_ALIGN[text.anchor],
        verticalalignment="baseline",
        rotation=text.degrees,
        rotation_mode="anchor",
        parse_math=False,
        usetex=False,
    )
    artist.set_in_layout(False)
    if sizer.fixed_text:
        _set_size(artist, text.size, halo, 1.0)
    else:
        sizer.watch(partial(_set_size, artist, text.size, halo))
    return artist


def _set_size(artist: TextArtist, size: float, halo: str | None, zoom: float) -> None:
    artist.set_fontsize(max(size * zoom, 1))
    if halo:
        # The halo is an artist of its own: under a path effect, a PDF's text is no longer text.
        width = HALO_WIDTH * size * zoom
        stroke = patheffects.Stroke(linewidth=width, foreground=halo, alpha=HALO_OPACITY)
        artist.set(color=halo, path_effects=[stroke])


def _set_widths(collection: Collection, widths: Floats, zoom: float) -> None:
    alike = len(widths) and widths.min() == widths.max()
    collection.set_linewidth((widths[:1] * zoom if alike else widths * zoom).tolist() or 0)


def _collection(
    layer: Guides | Lines | Areas | Dots, unit: float, ax: Axes
) -> tuple[Collection, Floats]:
    """The layer's shapes, and the widths of their lines."""
    match layer:
        case Guides():
            circle = arc(unit, 0, math.tau)
            rings = LineCollection([circle * r for r in layer.radii], colors=layer.color)
            return rings, np.array([layer.width])
        case Lines():
            paths = [path * unit for path in layer.paths]
            ends: dict[str, Any] = {"capstyle": "round", "joinstyle": "round"}
            lines = LineCollection(paths, colors=layer.color, alpha=layer.opacity, **ends)
            if layer.dash != SOLID and len(paths):  # matplotlib counts dashes in line widths
                widths = layer.widths.tolist()
                lines.set_linestyle([(0, tuple(np.divide(layer.pattern(w), w))) for w in widths])
            return lines, layer.widths
        case Areas():
            paths = [path * unit for path in layer.paths]
            areas = PolyCollection(paths, facecolors=layer.fills, edgecolors="none")
            areas.set_alpha(layer.opacity)
            return areas, np.zeros(1)
        case Dots() if layer.corners:
            reach, circle = layer.radii - layer.outline_widths / 2, arc(1, 0, math.tau)[::5]
            rims = (layer.corners.get(i, circle) * r for i, r in enumerate(reach.tolist()))
            paths = [(centre + rim) * unit for centre, rim in zip(layer.centres, rims, strict=True)]
            shapes = PolyCollection(paths, facecolors=layer.fills, edgecolors=layer.outlines)
            shapes.set_joinstyle("round")
            return shapes, layer.outline_widths
        case Dots():
            across = (2 * layer.radii - layer.outline_widths) * unit
            dots = EllipseCollection(
                across,
                across,
                0,
                units="xy",
                offsets=layer.centres * unit,
                offset_transform=ax.transData,
                facecolors=layer.fills,
                edgecolors=layer.outlines,
            )
            return dots, layer.outline_widths
