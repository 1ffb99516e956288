"""A scene as PNG, by matplotlib's rasteriser alone. Imported on first use."""

import io
from collections.abc import Iterator

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from roundel.model.errors import RoundelError
from roundel.render.appearance.colors import channels, fractions
from roundel.render.backends.fonts import fonts_for
from roundel.render.backends.tracing import Trace, halo, letters, shape_traces
from roundel.render.primitives.layers import Scene, Texts

# Left to us, a PNG is sharp in print and no larger than viewers open with ease.
USUAL_DPI = 200
FEWEST_PIXELS, MOST_USUAL_PIXELS = 1_200, 4_000  # along the longer side
MOST_PIXELS = 250_000_000  # a gigabyte


def png_bytes(scene: Scene, dpi: float | None) -> bytes:
    box = scene.bounds
    inches = np.array([box.width, box.height]) * scene.zoom / 72
    longer = float(inches.max())
    dpi = dpi or min(max(USUAL_DPI, FEWEST_PIXELS / longer), MOST_USUAL_PIXELS / longer)
    if inches.prod() * dpi**2 > MOST_PIXELS or longer * dpi >= 2**16 - 1:
        raise RoundelError(
            f"A PNG of {inches[0] * dpi:,.0f} by {inches[1] * dpi:,.0f} pixels is past the limit "
            f"of {MOST_PIXELS:,} in all and 65,535 a side. Lower the dpi or the picture size."
        )
    width, height = (max(round(side * dpi), 1) for side in inches.tolist())
    canvas = RendererAgg(width, height, dpi * scene.zoom)  # type: ignore[no-untyped-call]
    pixels = np.asarray(canvas.buffer_rgba())  # type: ignore[no-untyped-call]
    pixels[:] = [*channels(scene.paper), 255]
    to_pixels = Affine2D().translate(-box.left, -box.bottom).scale(dpi * scene.zoom / 72)
    pen = canvas.new_gc()
    pen.set_snap(False)  # which would move straight edges off their vertices
    pen.set_capstyle("round")
    pen.set_joinstyle("round")
    for trace in _traces(scene):
        path = Path(trace.points, trace.codes)
        path.should_simplify = False
        pen.set_linewidth(trace.width)
        pen.set_dashes(0, list(trace.pattern) or None)
        pen.set_foreground((*fractions(trace.stroke or scene.paper), trace.opacity), isRGBA=True)
        fill = trace.fill and (*fractions(trace.fill), trace.opacity)
        canvas.draw_path(pen, path, to_pixels, fill or None)  # type: ignore[no-untyped-call]
    about, buffer = PngInfo(), io.BytesIO()
    about.add_text("Title", scene.description)
    Image.fromarray(pixels).save(buffer, "png", dpi=(dpi, dpi), pnginfo=about)
    return buffer.getvalue()


def _traces(scene: Scene) -> Iterator[Trace]:
    fonts = fonts_for(scene.texts)
    for layer in scene.layers:
        if isinstance(layer, Texts):
            yield from (halo(text, fonts) for text in layer.items if text.halo)
            yield from (letters(text, fonts) for text in layer.items)
        else:
            yield from shape_traces(layer)
