import networkx as nx
import pytest

from roundel.columns.names import find_vertex, vertex_names

NUMBERS, WORDS = list("123456"), ["ash", "elm", "fir", "oak", "yew", "box"]


def graph_of(ids, **columns):
    graph = nx.path_graph(ids)
    for key, values in columns.items():
        nx.set_node_attributes(graph, dict(zip(ids, values, strict=True)), key)
    return graph


@pytest.mark.parametrize(
    ("ids", "columns", "expected"),
    [
        (NUMBERS, {"name": ["test"] * 6}, NUMBERS),
        (NUMBERS, {"label": ["Tree", "Shrub"] * 3, "name": WORDS}, WORDS),
        (WORDS, {"label": ["Tree", "Shrub"] * 3}, WORDS),
        (NUMBERS, {"label": list("CCCCOO")}, list("CCCCOO")),
        (NUMBERS, {"name": NUMBERS[::-1], "MY_NODE_LABEL": WORDS}, WORDS),
        (NUMBERS, {"display_name": ["Tree", "Shrub"] * 3, "manager_name": WORDS}, NUMBERS),
        (WORDS, {"display_name": NUMBERS}, WORDS),
        ([f"'{word}'" for word in WORDS], {}, WORDS),
        (["'a'", "b"], {}, ["'a'", "b"]),
        (
            NUMBERS[:3],
            {"name": ["Jan", "Eva Li", "Board"], "surname": ["Novak", "Li", ""]},
            ["Jan Novak", "Eva Li", "Board"],
        ),
    ],
)
def test_default_names_tell_vertices_apart(ids, columns, expected):
    assert vertex_names(graph_of(ids, **columns)) == expected


def test_a_chosen_column_is_shown_however_alike():
    assert vertex_names(graph_of(NUMBERS, name=["test"] * 6), "name") == ["test"] * 6


def test_a_quoted_vertex_is_found_as_shown():
    assert find_vertex(graph_of(["'a'", "'b'"]), "b", "--root") == "'b'"
