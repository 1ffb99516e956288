"""METIS and Chaco: a line of counts, then a line of neighbours for each vertex."""

import re
from collections import Counter
from itertools import zip_longest

from roundel.formats import limits
from roundel.formats.graphs.cells import Line, lines_from, numbered, vertex_count
from roundel.formats.parsed import Parsed
from roundel.formats.source import Source
from roundel.model.errors import RoundelError, count_of
from roundel.model.notes import note

ENDINGS = ("graph", "metis", "chaco")
_HEADER = re.compile(
    r"(?:\s++|%[^\n]*+)*+([0-9]++)[^\S\n]++([0-9]{1,18})"
    r"(?:[^\S\n]++([01]{1,3})(?:[^\S\n]++([0-9]{1,4}))?)?[^\S\n]*+(?:\n|\Z)"
)
_WIDEST_EDGE = 3  # two ends and a weight
_ONLY_NUMBERS = re.compile(r"(?:[0-9\s]++|%[^\n]*+)*+")


def is_metis(source: Source) -> bool:
    """METIS has no signature. Without its ending, the counts in the file must agree."""
    text = source.text
    if not (header := _HEADER.match(text)):
        return False
    named = source.ending in ENDINGS
    if not named and not _has_a_line_each(text, header):
        return False
    if not _ONLY_NUMBERS.fullmatch(text):
        return False
    lengths = [len(line.words) for line in _lines(source, header) if line.words]
    widths = set(lengths)
    could_be_edges = widths <= {len(list(filter(None, header.groups())))}
    ragged = len(widths) > 1 and max(widths) > _WIDEST_EDGE
    if named and (ragged or 1 in widths):
        return True  # if it is damaged, the reader will point at the place
    try:
        read_metis(source)
    except RoundelError:
        if ragged and sum(lengths) == 2 * int(header[2]):
            return True  # likewise
        if named:
            note(
                f"{source.name} does not fit METIS, and was read as a table. "
                "To see what does not fit, use --format metis."
            )
        return False
    if could_be_edges and not named:
        note(f"{source.name} was read as a table. If it is METIS, use --format metis.")
        return False
    if could_be_edges or not named:
        other = "edgelist" if could_be_edges else "adjlist"
        note(f"{source.name} was read as METIS. If it is not, use --format {other}.")
    return True


def read_metis(source: Source) -> Parsed:
    if not (header := _HEADER.match(source.text)):
        raise source.error("METIS begins with the numbers of vertices and edges. Add them.")
    first = source.line_at(header.start(1))
    count, edges = vertex_count(header[1], source, first), int(header[2])
    limits.require_at_most(edges, limits.MOST_EDGES, "edges", source.where(first))
    lines = _lines(source, header)
    if extra := next((line for line in lines[count:] if line.words), None):
        raise extra.error(
            f"METIS has a line for each of {count_of(count, 'vertex', 'vertices')}, and this is "
            "one more. Correct the first line, and note that an empty line is a vertex."
        )
    names = numbered(count)
    parsed = Parsed(source.name, {name: {} for name in names}, ends_listed=True)
    unanswered: Counter[tuple[int, int, float | None]] = Counter()
    attributes, weighted = _layout(header)
    for u, line in enumerate(lines[:count]):
        rest = line.words[len(attributes) :]
        if len(line.words) < len(attributes) or (weighted and len(rest) % 2):
            raise line.error("a weight that the METIS header announces is missing. Add it.")
        own = zip(attributes, map(line.weight, line.words), strict=False)
        parsed.vertices[names[u]] = dict(own)
        ends = [line.place(word, count) for word in rest[:: 1 + weighted]]
        for v, weight in zip_longest(ends, map(line.weight, rest[1::2]) if weighted else ()):
            unanswered[min(u, v), max(u, v), weight] += (u < v) - (u > v)
            if u <= v:  # METIS has no loops, but other programs write one once
                values = {} if weight is None else {"weight": weight}
                parsed.join_both_ways(names[u], names[v], values)
    for (u, v, _), surplus in unanswered.items():
        if surplus:
            u, v = (u, v) if surplus > 0 else (v, u)
            raise lines[u].error(
                f"in METIS this is vertex {u + 1}, and vertex {v + 1} does not list their edge "
                "alike. Correct that, or get the whole file."
            )
    if len(parsed.edges) != edges:
        raise source.error(
            f"this METIS header announces {count_of(edges, 'edge')}, and the file has "
            f"{len(parsed.edges):,}. Correct it, or get the whole file.",
            first,
        )
    return parsed


def _has_a_line_each(text: str, header: re.Match[str]) -> bool:
    """A quick test, which spares nearly every edge list a closer look."""
    count, start = int(header[1][:18]), header.end()
    if text.count("\n", start) + (not text.endswith("\n")) < count:
        return False
    return text.count("\n", start, len(text.rstrip())) < count + text.count("%")


def _layout(header: re.Match[str]) -> tuple[list[str], bool]:
    """The names of the numbers before a vertex's neighbours, and whether each has a weight."""
    sized, vertex_weights, edge_weights = (digit == "1" for digit in (header[3] or "").zfill(3))
    weights = int(header[4] or 0) or 1
    names = ["weight"] if weights == 1 else numbered(weights, "weight ")
    return ["size"] * sized + names * vertex_weights, edge_weights


def _lines(source: Source, header: re.Match[str]) -> list[Line]:
    """Those after the header that are not comments. An empty one is a vertex without edges."""
    lines = lines_from(source, header.end(), str.split)
    return [line for line in lines if not line.words or line.words[0][0] != "%"]
