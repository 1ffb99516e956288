"""Undirected edges that a table lists once from each end, as STRING does."""

from collections.abc import Hashable, Sequence
from itertools import islice

from roundel.columns.values import names_in
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Edge, Parsed
from roundel.formats.tables.headers import COUNTER_WORDS
from roundel.formats.tables.table import header_key
from roundel.model.errors import count_of
from roundel.model.notes import note

_FEWEST_PAIRS = 2  # one pair of rows shows no habit
_SAMPLE = 20


def merge_both_ways(parsed: Parsed, options: ReadOptions, whole: Sequence[Edge]) -> int:
    """Make one edge of each pair of rows, and return how many edges the `whole` table has.

    That is the table before its rows were tested. A plain edge list keeps every row, unless it is
    said to be undirected.
    """
    rows, directed = parsed.edges, options.directed
    if parsed.directed if directed is None else directed:
        return len(whole)
    merged = all_merged = _listed_once(whole)
    if whole is not rows:
        merged = _pair_up(rows, with_values=True)[0] if all_merged else _listed_once(rows)
    if merged is not None and (directed is False or not options.names_ends):
        parsed.edges = merged
        note(
            f"{parsed.name} lists every edge both ways, so {len(rows):,} were read as "
            f"{count_of(len(merged), 'undirected edge')}. For arrows, use --directed."
        )
        return len(all_merged) if all_merged else len(whole) - len(rows) + len(merged)
    if merged:
        note(
            f"{parsed.name} lists every edge both ways, and both rows were kept. "
            "For one edge use --undirected, and for two arrows --directed."
        )
    elif directed is None and _begins_mirrored(rows):
        pairs = len(rows) - len(_pair_up(rows, with_values=False)[0])
        if pairs >= _FEWEST_PAIRS and 4 * pairs > len(rows):
            note(
                f"{parsed.name} lists {pairs:,} edges both ways, but not all, or not with the same "
                "values; so every row was kept. If rows have a direction, use --directed."
            )
    return len(whole)


def _listed_once(edges: Sequence[Edge]) -> list[Edge] | None:
    """The first of each edge and its mirror image, if every edge but the loops has one."""
    kept, unmatched = _pair_up(edges, with_values=True) if _begins_mirrored(edges) else ([], 1)
    return kept if not unmatched and len(edges) - len(kept) >= _FEWEST_PAIRS else None


def _begins_mirrored(edges: Sequence[Edge]) -> bool:
    """Whether most of the first edges have a mirror image. For most tables a quick no."""
    wanted = set(islice(((v, u) for u, v, _ in edges if u != v), _SAMPLE))
    starts = {u for u, _ in wanted}
    return 2 * len(wanted.intersection((u, v) for u, v, _ in edges if u in starts)) > len(wanted)


def _pair_up(edges: Sequence[Edge], with_values: bool) -> tuple[list[Edge], int]:
    """The edges without their mirror images, and how many have none."""
    names = names_in(own for _, _, own in edges) if with_values else []
    names = [name for name in names if header_key(name) not in COUNTER_WORDS]
    kept, awaited = [], dict[tuple[Hashable, Hashable, str], int]()
    for u, v, own in edges:
        # Columns about the two ends swap their values in the mirror image, so order does not count.
        values = "\0".join(sorted(map(repr, map(own.get, names))))
        if count := awaited.get(key := (u, v, values)):
            awaited[key] = count - 1
        else:
            kept.append((u, v, own))
            awaited[v, u, values] = awaited.get((v, u, values), 0) + (u != v)
    return kept, sum(awaited.values())
