import json

import networkx as nx

from roundel.cli import main


def run(graph, tmp_path, capsys, *flags):
    path = tmp_path / "graph.csv"
    path.write_text("source,target\n" + "".join(f"v{u},v{v}\n" for u, v in graph.edges))
    return main(["outerplanarity", str(path), *flags]), capsys.readouterr()


def test_the_text_has_the_index_and_each_ring(tmp_path, capsys):
    status, printed = run(nx.wheel_graph(8), tmp_path, capsys)
    assert status == 0
    assert printed.out.splitlines() == [
        "outerplanarity 2",
        "ring 0: 1 vertex: 'v0'",
        "ring 1: 7 vertices: 'v1', 'v2', 'v3', 'v4', 'v5' and 2 more",
    ]


def test_json_has_the_index_and_every_vertex(tmp_path, capsys):
    status, printed = run(nx.wheel_graph(5), tmp_path, capsys, "--json")
    rings = {"v0": 0, "v1": 1, "v2": 1, "v3": 1, "v4": 1}
    assert (status, json.loads(printed.out)) == (0, {"index": 2, "rings": rings})


def test_a_non_planar_graph_is_bad_input(tmp_path, capsys):
    status, printed = run(nx.complete_graph(5), tmp_path, capsys, "--json")
    assert (status, printed.out) == (2, "")
    assert "subdivision of K5: 'v0' - 'v1';" in printed.err
