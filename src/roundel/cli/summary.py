"""The few lines that a command prints about a drawing."""

import math
from typing import TYPE_CHECKING

from roundel.model.errors import count_of

if TYPE_CHECKING:
    from roundel._drawing import Drawing


def summarise(drawing: "Drawing") -> str:
    data, report = drawing._data, drawing.report
    meaning = f" ({data.ring_title})" if data.ring_title else ""
    return (
        f"{count_of(len(data.network.vertices), 'vertex', 'vertices')} and "
        f"{count_of(len(data.network.links), 'edge')} on "
        f"{count_of(len(data.geometry.radii), 'ring')}{meaning}, style {drawing.style}\n"
        f"{count_of(report.crossings, 'crossing')}, "
        f"{count_of(report.bends, 'bend')} on {count_of(report.bent_edges, 'edge')}, "
        f"RDR {_ratio(report.rdr)}, ADR {_ratio(report.adr)}, spacing {report.spacing:.2g}"
    )


def _ratio(value: float) -> str:
    return "undefined" if math.isinf(value) else f"{value:.3g}"
