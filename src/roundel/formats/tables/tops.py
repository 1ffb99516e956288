"""The top of a hierarchy that is saved as an edge list."""

from collections import Counter
from collections.abc import Hashable, Sequence

from roundel.formats.parent_columns import PARENT
from roundel.formats.parsed import Parsed
from roundel.formats.tables.table import header_key
from roundel.model.errors import quote
from roundel.model.notes import note


def mark_named_tops(parsed: Parsed, *titles: str) -> None:
    """Edges with an end in a column of parents, at most one for each child, are a hierarchy."""
    uppers = [end for end, title in enumerate(titles) if PARENT.match(header_key(title))]
    if len(uppers) == 1:
        pairs = [(u, v) if uppers[0] else (v, u) for u, v, _ in parsed.edges]
        parent_of = dict(pairs)
        if len(parent_of) == len(set(pairs)):
            parsed.set_roots([*dict.fromkeys(u for u in parent_of.values() if u not in parent_of)])


def mark_top_by_order(parsed: Parsed, titles: list[str]) -> None:
    """A tree that branches, with every parent in the same column, was written from its top."""
    if len(parsed.edges) != len(parsed.vertices) - 1:
        return
    for upper in (0, 1):
        pairs = [(v, u) if upper else (u, v) for u, v, _ in parsed.edges]
        has_parents_below = titles and PARENT.match(header_key(titles[1 - upper]))
        parent_of = {child: parent for parent, child in pairs}
        if has_parents_below or not pairs or len(parent_of) < len(pairs):
            continue
        if sum(map(len, levels := generations(pairs))) < len(parsed.vertices):
            continue
        if max(Counter(end for pair in pairs for end in pair).values()) <= 2:
            return  # any path is written from one end
        parsed.set_roots(levels[0])
        heads = set(levels[-1])
        for _ in levels[2:]:
            heads = {parent_of[vertex] for vertex in heads}
        if len(heads) == 1:  # with two deepest branches, the top is the central vertex too
            note(
                f"{parsed.name} lists a tree whose top is {quote(levels[0][0])}, and the default "
                "rings start there. Choose another vertex with --root, or a central one with "
                "--undirected."
            )


def generations(pairs: Sequence[tuple[Hashable, Hashable]]) -> list[list[Hashable]]:
    """The tops of these parents and children, their children, and so on. Cycles are left out."""
    children: dict[Hashable, list[Hashable]] = {}
    for parent, child in pairs:
        children.setdefault(parent, []).append(child)
    levels = [[*children.keys() - {child for _, child in pairs}]]
    while below := [child for vertex in levels[-1] for child in children.pop(vertex, ())]:
        levels.append(below)
    return levels
