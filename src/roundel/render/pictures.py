"""Pictures by format."""

import io
from typing import TYPE_CHECKING

from roundel.model.drawing import DrawingData

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PICTURE_FORMATS = ("svg", "png", "pdf")


def plot_drawing(drawing: DrawingData, ax: "Axes") -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.patches import Circle

    geometry = drawing.geometry
    for radius in geometry.radii:
        ax.add_patch(Circle((0, 0), float(radius), fill=False, color="0.85"))
    paths = [geometry.path(e).astype(float) for e in range(len(geometry.edges))]
    ax.add_collection(LineCollection(paths, colors="0.35", linewidths=0.6))
    x, y = geometry.points.astype(float).T
    ax.scatter(x, y, s=14, zorder=3)
    ax.set_aspect("equal")
    ax.set_axis_off()


def picture_bytes(drawing: DrawingData, kind: str) -> bytes:
    from matplotlib.figure import Figure

    figure, buffer = Figure(figsize=(9, 9)), io.BytesIO()
    plot_drawing(drawing, figure.add_axes((0, 0, 1, 1)))
    figure.savefig(buffer, format=kind)
    return buffer.getvalue()
