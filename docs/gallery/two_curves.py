"""The pictures of outerplanarity.md."""

from pathlib import Path

import networkx as nx

import roundel


def make(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    tree = nx.full_rary_tree(3, 31)
    nx.add_cycle(tree, [v for v in nx.dfs_preorder_nodes(tree, 0) if tree.degree[v] == 1])
    graphs = {
        "grid": nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 7)),
        "tree": tree,
        "parts": nx.windmill_graph(5, 4),
    }
    for name, graph in graphs.items():
        roundel.draw_fewest_rings(graph, "two-curves").save(folder / f"two-curves-{name}.svg")
