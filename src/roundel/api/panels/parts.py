"""The graph of each panel."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from roundel.api.given_graph import as_graph
from roundel.columns.lookup import has_attribute, vertex_values
from roundel.columns.measures import GROUPINGS, measure_called
from roundel.columns.values import as_number, as_spelt, is_blank, names_in, natural_key
from roundel.formats.tables.networks import numbers_networks
from roundel.model.errors import RoundelError, count_of, quote, suggest
from roundel.model.graph import Graph, require_graph
from roundel.model.notes import finding
from roundel.model.panels import require_few_panels
from roundel.model.text import stable_text
from roundel.rings.assignment import NO_VALUE


@dataclass(frozen=True, eq=False)
class Parts:
    graphs: dict[Hashable, Graph]
    by: str = ""

    def __post_init__(self) -> None:
        require_few_panels(len(self.graphs))
        if not self.graphs:
            raise RoundelError("There are no panels to draw. Give at least one graph.")
        for name, graph in self.graphs.items():
            require_graph(graph)
            if not len(graph):
                raise RoundelError(f"The panel {quote(name)} has no vertex. Leave it out.")

    @property
    def same_vertices(self) -> bool:
        """False if the panels are the networks of egos or the like, who number their own alters."""
        if self.by:
            return not numbers_networks(self.by)
        seen: dict[str, set[str]] = {}
        for graph in self.graphs.values():
            for name in filter(numbers_networks, map(str, names_in(records_of(graph)))):
                values = {stable_text(own[name]) for own in records_of(graph) if name in own}
                if len(values) == 1:
                    seen.setdefault(name, set()).update(values)
        return all(len(values) == 1 for values in seen.values())


def records_of(graph: Graph) -> list[dict[Any, Any]]:
    return [
        *(own for _, own in graph.nodes(data=True)),
        *(own for *_, own in graph.edges(data=True)),
    ]


def given_parts(graphs: Any) -> Parts:
    if not isinstance(graphs, Mapping | list | tuple):
        raise RoundelError(
            "One graph needs by=, the column whose values get a panel each. Or give {name: graph}."
        )
    named = graphs.items() if isinstance(graphs, Mapping) else enumerate(graphs, 1)
    return Parts({name: as_graph(graph) for name, graph in named})


def split(graph: Graph, by: str) -> Parts:
    """A panel for each value that the edges or the vertices have in a column.

    If only the edges have it, a vertex is in the panels of its edges. One with attributes of its
    own or without any edge was listed for its own sake, and is in all.
    """
    require_graph(graph)
    if not isinstance(by, str):
        raise RoundelError(f"by cannot be {quote(by)}. Give the name of an attribute.")
    view: Any = graph.edges
    edges = list(view(keys=True, data=True) if graph.is_multigraph() else view(data=True))
    of_edges = names_in(edge[-1] for edge in edges)
    column = as_spelt(by, of_edges)
    home = None
    if has_attribute(graph, by) or (column not in of_edges and measure_called(by)):
        home = dict(zip(graph, map(panel_name, vertex_values(graph, by, "panels")), strict=True))
    elif column not in of_edges:
        raise no_such_column(by, names_in(records_of(graph)))
    held: dict[Hashable, list[Any]] = {name: [] for name in (home or {}).values()}
    for edge in edges:
        if column in of_edges:
            held.setdefault(panel_name(edge[-1].get(column)), []).append(edge)
        elif home and home[edge[0]] == home[edge[1]]:
            held[home[edge[0]]].append(edge)
    require_few_panels(len(held))
    if lost := len(edges) - sum(map(len, held.values())):
        finding(f"Left out {count_of(lost, 'edge')} between the panels.")
    listed = set()
    if home is None and not numbers_networks(by):
        listed = {v for v, own in graph.nodes(data=True) if own or not graph.degree[v]}
    graphs = {}
    for name in in_panel_order(held):
        members = listed.union(end for edge in held[name] for end in edge[:2])
        graphs[name] = part = type(graph)()
        part.graph.update(graph.graph)
        vertices = graph.nodes(data=True)
        part.add_nodes_from(
            (v, own) for v, own in vertices if v in members or (home and home[v] == name)
        )
        part.add_edges_from(held[name])
    return Parts(graphs, by)


def no_such_column(by: str, known: Iterable[Any]) -> RoundelError:
    fix = suggest(by, dict.fromkeys([*known, *GROUPINGS]))
    return RoundelError(f"No edge or vertex has the attribute {quote(by)} for panels. {fix}")


def panel_name(value: object) -> Hashable:
    if is_blank(value):
        return NO_VALUE
    return value if isinstance(value, Hashable) else stable_text(value)


def are_numbered(names: Iterable[Hashable]) -> bool:
    """Whether all hold a digit."""
    return all(any(map(str.isdigit, stable_text(name))) for name in names if name != NO_VALUE)


def in_panel_order(names: Collection[Hashable]) -> list[Hashable]:
    """Numbers and dates rise. Words keep the order of the file, as "before" and "after" need."""
    named = [name for name in names if name != NO_VALUE]
    if all(as_number(name) is not None for name in named):
        named.sort(key=lambda name: as_number(name) or 0)
    elif are_numbered(named):
        named.sort(key=natural_key)
    return named + [NO_VALUE] * (NO_VALUE in names)
