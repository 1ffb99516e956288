"""Notes on what looks like edges and gave none."""

import re
from collections.abc import Collection, Hashable
from itertools import islice

from roundel.formats.parent_columns import names_a_parent
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.tables.table import SAMPLE_ROWS, header_key
from roundel.formats.values import TEXT_COLUMNS, holds_text, is_missing
from roundel.model.errors import name_some
from roundel.model.notes import OfOneGraph, note

_MOSTLY = 0.8  # of an attribute's values name vertices; some may have left
_RELATIVE = re.compile(r"(spouse|partner|husband|wife|sibling|child(ren)?|friend|mentor)s?ids?")
_MANY_VERTICES = 3
_Owner = tuple[Hashable, ...]  # a vertex, or the two ends of an edge


def note_unread(place: str, keys: Collection[str]) -> None:
    if keys:
        note(f"{place}: {name_some(keys)} was not read, though it looks like edges.")


def note_no_edges(parsed: Parsed) -> None:
    if not parsed.edges and len(parsed.vertices) >= _MANY_VERTICES:
        note(OfOneGraph(f"{parsed.name} gave {len(parsed.vertices):,} vertices and no edge."))


def note_unused_references(parsed: Parsed) -> None:
    """Tell of attributes whose values name other vertices, to which no edge was made."""
    owners: list[tuple[_Owner, Attributes]] = [(e[:2], e[2]) for e in parsed.edges[:SAMPLE_ROWS]]
    owners += [((v,), own) for v, own in islice(parsed.vertices.items(), SAMPLE_ROWS)]
    columns: dict[str, list[tuple[_Owner, str | int]]] = {}
    for owner, own in owners:
        for title, value in own.items():
            for item in value[:SAMPLE_ROWS] if isinstance(value, list) else [value]:
                if type(item) in (str, int) and not is_missing(str(item)):
                    columns.setdefault(str(title), []).append((owner, item))
    if titles := [title for title, cells in columns.items() if _refers(title, cells, parsed)]:
        note(f"{parsed.name}: the values of {name_some(titles)} name vertices, but gave no edges.")


def _refers(title: str, cells: list[tuple[_Owner, str | int]], parsed: Parsed) -> bool:
    # Any small number is also an id, so numbers count only under the name of a relative.
    says_so = names_a_parent(key := header_key(title)) or _RELATIVE.fullmatch(key)
    if title in TEXT_COLUMNS or not (says_so or holds_text(str(item) for _, item in cells)):
        return False
    known = [(owner, v) for owner, item in cells for v in {item, str(item)} if v in parsed.vertices]
    others = [(*owner, v) for owner, v in known if v not in owner]
    if len(known) < _MOSTLY * len(cells) or 2 * len(others) <= len(known):
        return False
    pairs = {pair for pair in others if len(pair) == 2}
    joined = pairs and {p for u, v, _ in parsed.edges for p in ((u, v), (v, u)) if p in pairs}
    return 2 * len(joined) < len(set(others))
