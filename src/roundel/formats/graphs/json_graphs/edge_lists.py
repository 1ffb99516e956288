"""Records that are edges, with the vertices that other parts of the document list for them."""

from collections.abc import Sequence
from typing import Any

from roundel.formats.graphs.json_graphs import keys, records
from roundel.formats.graphs.json_graphs.assembly import assemble, links_of
from roundel.formats.graphs.json_graphs.parts import FILED, MOSTLY, Part, beside, vertices_for
from roundel.formats.graphs.json_graphs.records import SAMPLE, as_text, holds_names, several
from roundel.formats.parsed import Parsed
from roundel.formats.readings import DECLARED, NAMED, POSSIBLE, SHOWN, Reading
from roundel.formats.source import Source
from roundel.formats.tables.headers import likely_ends, suggests_direction
from roundel.formats.tables.profile import are_values
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

_WITH_ARROWS = (*keys.NEEDS, "arcs", "calls", "transitions", "parent")


def edge_records(part: Part, parts: Sequence[Part], source: Source) -> Reading | None:
    """Pairs, or objects with two ends. The other objects in their list may be the vertices."""
    if type(part.entries[-1][1]) is not dict and not part.edges:
        return None
    others, called_so = beside(part, parts), part.name in keys.EDGE_LISTS
    said = () if part.edges else _ends_by_values(part, others)
    if not (edges := [own for own in part.records if said[0] in own] if said else part.edges):
        return None
    ends, taken = said or keys.ends_of(edges[0]) or (), set(map(id, edges))
    rest = [entry for entry in part.entries if id(entry[1]) not in taken and ends]
    others += [Part((), rest, {})] if rest else []
    sample = links_of(edges[:: part.step], source, said)
    starts, stops = ({text for link in sample for text in _texts(link[i])} for i in (0, 1))
    listing = vertices_for(starts | stops, others)
    if not ends and part.entries[0][0] is not None:  # rows by number, or lists by name
        filed = [name for name, _ in part.entries]
        if filed != [*map(str, range(len(filed)))] or starts & {*filed}:
            return None
        listing = []
    shown = listing and (ends or holds_names(starts))
    if not any(other.entries is rest for other, _ in listing):
        if 2 * len(edges) <= len(part.entries) or keys.PLACES.search(part.name):
            return None
        edges, rest = [own for _, own in part.entries], []  # any that is no edge is a fault

    def build() -> Parsed:
        if ends and (parent := part.parent_key) and parent not in ends and not rest:
            parents = {as_text(own.get(parent)) for own in part.records}
            known = any(parents & ids for key, ids in part.ids.items() if key != parent)
            note(
                f"{source.name} was read as edges between {name_some(ends)}, and not by "
                f"{quote(parent)}." + ' For that, put the list in {"nodes": ...}.' * known
            )
        elif said and not called_so:
            note(f"{source.name}: {name_some(said)} were read as the ends of edges.")
        links = links_of(edges, source, said)
        if any(part.path[:-1] == other.path != () for other, _ in listing):
            links = [*{repr(link): link for link in links}.values()]  # both ends may hold an edge
        nodes = [own for p, column in listing for own in p.named_by(column, len(listing) > 1)]
        arrows = any(keys.plain(key) in _WITH_ARROWS for key in (*part.path[-2:], *ends[:1]))
        parsed = assemble(source, nodes, links, keys.says_directed(part.holder, arrows))
        if len(ends) == 2 and not rest and "directed" not in part.holder:
            parsed.arrow_titles = ends if suggests_direction(*ends) else ()
        return parsed

    borne_out = shown or (ends and starts & stops and (holds_names(starts) or not said))
    sure = called_so or (part.name in ("", "graph") and not said) or borne_out
    sure = sure and (bool(rest) or part.name not in keys.VERTEX_LISTS)
    if not (sure or ends or len(part.path) == 1):
        return None  # pairs deep within a record may be anything
    names = {part.name, *(other.name for other, _ in listing)}
    declared = called_so or not names.isdisjoint((*keys.VERTEX_LISTS, "elements"))
    worded = not said or likely_ends(said)
    evidence = 2 * NAMED + SHOWN if worded else 2 * NAMED // max(len(listing), 1)
    evidence = POSSIBLE if not sure else 2 * DECLARED if declared else evidence
    return Reading("edges", ends, evidence * len(edges), build, general=not sure)


def _ends_by_values(part: Part, others: list[Part]) -> tuple[str, ...]:
    """The first two keys whose values name vertices, or one key that holds two such names."""
    sample, found = [*map(records.flat, part.records[:: part.step])], list[str]()
    called_so, titled = part.name in keys.EDGE_LISTS, keys.title_among(*sample[-1])
    titles = [key for key in sample[-1] if keys.plain(key)][:SAMPLE]
    if pair := likely_ends(titles):
        first, second = (titles[i] for i in pair)
        said = called_so or type(sample[-1][first]) is dict or not (titled or part.parent_key)
        if said and not are_values([str(own.get(first)) for own in sample], years=False):
            return first, second
    lists = (p for p in others if p.entries[1:] or p.entries[0][0] is None)
    others = [other for other in lists if not part.lies_in(other)]
    near = [other for other in others if other.path[:-1] == part.path[:-1]]
    for key in titles if sample[1:] or (called_so and part.entries[0][0] is None) else ():
        sizes = {len(several(own.get(key, []))) for own in sample}
        texts = {text for own in sample for text in _texts(own.get(key))}
        # Any small number is an id, so it counts only in a record that is nothing else.
        counts = (called_so or not titled) and keys.plain(key) not in keys.IDS
        if keys.measures(key) or not (holds_names(texts) or counts) or len(sizes) > 1:
            continue
        if vertices_for(texts, others if holds_names(texts) else near, MOSTLY):
            if holds_names(texts) and texts & part.ids.get(FILED, set()):
                return ()  # the records are the vertices themselves
            if sizes == {2} and counts:
                return (key,)
            found += [key] * (sizes == {1})
    pairs = {(str(own[found[0]]), str(own[found[1]])) for own in sample if found[1:]}
    kinds = {holds_names(side) for side in zip(*pairs, strict=True)}
    # Small numbers that measure something repeat, as ends do not.
    least = 0 if kinds == {True} else len(sample) / 2
    return tuple(found[:2]) if len(kinds) == 1 and sum(u != v for u, v in pairs) > least else ()


def _texts(end: Any) -> list[str]:
    """An end may be an object, with the vertex's name as its id or as its first value."""
    if type(end) is dict:
        end = keys.member(end, *keys.IDS) or next(iter(end.values()), None)
    return [as_text(one) for one in several(end) if records.is_name(one)]
