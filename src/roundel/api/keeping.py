"""Keeping only the edges or vertices of a graph that pass the user's tests."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any

from roundel.columns.lookup import measure_of, vertex_values
from roundel.columns.values import as_spelt, names_in
from roundel.formats.conditions import Condition
from roundel.formats.filters import Filter, drop_vertices
from roundel.formats.parsed import Attributes, Parsed
from roundel.model.errors import RoundelError, count_of, quote


def apply_filters(parsed: Parsed, edges: Filter, vertices: Filter) -> None:
    """Apply what tests are pending, and say how much all of them left out."""
    if edges.pending:
        _keep_edges(parsed, edges)
    unnamed = len(edges.lost - parsed.vertices.keys())
    edges.report(f", and with them {count_of(unnamed, 'vertex', 'vertices')}" if unnamed else "")
    count = len(parsed.edges)
    if vertices.pending:
        _keep_vertices(parsed, vertices)
    vertices.cut = cut = count - len(parsed.edges)
    vertices.report(f", and with them {count_of(cut, 'edge')}" if cut else "")


def _keep_edges(parsed: Parsed, keep: Filter) -> None:
    records = [own for _, _, own in parsed.edges]
    _refuse_other_owner(keep, records, parsed.vertices.values(), "vertices")
    ends = {"source": [u for u, _, _ in parsed.edges], "target": [v for _, v, _ in parsed.edges]}
    parsed.edges = list(compress(parsed.edges, keep.choose(records, ends)))
    keep.tally(len(parsed.edges), len(records), "edge")


def _keep_vertices(parsed: Parsed, keep: Filter) -> None:
    names, records = list(parsed.vertices), list(parsed.vertices.values())
    columns = {"id": names, **_measures(parsed, keep.pending)}
    _refuse_other_owner(keep, [*records, columns], (own for _, _, own in parsed.edges), "edges")
    passed = keep.choose(records, columns)
    dropped = keep.lost.union(v for v, stays in zip(names, passed, strict=True) if not stays)
    drop_vertices(parsed, dropped)
    if dropped or not keep.tallies:
        keep.tally(len(parsed.vertices), len(parsed.vertices) + len(dropped), "vertex", "vertices")


def _measures(parsed: Parsed, tests: list[Condition]) -> dict[str, Sequence[Any]]:
    """The measures, such as degree, that the tests name and that are no attributes."""
    present = names_in(parsed.vertices.values())
    asked = [t.attribute for t in tests if as_spelt(t.attribute, present) not in present]
    if not asked:
        return {}
    graph = parsed.to_networkx()
    return {n: vertex_values(graph, n, "keep_vertices") for n in asked if measure_of(graph, n)}


def _refuse_other_owner(
    keep: Filter, own: Iterable[Attributes], others: Iterable[Attributes], other_noun: str
) -> None:
    names, foreign = [*names_in(own), "source", "target"], names_in(others)
    for test in keep.pending:
        here, there = (as_spelt(test.attribute, side) in side for side in (names, foreign))
        if there and not here:
            raise RoundelError(
                f"{keep.flag} {test}: {quote(test.attribute)} is an attribute of the "
                f"{other_noun}, not of the {keep.noun}. Use --keep-{other_noun}."
            )
