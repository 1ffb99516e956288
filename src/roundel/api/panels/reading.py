"""Reading the panels' graphs from tables in which an id may have a row for each panel."""

import io
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from roundel.api.panels.parts import (
    Parts,
    are_numbered,
    in_panel_order,
    no_such_column,
    panel_name,
    split,
)
from roundel.api.read import read_with
from roundel.api.read_keywords import checked_options
from roundel.columns.measures import measure_called
from roundel.columns.values import as_spelt, names_in
from roundel.formats.conditions import Condition
from roundel.formats.filters import Columns, Filter
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Attributes
from roundel.formats.source import STANDARD_STREAM, open_source
from roundel.formats.tables.networks import network_column, numbers_networks
from roundel.model.errors import RoundelError, name_some
from roundel.model.graph import Graph
from roundel.model.notes import Finding, OfOneGraph, collect_notes, note
from roundel.model.panels import require_few_panels
from roundel.model.text import stable_text
from roundel.rings.assignment import NO_VALUE


class _Listed(Exception):
    """Ends a reading once the values of the column, and the names of all, are known."""


class _Lister(Filter):
    """Takes the place of a filter, to list a column's values in the rows that pass the tests."""

    def __init__(self, own: Filter, column: str) -> None:
        super().__init__(own.noun)
        self.own, self.column = own, column
        self.pending = [Condition(self.flag, column, "=", "")]

    def choose(self, records: Sequence[Attributes], columns: Columns) -> list[bool]:
        names = names_in(records)
        if (name := as_spelt(self.column, names)) not in names:
            raise _Listed([], names)
        passed = self.own.choose_rows(records, columns, final=False)
        raise _Listed(
            [panel_name(own.get(name)) for own, ok in zip(records, passed, strict=True) if ok],
            names,
        )

    def narrow(self, names: Sequence[Hashable], records: Sequence[Attributes]) -> list[int]:
        return [i for i, kept in enumerate(self.choose(records, {})) if kept]


def read_parts(path: Any, nodes: Any, by: str, keywords: dict[str, Any]) -> Parts:
    """`keywords` are those of `read`."""
    tables = _Tables(path, nodes, keywords)
    try:
        with collect_notes() as notes:
            graph = tables.read(tables.options())
    except RoundelError:
        parts = _read_apart(tables, by)
        if parts is None:
            raise
        return parts
    _pass_on(notes)
    parts = split(graph, by)
    of_edges = names_in(own for *_, own in graph.edges(data=True))
    if as_spelt(by, of_edges) not in of_edges or are_numbered(parts.graphs):
        return parts
    # A graph lists its edges by vertex, and so has lost the order of the rows.
    listed = [*tables.values("keep_edges", by, tables.options()), *parts.graphs]
    names = in_panel_order(dict.fromkeys(name for name in listed if name in parts.graphs))
    return replace(parts, graphs={name: parts.graphs[name] for name in names})


def _read_apart(tables: "_Tables", by: str) -> Parts | None:
    """Each panel's rows by themselves; None if no table has the column."""
    path, nodes = tables.files
    of_edges = tables.values("keep_edges", by, tables.options()) if path is not None else []
    first = tables.options(by, of_edges[0], ["keep_edges"]) if of_edges else tables.options()
    could_read = nodes is not None and (of_edges or not network_column(map(str, tables.columns)))
    of_vertices = tables.values("keep_vertices", by, first) if could_read else []
    if not of_edges and not of_vertices:
        if tables.columns and not measure_called(by):
            raise no_such_column(by, tables.columns)
        return None
    flags = ["keep_edges"] * bool(of_edges) + ["keep_vertices"] * bool(of_vertices)
    names = {stable_text(name): name for name in [*of_edges, *of_vertices]}
    for flag, own in (("keep_edges", of_edges), ("keep_vertices", of_vertices)):
        if own and tables.keywords.get(flag):  # a test may leave out whole panels
            tested = {test.attribute.casefold() for test in getattr(tables.options(), flag).tests}
            kept = set(map(stable_text, own)) if by.casefold() in tested else names
            names = {text: name for text, name in names.items() if text in kept}
    require_few_panels(len(names))
    graphs, tied, listed = {}, set(map(stable_text, of_edges)), set(map(stable_text, of_vertices))
    with collect_notes() as notes:
        for name in in_panel_order(names.values()):
            options = tables.options(by, name, flags)
            if not listed or stable_text(name) in listed:
                graphs[name] = tables.read(options)
            lacks_ties = stable_text(name) in tied and (
                name not in graphs or options.keep_vertices.cut
            )
            if listed and lacks_ties and not tables.keywords.get("keep_vertices"):
                ties = tables.read(tables.options(by, name, flags[:1]), with_nodes=False)
                _add_unlisted(
                    graphs.setdefault(name, type(ties)()), ties, f"{by} {stable_text(name)}"
                )
    _pass_on([text for text in notes if not isinstance(text, Finding)])  # the tests' tallies
    if not of_vertices and numbers_networks(by):  # the table lists the alters of all
        for graph in graphs.values():
            graph.remove_nodes_from([vertex for vertex in graph if not graph.degree[vertex]])
    return Parts(graphs, by)


def _add_unlisted(graph: Graph, ties: Graph, panel: str) -> None:
    """A vertex without a row of its own fails the panel's test, but its edges are the panel's."""
    if unlisted := [vertex for vertex in ties if vertex not in graph]:
        note(f"The table of vertices has no row for {name_some(unlisted)} in {panel}.")
        edges = ties.edges(data=True)
        graph.add_edges_from([edge for edge in edges if not {*edge[:2]}.isdisjoint(unlisted)])


def _pass_on(notes: Sequence[str]) -> None:
    for text in notes:
        if not isinstance(text, OfOneGraph):
            note(text)


class _Tables:
    """The user's input, to be read any number of times."""

    def __init__(self, path: Any, nodes: Any, keywords: dict[str, Any]) -> None:
        self.files = [_kept(path), _kept(nodes)]
        self.columns: list[Any] = []  # those that were met
        self.keywords = {"decimal": None, **keywords, "has_nodes": nodes is not None}

    def options(self, by: str = "", name: Hashable = "", flags: Sequence[str] = ()) -> ReadOptions:
        """The user's, with a test for one panel among those of the `flags`."""
        options = checked_options(**{"keep_edges": None, "keep_vertices": None, **self.keywords})
        for flag in flags:
            keep = getattr(options, flag)
            test = Condition(keep.flag, by, "=", "" if name == NO_VALUE else stable_text(name))
            keep.tests.insert(0, test)
            keep.pending.insert(0, test)
        return options

    def read(self, options: ReadOptions, with_nodes: bool = True) -> Graph:
        for file in self.files:
            if isinstance(file, io.BytesIO):
                file.seek(0)
        if with_nodes:
            return read_with(self.files[0], self.files[1], options)
        alone = replace(options, nodes_id=None, nodes_sheet=None, nodes_delimiter=None)
        return read_with(self.files[0], None, alone)

    def values(self, flag: str, by: str, options: ReadOptions) -> list[Hashable]:
        lister: Any = {flag: _Lister(getattr(options, flag), by)}
        try:
            with collect_notes():
                self.read(replace(options, **lister), with_nodes=flag == "keep_vertices")
        except _Listed as listed:
            self.columns += listed.args[1]
            return list(dict.fromkeys(listed.args[0]))
        return []


def _kept(file: Any) -> Any:
    """A stream's content, which could be read only once."""
    if not (hasattr(file, "read") or (isinstance(file, str) and file == STANDARD_STREAM)):
        return file
    source = open_source(file)
    copy = io.BytesIO(source.data)
    copy.name = source.name
    return copy
