"""The collections of records in a document, what identifies them, and the values within them."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

from roundel.formats.graphs.json_graphs import keys, records
from roundel.formats.graphs.json_graphs.records import SAMPLE, as_text, flat, holds_names, is_name
from roundel.formats.parent_columns import IDENTIFIES
from roundel.formats.parsed import Attributes
from roundel.formats.tables.profile import are_values

Path: TypeAlias = tuple[str, ...]
_Mentions: TypeAlias = tuple[Path, int, list[Any], Attributes, bool]  # several, at one path
# These stand for keys in a record: its name in an object, its place in a list, and a bare value.
FILED, PLACE, BARE = "\0<", "\0#", "\0="
MOSTLY = 0.9  # real files have a few repeated ids and broken references
_DEEPEST_PART, _DEEPEST_FIELD = 8, 4  # keys, from the top and from a record
_FEW_KEYS = 8  # more siblings of one shape than this are surely one collection
_MANY_KEYS = 30  # an object with more is no record, but files records under their names
_SAMPLED = 1000  # records, or items of a list, by which a field is judged
_NUMBERS_RECORDS = re.compile(r"index|idx|node|vertex|^id|" + IDENTIFIES.pattern)


class Mention(NamedTuple):
    """A value within a record."""

    row: int
    value: Any
    around: Attributes  # what describes it, such as the weight beside a neighbour
    in_list: bool


@dataclass(eq=False)
class Part:
    """The records at one path."""

    path: Path
    entries: list[records.Entry]
    holder: Attributes  # the object in which the first of them is

    def __post_init__(self) -> None:
        self.name = keys.plain(self.path[-1]) if self.path else ""
        self.place = next(filter(None, reversed(self.path)), "")  # as messages give it
        self.records = [own if type(own) is dict else {BARE: own} for _, own in self.entries]
        self.step = len(self.entries) // _SAMPLED + 1
        self.parent_key = keys.parent_among(records.all_keys(map(flat, self.records[:SAMPLE])))

    @cached_property
    def edges(self) -> list[Any]:
        """The entries that have two ends. Dates are none, nor beside a parent years or a gap."""
        some = any(records.is_edge(own) for _, own in self.entries[:: -self.step])
        edges = [own for _, own in self.entries if records.is_edge(own)] if some else []
        if not (ends := edges and self.name not in keys.EDGE_LISTS and keys.ends_of(edges[0])):
            return edges
        if self.parent_key in ends:
            return edges if all(own.get(ends[0]) not in (None, "") for own in self.records) else []
        values = (flat(own).get(end) for own in self.records[:SAMPLE] for end in ends)
        return [] if are_values([*map(as_text, values)], bool(self.parent_key)) else edges

    @property
    def lists_edges(self) -> bool:
        """Whether most records are edges, and so not worth searching for references."""
        most = 2 * len(self.edges) > len(self.entries)
        objects = most and (type(self.edges[0]) is dict or self.entries[0][0] is None)
        return objects and self.name not in keys.VERTEX_LISTS

    @cached_property
    def columns(self) -> dict[str, list[str]]:
        """What may identify the records, the likelier first, with its text for each."""
        rows, filed = [*map(flat, self.records)], [name for name, _ in self.entries]
        places, found = [*map(str, range(len(rows)))], {}
        if None not in filed and len(set(filed)) >= MOSTLY * len(filed):
            found[FILED] = [*map(str, filed)]
        titles = [key for key, value in rows[0].items() if is_name(value)][:SAMPLE]
        known = [key for name in keys.NAMING for key in titles if keys.plain(key) == name]
        for key in dict.fromkeys(known + titles):
            texts = [as_text(own[key]) if is_name(own.get(key)) else "" for own in rows]
            counts = _NUMBERS_RECORDS.search(keys.plain(key)) or (key == titles[0] and not found)
            may = (counts and texts != places) or holds_names(texts[:SAMPLE])
            if key in known or (may and len(set(texts)) >= MOSTLY * len(texts)):
                found[key] = texts
        if FILED not in found and all(holds_names(texts[:SAMPLE]) for texts in found.values()):
            found[PLACE] = places
        return found

    @cached_property
    def ids(self) -> dict[str, set[str]]:
        return {key: set(texts) - {""} for key, texts in self.columns.items()}

    def lies_in(self, other: "Part") -> bool:
        return self.path[: len(other.path)] == other.path

    def column_for(self, texts: set[str]) -> tuple[int, str]:
        """How many of these texts the best column has, and that column."""
        return max(((len(texts & ids), key) for key, ids in self.ids.items()), key=lambda c: c[0])

    def named_by(self, column: str, always: bool = False) -> list[Attributes]:
        """The records, with a column as their ids; not `always` if it is their names or places."""
        if not always and (column == PLACE or keys.plain(column) in keys.NAMES):
            column = "id" if "id" in self.columns else FILED
        rows = [records.as_record(own, filed) for filed, own in self.entries]
        if column not in self.columns or column in ("id", BARE):
            return rows
        pairs = zip(rows, self.columns[column], strict=True)
        return [own | {"id": flat(own).get(column, text)} for own, text in pairs]

    @cached_property
    def fields(self) -> dict[Path, list[Mention]]:
        """A sample of the values at each path within the records."""
        found: dict[Path, list[Mention]] = {}
        for path, row, values, around, in_list in self.mentions(None):
            found.setdefault(path, []).extend(Mention(row, v, around, in_list) for v in values)
        return found

    def mentions(self, under: Collection[str] | None) -> Iterator[_Mentions]:
        """All values under some keys, or a sample under any. A key of an object is one too."""
        step, most = (self.step, _SAMPLED) if under is None else (1, None)
        for row in range(0, len(self.records), step):
            stack: list[tuple[Path, Any, Attributes, bool]] = [((), self.records[row], {}, False)]
            for path, value, around, in_list in stack:
                if type(value) is list and in_list and records.is_weighted(value):
                    yield path, row, value[:1], {"weight": value[1]}, True
                elif type(value) is list and value and {*map(type, value)} <= {str, int}:
                    yield path, row, value[:most], {}, True
                elif type(value) is list:
                    stack += [(path, item, {}, True) for item in value[:most]]
                elif type(value) is dict and len(path) < _DEEPEST_FIELD:
                    for key, inner in islice(value.items(), most):
                        wanted = key != BARE and (path or under is None or FILED in under)
                        if wanted and (about := records.beside_a_key(inner)) is not None:
                            yield (*path, FILED), row, [key], about, True
                        if path or under is None or key in under:
                            below = path[: path.index(key)] if key in path else path
                            stack.append(((*below, key), inner, value if in_list else {}, in_list))
                elif is_name(value):
                    yield path, row, [value], around, in_list


def vertices_for(ends: set[str], parts: list[Part], share: float = 0.5) -> list[tuple[Part, str]]:
    """The parts that have a record for this share of the ends, and their columns of names."""
    listing, left, names = list[tuple[Part, str]](), set(ends), holds_names(ends)
    # Any list has places and any counter small numbers, so what is called vertices comes first.
    others = [part for part in parts if not part.lists_edges]
    others.sort(key=lambda part: (BARE in part.records[0], part.name not in keys.VERTEX_LISTS))
    while left and others and (names or not listing):
        best = max(others, key=lambda part: part.column_for(left)[0])
        count, column = best.column_for(left)
        if not count or (listing and BARE in best.records[0]):
            break
        listing.append((best, column))
        left -= best.ids[column]
    return listing if len(left) <= (1 - share) * len(ends) else []


def beside(part: Part, parts: Iterable[Part]) -> list[Part]:
    """The parts that neither lie within this one, nor share its records."""
    inside = {id(own) for own in part.records}
    return [p for p in parts if not p.lies_in(part) and inside.isdisjoint(map(id, p.records))]


def parts_of(document: Any) -> Iterator[Part]:
    """All collections, from the outside in. A lone object may also file records by name."""
    queue = [(_part((), [(None, document)], records.without_nulls(document)), True)]
    for part, is_new in islice(queue, SAMPLE):
        yield from [part] if is_new and part.entries else []
        only = part.records[0] if len(part.entries) == 1 and BARE not in part.records[0] else {}
        kinds = Counter(type(value) for value in only.values() if value is not None)
        files = max(kinds.values(), default=-1) >= MOSTLY * kinds.total() - (len(only) > _FEW_KEYS)
        if files:
            yield Part(part.path, [*only.items()], part.holder)
        for siblings in _alike(part) if len(part.path) < _DEEPEST_PART else ():
            apart = [_part((*part.path, k), held, part.records[0]) for k, held in siblings.items()]
            entries, few = [e for one in apart for e in one.entries], len(apart) <= _FEW_KEYS
            ids = [str(i) for _, own in entries[:_SAMPLED] if (i := keys.member(own, *keys.IDS))]
            maps = all(name is not None and len(own) > _MANY_KEYS for name, own in entries)
            if not apart[1:] or (few and (maps or len({*ids}) < MOSTLY * len(ids))):
                queue += [(one, True) for one in apart]  # each files or numbers its own records
            elif all(name is not None for name, _ in entries):
                queue.append((Part(part.path, entries, part.holder), not files))
            else:
                yield from (one for one in apart if few and one.entries)
                queue.append((Part((*part.path, ""), entries, part.records[0]), True))


def _part(path: Path, held: list[records.Entry], holder: Attributes) -> Part:
    entries: list[records.Entry] = []
    for name, value in held:
        value = records.rows_of(value)
        if type(value) is list and all(map(records.are_objects, value)):
            value = [own for tier in value for own in tier]
        entries += records.entries_of(value) if type(value) is list else [(name, value)]
    return Part(path, entries, holder)


def _alike(part: Part) -> list[dict[str, list[records.Entry]]]:
    """What the records hold under each key, with the keys gathered whose records look alike."""
    held: dict[str, list[records.Entry]] = {}
    skipped = (BARE, "children", *part.path[-1:] * (len(part.entries) > 1))  # trees are read whole
    for key, value in (item for own in part.records for item in own.items()):
        if type(value) in (dict, list) and value and key not in skipped:
            held.setdefault(key, []).append((key, value))
    groups: list[tuple[set[str], dict[str, list[records.Entry]]]] = []
    for key, entries in held.items():
        if len(groups) >= SAMPLE:
            break
        known = keys.plain(key) in keys.VERTEX_LISTS + keys.EDGE_LISTS
        shape = set() if known else _shape(entries[0][1])
        like = (g for seen, g in groups[:_FEW_KEYS] if 2 * len(seen & shape) > len(seen | shape))
        if (group := next(like, None)) is None:
            groups.append((shape, group := {}))
        group[key] = entries
    return [group for _, group in groups]


def _shape(value: Any) -> set[str]:
    """The keys of the first records within a value. Edges are like nothing but edges."""
    items = [own for own in records.several(value)[:SAMPLE] if type(own) is dict]
    while items and all(records.are_objects([*own.values()]) for own in items):
        items = [inner for own in items for inner in own.values()][:SAMPLE]
    found = records.all_keys(items)
    return {f"{BARE}{key}" for key in found} if keys.ends_of(found) else {*found}
