"""The flags that say how to read the graph."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from cyclopts import Parameter

import roundel

if TYPE_CHECKING:
    from roundel.model.graph import Graph


@Parameter(name="*", group="Input")
@dataclass(frozen=True, kw_only=True)
class InputOptions:
    nodes: str | None = None
    """A table with a row of attributes for each vertex."""

    def read(self, path: str) -> "Graph":
        return roundel.read(path, nodes=self.nodes)
