"""A scene as SVG, with text as text and a named group for each layer."""

from collections.abc import Iterator
from dataclasses import replace
from html import escape

import numpy as np

from roundel.render.primitives.layers import (
    HALO_OPACITY,
    HALO_WIDTH,
    SOLID,
    Areas,
    Dots,
    Guides,
    Layer,
    Lines,
    Paths,
    Scene,
    Text,
    Texts,
    numerals,
    written_paths,
)
from roundel.render.primitives.text import font_stack


def svg_text(scene: Scene) -> str:
    box = scene.bounds
    x, y, width, height = numerals(np.array([box.left, -box.top, box.width, box.height]), 2)
    outer = numerals(np.array([box.width, box.height]) * scene.zoom, 2)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{outer[0]}pt" height="{outer[1]}pt" '
        f'viewBox="{x} {y} {width} {height}" role="img" font-family="{font_stack()}" '
        'stroke-linecap="round" stroke-linejoin="round" text-rendering="geometricPrecision">',
        f"<title>{escape(scene.description)}</title>",
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{scene.paper}"/>',
    ]
    for layer in scene.layers:
        lines += _layer(layer, scene)
    return "\n".join([*lines, "</svg>\n"])


def _layer(layer: Layer, scene: Scene) -> list[str]:
    decimals, style = scene.decimals, ""
    match layer:
        case Guides():
            style = f' fill="none" stroke="{layer.color}" stroke-width="{layer.width:g}"'
            parts = list(map('<circle r="{}"/>'.format, numerals(layer.radii, decimals)))
        case Lines():
            style = f' fill="none" stroke="{layer.color}" stroke-opacity="{layer.opacity:.2f}"'
            widths, outlines = numerals(layer.widths, 3), _outlines(layer.paths, decimals)
            if len(set(widths)) == 1:
                style += f' stroke-width="{widths[0]}"'
                parts = list(map('<path d="M{}"/>'.format, outlines))
            else:
                parts = list(map('<path d="M{}" stroke-width="{}"/>'.format, outlines, widths))
            if layer.dash != SOLID:
                patterns = (" ".join(map(str, layer.pattern(w))) for w in layer.widths.tolist())
                form = '{} stroke-dasharray="{}"/>'
                parts = list(map(form.format, (part[:-2] for part in parts), patterns))
        case Areas():
            style = f' fill-opacity="{layer.opacity:g}"' * (layer.opacity < 1)
            form = '<path d="M{}Z" fill="{}"/>'
            parts = list(map(form.format, _outlines(layer.paths, decimals), layer.fills))
        case Dots():
            form = '<circle cx="{}" cy="{}" r="{}" stroke-width="{}" fill="{}" stroke="{}"/>'
            x, y, rim = *layer.centres.T, layer.outline_widths
            numbers = (numerals(part, decimals) for part in (x, -y, layer.radii - rim / 2, rim))
            parts = list(map(form.format, *numbers, layer.fills, layer.outlines))
            form = '<path d="M{}Z" stroke-width="{:.3g}" fill="{}" stroke="{}"/>'
            for i, path in zip(layer.corners, _outlines(layer.polygons, decimals), strict=True):
                parts[i] = form.format(path, rim[i], layer.fills[i], layer.outlines[i])
        case Texts():
            parts = list(_texts(layer))
    return [f'<g class="{layer.name}"{style}>', *parts, "</g>"] if parts else []


def _outlines(paths: Paths, decimals: int) -> list[str]:
    return written_paths(replace(paths, points=paths.points * [1, -1]), decimals, "{},{}", " ")


def _texts(layer: Texts) -> Iterator[str]:
    # Halos are copies, since some editors ignore paint-order and would paint over the letters.
    for color in dict.fromkeys(text.halo for text in layer.items if text.halo):
        halos = [text for text in layer.items if text.halo == color]
        yield (
            f'<g class="halos" aria-hidden="true" fill="{color}" stroke="{color}" '
            f'opacity="{HALO_OPACITY}">'
        )
        yield from (_text(text, f' stroke-width="{HALO_WIDTH * text.size:.2f}"') for text in halos)
        yield "</g>"
    yield from (_text(text, f' fill="{text.color}"') for text in layer.items)


def _text(text: Text, style: str) -> str:
    x, y, size, turn = numerals(np.array([text.x, -text.y, text.size, -text.degrees]), 2)
    if turn != "0":
        style += f' transform="rotate({turn} {x} {y})"'
    if text.anchor != "start":
        style += f' text-anchor="{text.anchor}"'
    if text.bold:
        style += ' font-weight="bold"'
    return f'<text x="{x}" y="{y}" font-size="{size}"{style}>{escape(text.text, False)}</text>'
