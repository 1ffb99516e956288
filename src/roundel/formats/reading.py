"""Reading a graph from a file."""

import csv
import os
from pathlib import Path

import networkx as nx

from roundel.model.graph import Graph


def read(path: str | os.PathLike[str], nodes: str | os.PathLike[str] | None = None) -> Graph:
    """Read GraphML, or a CSV edge list with an optional vertex table."""
    graph: Graph = nx.Graph()
    if Path(path).suffix == ".graphml":
        graph = nx.read_graphml(path)
    else:
        with open(path, encoding="utf-8", newline="") as file:
            graph.add_edges_from((row[0], row[1]) for row in list(csv.reader(file))[1:])
    if nodes is not None:
        with open(nodes, encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        graph.add_nodes_from((row[0], dict(zip(header[1:], row[1:], strict=True))) for row in rows)
    return graph
