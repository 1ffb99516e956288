"""The drawing that users hold."""

import os
from collections.abc import Hashable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Unpack

from roundel.formats.drawing_file import drawing_to_dict
from roundel.formats.saving import save_drawing
from roundel.model.appearance import AppearanceOptions
from roundel.model.drawing import DrawingData
from roundel.model.report import Report
from roundel.render.choices import choose_appearance
from roundel.render.pictures import plot_drawing

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Drawing:
    """A graph drawn on rings. Get one from `draw`, `draw_fewest_rings` or `load`."""

    def __init__(self, data: DrawingData) -> None:
        self._data = data

    @property
    def positions(self) -> dict[Hashable, tuple[float, float]]:
        """`{vertex: (x, y)}` in floats. Exact coordinates, where needed, are in `to_dict()`."""
        points = self._data.geometry.points.astype(float).tolist()
        return {v: (x, y) for v, (x, y) in zip(self._data.network.vertices, points, strict=True)}

    @property
    def rings(self) -> dict[Hashable, int]:
        """`{vertex: ring}`; ring 0 is the innermost."""
        ring = self._data.geometry.ring.tolist()
        return dict(zip(self._data.network.vertices, ring, strict=True))

    @property
    def radii(self) -> list[float]:
        return [float(radius) for radius in self._data.geometry.radii]

    @property
    def style(self) -> str:
        return self._data.style

    @property
    def report(self) -> Report:
        return self._data.report

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about this drawing."""
        return self._data.notes

    def to_dict(self) -> dict[str, Any]:
        """The drawing file's content."""
        return drawing_to_dict(self._data)

    def save(self, path: str | os.PathLike[str], **appearance: Unpack[AppearanceOptions]) -> None:
        """Write the format that the file's ending names."""
        save_drawing(self._restyled(appearance), path)

    def plot(self, ax: "Axes", **appearance: Unpack[AppearanceOptions]) -> "Axes":
        """Draw on matplotlib axes."""
        plot_drawing(self._restyled(appearance), ax)
        return ax

    def _restyled(self, options: AppearanceOptions) -> DrawingData:
        data = self._data
        return replace(data, appearance=choose_appearance(data.network, options, data.appearance))
