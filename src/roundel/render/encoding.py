"""What the attributes turn into: texts, colours, relative sizes and widths, and their legends."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from roundel.model.appearance import Column
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.model.errors import count_of
from roundel.model.notes import note
from roundel.render import columns
from roundel.render.choices import diameters, single_color
from roundel.render.colors import THEMES, Theme, along, parse_color
from roundel.render.shape import Shape
from roundel.render.text import LONGEST_LINE, number_text, printable, shortened
from roundel.rings.values import natural_key

MOST_WIDTH = 9.0  # the widest edge over the narrowest
LONGEST_KEY = 40  # characters of a legend's line


@dataclass(frozen=True)
class Key:
    """One part of the legend. A sample is a colour, or a multiple of the least size or width."""

    kind: Literal["categories", "scale", "size", "width"]
    title: str
    entries: Sequence[tuple[str, Any]]  # (text, sample)
    stops: Sequence[str] = ()  # of a scale, low to high


@dataclass(frozen=True, eq=False)
class Encoding:
    theme: Theme
    labels: Sequence[str]  # empty where a vertex has none
    importance: Ints  # the vertices, those whose labels matter most first
    fills: Sequence[str]
    diameters: Floats  # in multiples of the smallest
    widths: Floats  # of the links, likewise
    ends: Ints  # of the links
    lit_links: Bools
    lit_vertices: Bools  # all of them, if nothing is highlighted
    wedge_colors: Sequence[str | None]  # that of all its vertices, if they agree
    keys: Sequence[Key]


def encode(drawing: DrawingData, shape: Shape) -> Encoding:
    network, look = drawing.network, drawing.appearance
    theme, count = THEMES[look.theme], len(network.vertices)
    ends, wedge = columns.link_ends(network), _wedge_of(drawing, shape)
    fills, keys = _fills(drawing, theme, wedge)
    sized: Floats = np.ones(count)
    widths: Floats = np.ones(len(ends))
    if look.size is not None:
        sizes = columns.vertex_sizes(network, look.size)
        sized = diameters(sizes)
        keys += _samples("size", _title(look.size), sizes, sized**2, 0.5)
    if look.width is not None:
        weights = columns.edge_weights(network, look.width)
        widths = columns.multiples(weights, MOST_WIDTH)
        keys += _samples("width", _title(look.width), weights, widths, 1.0)
    lit_links, lit = np.zeros(len(ends), dtype=bool), np.ones(count, dtype=bool)
    if look.highlight:
        lit_links = np.isin(np.sort(ends) @ [count, 1], np.array(look.highlight) @ [count, 1])
        lit = np.isin(np.arange(count), ends[lit_links])
    degree = np.bincount(ends.ravel(), minlength=count)
    return Encoding(
        theme,
        _labels(drawing),
        np.lexsort((drawing.geometry.ring, -degree, -sized, shape.points.any(axis=1), ~lit)),
        fills,
        sized,
        widths,
        ends,
        lit_links,
        lit,
        _wedge_colors(len(drawing.geometry.wedges), wedge, fills),
        keys if look.legend else [],
    )


def names(drawing: DrawingData) -> list[str]:
    """What each vertex is called, in full, whether or not labels are shown."""
    network, label = drawing.network, drawing.appearance.label
    if not isinstance(label, bool):
        values = columns.vertex_values(network, label, "label")
        return ["" if value is None else printable(value) for value in values]
    found = list(network.vertices)
    present = columns.names_in(network.attributes)
    for column in ("name", "label"):  # the last one wins
        if columns.spelled(column, present) in present:
            values = columns.vertex_values(network, column, "label")
            found = [old if new is None else new for old, new in zip(found, values, strict=True)]
    return [printable(value) for value in found]


def _labels(drawing: DrawingData) -> list[str]:
    if drawing.appearance.label is False:
        return [""] * len(drawing.network.vertices)
    full = names(drawing)
    if long := sum(len(name) > LONGEST_LINE for name in full):
        note(f"Cut {count_of(long, 'label')} to {LONGEST_LINE} characters.")
    return [shortened(name) for name in full]


def _title(column: Column) -> str:
    return shortened(printable(column), LONGEST_KEY) if isinstance(column, str) else ""


def _wedge_of(drawing: DrawingData, shape: Shape) -> Ints:
    """The wedge that holds each vertex; -1 at the centre or without wedges."""
    wedges = drawing.geometry.wedges
    if not wedges:
        return np.full(len(shape.points), -1)
    starts = np.array([wedge.start for wedge in wedges]) % math.tau
    order = np.argsort(starts)
    angle = np.arctan2(shape.points[:, 1], shape.points[:, 0]) % math.tau
    found = order[np.searchsorted(starts[order], angle, side="right") - 1]
    return np.where(shape.points.any(axis=1), found, -1)


def _wedge_colors(count: int, wedge: Ints, fills: Sequence[str]) -> list[str | None]:
    inside: list[set[str]] = [set() for _ in range(count + 1)]
    for w, fill in zip(wedge.tolist(), fills, strict=True):
        inside[w].add(fill)
    colors = [own.pop() if len(own) == 1 else None for own in inside[:-1]]
    return colors if len(set(colors)) > 1 and None not in colors else [None] * count


def _fills(drawing: DrawingData, theme: Theme, wedge: Ints) -> tuple[list[str], list[Key]]:
    look, network = drawing.appearance, drawing.network
    if look.color is None:
        return _plain_fills(drawing, theme, wedge), []
    if color := single_color(network, look.color):
        return [color] * len(network.vertices), []
    values = columns.vertex_values(network, look.color, "color")
    texts = [None if value is None else printable(value) for value in values]
    distinct = dict.fromkeys(text for text in texts if text is not None)
    if look.color_as is None and look.palette is None and all(map(parse_color, distinct)):
        own = {text: parse_color(text) for text in distinct}
        return [(text and own[text]) or theme.missing for text in texts], []
    numbers = [None if value is None else columns.finite_number(value) for value in values]
    palette = look.palette or theme.categories
    is_scale = look.color_as == "scale"
    if look.color_as is None and numbers.count(None) == texts.count(None):
        # A few whole numbers are usually the numbers of groups.
        whole = all(number is None or number == int(number) for number in numbers)
        is_scale = not whole or len(distinct) > len(theme.categories) or look.color == "degree"
    if is_scale and distinct:
        stops = look.palette or theme.scale
        return _scale(np.array(numbers, dtype=float), stops, theme, _title(look.color))
    return _categories(texts, palette, theme, _title(look.color))


def _plain_fills(drawing: DrawingData, theme: Theme, wedge: Ints) -> list[str]:
    """By sector if there are sectors, else by ring."""
    geometry, palette = drawing.geometry, drawing.appearance.palette
    if not geometry.wedges:
        last = max(len(geometry.radii) - 1, 1)
        shades = along(palette or theme.rings, np.arange(last + 1) / last)
        return [shades[ring] for ring in geometry.ring.tolist()]
    palette, wedges = palette or theme.categories, geometry.wedges
    order = list(range(len(wedges)))
    if len(wedges) <= len(palette):  # the colours that the same attribute gets as `color`
        order.sort(key=lambda w: natural_key(wedges[w].caption))
    shade = {w: palette[i % len(palette)] for i, w in enumerate(order)}
    return [shade.get(w, theme.ink) for w in wedge.tolist()]


def _categories(
    texts: Sequence[str | None], palette: Sequence[str], theme: Theme, title: str
) -> tuple[list[str], list[Key]]:
    counts = Counter(text for text in texts if text is not None)
    kept = sorted((text for text, _ in counts.most_common(len(palette))), key=natural_key)
    color: dict[str | None, str] = dict(zip(kept, palette, strict=False))
    entries = [(shortened(text, LONGEST_KEY), color[text]) for text in kept]
    grey = ["no value"] if None in texts else []
    if rest := len(counts) - len(kept):
        note(
            f"The palette has {count_of(len(palette), 'colour')} for {len(counts):,} categories, "
            "so the rarest are grey. Give a longer palette to tell them apart."
        )
        grey.insert(0, count_of(rest, "other"))
    if grey:
        entries.append((", ".join(grey), theme.missing))
    return [color.get(text, theme.missing) for text in texts], [Key("categories", title, entries)]


def _scale(
    numbers: Floats, stops: Sequence[str], theme: Theme, title: str
) -> tuple[list[str], list[Key]]:
    shades, absent = along(stops, columns.shares(numbers)), np.isnan(numbers)
    fills = [theme.missing if gone else shade for shade, gone in zip(shades, absent, strict=True)]
    low, high = float(np.nanmin(numbers)), float(np.nanmax(numbers))
    texts = _told_apart([low, high] if low < high else [low])
    key = Key("categories", title, [(texts[0], stops[0])])
    if low < high:
        key = Key("scale", title, [(texts[0], stops[0]), (texts[1], stops[-1])], stops)
    grey = [Key("categories", "", [("no value", theme.missing)])] if absent.any() else []
    return fills, [key, *grey]


def _samples(
    kind: Literal["size", "width"], title: str, values: Floats, factors: Floats, power: float
) -> list[Key]:
    """The least value, the greatest and a round one between; `factors` are linear in them."""
    if not (factors > 1).any():
        return []
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    middle = float(f"{low * 0.6 + high * 0.4:.1g}")
    if (np.nan_to_num(values) % 1 == 0).all() and math.isfinite(middle):
        middle = float(round(middle))
    shown = [low, middle, high] if low < middle < high else [low, high]
    samples = (1 + (factors.max() - 1) * columns.shares(np.array(shown))) ** power
    return [Key(kind, title, list(zip(_told_apart(shown), samples.tolist(), strict=True)))]


def _told_apart(values: Sequence[float]) -> list[str]:
    for digits in range(3, 18):
        texts = [number_text(value, digits) for value in values]
        if len(set(texts)) == len(texts):
            break
    return texts
