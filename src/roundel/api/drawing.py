"""The drawing that users hold."""

import os
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import IO, TYPE_CHECKING, Any, Unpack

from roundel.formats.drawing_file import drawing_to_dict
from roundel.formats.saving import save_drawing
from roundel.model.appearance import AppearanceOptions
from roundel.model.arrays import Coordinates
from roundel.model.drawing import DrawingData
from roundel.model.errors import RoundelError, count_of
from roundel.model.report import Report
from roundel.render.appearance.restyling import restyled
from roundel.render.pictures import for_a_cell, picture_bytes, plot_drawing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Past this many vertices, edges and bends, an SVG slows a notebook down and bloats its file.
MOST_SVG_PARTS = 30_000


class Drawing:
    """A graph drawn on rings. Get one from `draw`, `draw_fewest_rings` or `load`.

    In Jupyter it shows itself as a picture. `positions`, `rings` and `radii` give a new copy each
    time, so bind them to a name once before a loop over a large graph.

    >>> import networkx as nx, roundel
    >>> drawing = roundel.draw(nx.star_graph(5))
    >>> drawing
    <Drawing: 6 vertices, 5 edges, 2 rings, style auto, 0 crossings>
    >>> drawing.positions[0], drawing.rings[5]
    ((0.0, 0.0), 1)
    """

    def __init__(self, data: DrawingData) -> None:
        self._data = data

    @property
    def positions(self) -> dict[Hashable, tuple[float, float]]:
        """`{vertex: (x, y)}` in floats. Exact coordinates, where needed, are in `to_dict()`."""
        return self._positions.copy()

    @property
    def rings(self) -> dict[Hashable, int]:
        """`{vertex: ring}`; ring 0 is the innermost."""
        return self._rings.copy()

    @property
    def radii(self) -> list[float]:
        """The radius of each ring, from the centre outward; of a zone, that of its middle."""
        return self._radii.copy()

    @property
    def zones(self) -> list[tuple[float, float]] | None:
        """The inner and outer radius of each ring's annulus in the style "zones", else None."""
        zones = self._data.geometry.zones
        return None if zones is None else [(inner, outer) for inner, outer in _floats(zones)]

    @property
    def style(self) -> str:
        """The name of the style that made the drawing."""
        return self._data.style

    @property
    def report(self) -> Report:
        """The crossings and other measures of this geometry."""
        return self._data.report

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about this drawing."""
        return self._data.notes

    def to_dict(self) -> dict[str, Any]:
        """The drawing file's content."""
        return drawing_to_dict(self._data)

    def save(
        self,
        path: str | os.PathLike[str] | IO[Any],
        *,
        format: str | None = None,
        **appearance: Unpack[AppearanceOptions],
    ) -> None:
        """Write a file, whole or not at all.

        Args:
            path: Its ending names the format: .svg, .png, .pdf, .html or .tex for a picture,
                .json for the drawing file, .graphml, .gexf, .cyjs, .dot, .csv (the vertices) or
                .edges.csv (the edges) for other tools. "-" is standard output. Or an open
                file, which stays open.
            format: One of those endings without the dot, or "cytoscape", whatever the name is.
            appearance: Changes to the look for this file alone, as `draw` takes them.
        """
        save_drawing(self._restyled(appearance), path, format)

    def plot(self, ax: "Axes | None" = None, **appearance: Unpack[AppearanceOptions]) -> "Axes":
        """Draw on matplotlib axes, by default pyplot's current ones, and return them.

        Text has one size on axes of any size, and a `font_size` holds even if they are resized
        later. Afterwards `ax.get_legend_handles_labels()` gives the legend's entries, also with
        `legend=False`, for one legend beside several axes.
        """
        data = self._restyled(appearance)
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.gca()
        plot_drawing(data, ax)
        return ax

    def __repr__(self) -> str:
        data = self._data
        return (
            f"<Drawing: {count_of(len(data.network.vertices), 'vertex', 'vertices')}, "
            f"{count_of(len(data.network.links), 'edge')}, "
            f"{count_of(len(data.geometry.radii), 'ring')}, style {data.style}, "
            f"{count_of(data.report.crossings, 'crossing')}>"
        )

    # Jupyter asks for both, and passes over the one that gives None.
    def _repr_svg_(self) -> str | None:
        return None if self._is_large() else for_a_cell(picture_bytes(self._data, "svg"))

    def _repr_png_(self) -> bytes | None:
        return picture_bytes(self._data, "png") if self._is_large() else None

    @cached_property
    def _positions(self) -> dict[Hashable, tuple[float, float]]:
        return self._by_vertex(map(tuple, _floats(self._data.geometry.points)))

    @cached_property
    def _rings(self) -> dict[Hashable, int]:
        return self._by_vertex(self._data.geometry.ring.tolist())

    @cached_property
    def _radii(self) -> list[float]:
        return _floats(self._data.geometry.radii)

    def _by_vertex(self, values: Iterable[Any]) -> dict[Hashable, Any]:
        return dict(zip(self._data.network.vertices, values, strict=True))

    @property
    def _parts(self) -> int:
        geometry = self._data.geometry
        return len(geometry.points) + len(geometry.edges) + len(geometry.bends)

    def _is_large(self) -> bool:
        return self._parts > MOST_SVG_PARTS

    def _restyled(self, options: AppearanceOptions) -> DrawingData:
        return restyled(self._data, options)


def _floats(values: Coordinates) -> list[Any]:
    try:
        return list(values.astype(float).tolist())
    except OverflowError:
        raise RoundelError(
            "This drawing's exact coordinates are too large for floats. Take them from to_dict()."
        ) from None
