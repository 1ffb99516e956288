"""The top of a hierarchy that is saved as an edge list."""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import chain

from roundel.formats.parent_columns import PARENT
from roundel.formats.parsed import Parsed
from roundel.formats.tables.table import header_key
from roundel.model.errors import quote
from roundel.model.notes import note


def mark_tops(parsed: Parsed, titles: list[str], by_title: bool, by_order: bool) -> None:
    """Edges with all parents in one column, and at most one for each child, are a hierarchy.

    The column's title shows that. So does a tree that branches, which was written from its top.
    """
    named = [end for end, title in enumerate(titles) if PARENT.match(header_key(title))]
    by_title = by_title and len(named) == 1
    is_tree = by_order and len(parsed.edges) == len(parsed.vertices) - 1 > 0
    for upper in (named or (0, 1)) if by_title or (is_tree and len(named) < 2) else ():
        pairs = [(v, u) if upper else (u, v) for u, v, _ in parsed.edges]
        parent_of = {child: parent for parent, child in pairs}
        if len(parent_of) < len(set(pairs)):
            continue
        tops, *levels = generations(pairs)
        branches = max(Counter(chain(*pairs)).values(), default=0) > 2  # any path has two ends
        if by_title or (branches and len(set().union(*levels)) == len(pairs)):
            parsed.set_roots(tops)
        if not by_title and "root" in parsed.attributes:
            heads = set(levels[-1])
            for _ in levels[1:]:
                heads = {parent_of[vertex] for vertex in heads}
            if len(heads) == 1:  # with two deepest branches, the top is the central vertex too
                said = f"lists a tree whose top is {quote(tops[0])}, where the default rings start"
                fix = "Choose another vertex with --root, or a central one with --undirected."
                note(f"{parsed.name} {said}. {fix}")
            return


def generations(pairs: Sequence[tuple[Hashable, Hashable]]) -> list[list[Hashable]]:
    """The tops of these parents and children, their children, and so on. Cycles are left out."""
    children: dict[Hashable, list[Hashable]] = {}
    for parent, child in pairs:
        children.setdefault(parent, []).append(child)
    lower = {child for _, child in pairs}
    levels = [[parent for parent in children if parent not in lower]]
    while below := [child for vertex in levels[-1] for child in children.pop(vertex, ())]:
        levels.append(below)
    return levels
