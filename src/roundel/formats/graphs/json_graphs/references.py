"""Records that name other records, under whatever keys. The values show which keys those are."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from roundel.formats.graphs.json_graphs import assembly, keys
from roundel.formats.graphs.json_graphs.packages import required
from roundel.formats.graphs.json_graphs.parts import BARE, FILED, MOSTLY, PLACE, Part, Path
from roundel.formats.graphs.json_graphs.records import as_text, holds_names, is_name, scalars, whole
from roundel.formats.parent_columns import IDENTIFIES, referred_to
from roundel.formats.parsed import Parsed
from roundel.formats.readings import NAMED, POSSIBLE, SHOWN, Reading
from roundel.formats.source import Source
from roundel.formats.unused import note_unread
from roundel.model.errors import name_some
from roundel.model.notes import note

# The evidence for each kind of reference. Only the best kind in a collection gives its edges.
_KIN, _NEED, _LISTED, _SINGLE = NAMED + SHOWN + POSSIBLE, NAMED + SHOWN, SHOWN + POSSIBLE, NAMED
_MEMBERS = 3 * POSSIBLE  # things of another kind, as a film lists its cast
_ROUTE = re.compile(r"(station|stop|waypoint)(s|s?ids|list)|route|sequence")


class _Field(NamedTuple):
    """The values at one path, as references. The greater is the better."""

    shown: bool  # some of them name a record
    evidence: int
    known: int
    path: Path
    pairs: set[frozenset[str]]  # a sample of the edges

    def rank(self) -> tuple[int, ...]:
        return *self[:2], self.path[0].startswith("parent"), self.known, "name" in self.path

    def goes_with(self, best: "_Field") -> bool:
        """A second field of parents is another hierarchy, such as a dotted line."""
        akin = self.shown and {*self.path} & {*best.path} - {FILED}
        may = best.evidence > _MEMBERS and not keys.parent_among(self.path)
        return self is best or (may and (self.evidence == best.evidence or bool(akin)))


def references(part: Part, parts: Sequence[Part], source: Source) -> Reading | None:
    """Parents, prerequisites, friends, exits, members, or the stops of a line."""
    bare = all(filed is None and is_name(own) for filed, own in part.entries)
    columns = part.columns if part.entries[1:] and not (bare or part.lists_edges) else {}
    by_column = {c: [f for p in part.fields if (f := _judge(part, c, p, parts))] for c in columns}
    if not any(by_column.values()):
        return None
    column = max(by_column, key=lambda c: max((f[:3] for f in by_column[c]), default=()))
    fields = by_column[column]
    best = max(fields, key=_Field.rank)
    paths = [field.path for field in fields if field.goes_with(best)]
    pairs = {pair for field in fields if field.path in paths for pair in field.pairs}
    route = best.evidence == _MEMBERS and _is_route(part, best.path)

    def build() -> Parsed:
        if (ends := keys.ends_of(part.records[0])) and part.parent_key not in (None, *ends):
            note(
                f"{source.name} was read as a hierarchy, and {name_some(ends)} as no ends. "
                'If they are the ends of edges, put the list in {"links": ...}.'
            )
        if best.evidence < _NEED and (_tops(paths) or not best.known):
            how = "line follows the names" if route else "record is joined to those"
            note(f"{source.name}: each {how} in {name_some(_tops(paths)) or 'its list'}.")
        # Text in a plain attribute is pointed out for every format, later.
        unread = (f.path for f in fields if f.known and 2 * len(f.pairs & pairs) < len(f.pairs))
        numbers = not holds_names(part.columns[column][:: part.step])
        note_unread(source.name, _tops(path for path in unread if numbers or len(path) > 1))
        if route:
            return _routes(part, column, best.path, source)
        return _graph(part, column, paths, best.evidence, source)

    fit = (best.evidence if best.known else min(best.evidence, NAMED)) * len(pairs) * part.step
    weak = best.evidence == _MEMBERS and not route
    return Reading("references", _tops(paths), fit, build, general=weak)


def _judge(part: Part, column: str, path: Path, parts: Sequence[Part]) -> _Field | None:
    """What speaks for a field's naming the records by a column, if enough does."""
    ids, key, mentions = part.ids[column], _key(path), part.fields[path]
    cells = [(part.columns[column][m.row], t) for m in mentions for t in _meant(m.value, ids)]
    others = [text for name, text in cells if text != name]
    listed, worded, texts = any(m.in_list for m in mentions), keys.refers(key), holds_names(others)
    copies_id = not (listed or worded) and 2 * len(others) < len(cells)
    in_envelope = column == path[-1] == FILED != path[0] and len({m.row for m in mentions}) == 1
    no_places = column == PLACE and (not key or (texts and not _is_route(part, path)))
    if not others or path == (column,) != (FILED,) or copies_id or in_envelope or no_places:
        return None
    known, evidence = sum(text in ids for text in others), _evidence(path, listed)
    # A list of names, or of objects by their names, may be mostly of what has no record.
    options = known > 0 and evidence == _NEED and not mentions[0].around  # as in {"or": [...]}
    plain = listed and path[-1] != FILED
    plain = plain and (len(path) == 1 or options or keys.plain(key) in keys.NAMING)
    plain = plain and "://" not in others[0] and (path[0] != BARE or len(part.fields) == 1)
    if plain and _is_route(part, path):
        fits, known, evidence = True, 0, _MEMBERS
    elif len(path) == 1 and keys.parent_among(path):  # it may name tops that are not listed
        fits = texts or listed or not key.endswith("s")  # "managers": 2 is a count
    elif not texts:  # any small number is an id, so the key must speak for it too
        said = worded or (IDENTIFIES.search(keys.plain(key)) and any(map(keys.refers, path[:-1])))
        kinds = {p.name[:4] for p in parts if p.path not in (part.path, (*part.path, key))}
        full = plain and keys.plain(key)[:4] not in kinds and known >= MOSTLY * len(cells)
        fits = (full or (bool(said) and 2 * known >= len(others))) and not keys.measures(key)
    elif not (fits := 2 * known >= len(others) or (plain and key != "" and keys.refers(path[0]))):
        neighbours = known > 0 and path[0] == BARE and FILED not in path
        whole_file = not (key or part.path or ids.intersection(keys.VERTEX_LISTS))
        members = plain and (known > 0 or whole_file or len({*others}) < MOSTLY * len(others))
        fits = (neighbours or members) and not keys.measures(key)
        evidence = _LISTED if neighbours else _MEMBERS
    shown = known > 0 and evidence > _MEMBERS
    return _Field(shown, evidence, known, path, {*map(frozenset, cells)}) if fits else None


def _evidence(path: Path, listed: bool) -> int:
    if _is_up(path, listed) or any(keys.DOWN.fullmatch(keys.plain(key)) for key in path):
        return _KIN
    if any(keys.NEEDED.fullmatch(keys.plain(key)) for key in path):
        return _NEED
    return _LISTED if listed or any(map(keys.refers, path)) else _SINGLE


def _routes(part: Part, column: str, path: Path, source: Source) -> Parsed:
    lines = part.columns.get(keys.title_among(*part.records[0]) or "", part.columns[column])
    found = (mention for mention in part.mentions(path[:1]) if mention[0] == path)
    stops = ((row, str(value)) for _, row, values, _, _ in found for value in values)
    legs = ((u, v, row) for (row, u), (other, v) in pairwise(stops) if row == other)
    return Parsed(source.name, edges=[(u, v, {"line": lines[row]}) for u, v, row in legs])


def _graph(part: Part, column: str, paths: list[Path], evidence: int, source: Source) -> Parsed:
    ids, texts = part.ids[column], part.columns[column]
    only_lists = paths[0][0] in (BARE, FILED)
    nodes = [{"id": text} for text in texts] if only_lists else part.named_by(column)
    listed = assembly.Assembly(source, nodes)
    parsed, meant = listed.parsed, dict(zip(texts, listed.vertices, strict=True))
    arcs, used = assembly.Arcs(), set()
    several = len({*map(_key, paths)}) > 1 and evidence != _KIN
    backward = {path for path in paths if any(map(keys.BACKWARD.fullmatch, map(keys.plain, path)))}
    turned = {p: p in backward or _is_up(p, part.fields[p][0].in_list) for p in paths}
    for path, row, values, around, _ in part.mentions({path[0] for path in paths}):
        if (turn := turned.get(path)) is None:
            continue
        u, about = listed.vertices[row], scalars(around | {path[-1]: None}) if around else {}
        about |= {"relation": _key(path)} if several else {}
        for value in values:
            for text in (value,) if value in ids else _meant(value, ids):
                v = meant[text] if text in meant else text if type(value) is str else whole(value)
                version = required(value, ids)[1] if text != value and type(value) is str else {}
                used.add(text)
                if u != v or evidence != _KIN:  # a top may name itself
                    arcs.setdefault((v, u) if turn else (u, v), about | version)
    distinct = dict.fromkeys(zip(texts, listed.vertices, strict=True))
    assembly.refuse_namesakes((text for text, _ in distinct), used, source)
    unlisted: dict[Any, Any] = {v: {} for arc in arcs for v in arc if v not in parsed.vertices}
    parsed.vertices |= unlisted if only_lists or evidence == _MEMBERS else {}
    if several and all((v, u) in arcs for u, v in arcs):  # as north and south
        arcs = {(u, v): arcs[min((u, v), (v, u), key=str)] for u, v in arcs}
    assembly.join_arcs(parsed, arcs, may_be_mutual=evidence < _NEED)
    if paths == [(FILED,)] and any(v in (0, None) for own in part.records for v in own.values()):
        way = " Edges run from the outer key to the inner; pandas puts the column outside."
        note(f"{source.name}: 0 and null were read as no edge.{way * parsed.directed}")
    if evidence == _KIN:
        below = {v for _, v in arcs}
        parsed.set_roots([v for v in parsed.vertices | unlisted if v not in below])
    elif keys.plain(paths[0][0]).startswith("prereq"):  # the centre is what comes first
        first = {v for _, v in arcs} - {u for u, _ in arcs}
        parsed.attributes = {"root": first.pop()} if len(first) == 1 else {}
    return parsed


def _meant(value: object, ids: set[str]) -> list[str]:
    """The names in a value, which may say "nobody", require a version, or list several."""
    if (text := as_text(value)) in ids:
        return [text]
    pieces = [piece.strip(" .()") for piece in re.split("[,;|]| or | and ", text)]
    if len(pieces) > 1 and 2 * sum(piece in ids for piece in pieces) > len(pieces):
        return [*filter(None, pieces)]
    return [*filter(None, [referred_to(required(text, ids)[0], ids)])]


def _key(path: Path) -> str:
    return next((key for key in reversed(path) if key not in (FILED, BARE)), "")


def _tops(paths: Iterable[Path]) -> list[str]:
    return [*dict.fromkeys(filter(None, (_key(path[::-1]) for path in paths)))]


def _is_route(part: Part, path: Path) -> bool:
    return bool(_ROUTE.fullmatch(part.name if path == (BARE,) else keys.plain(path[0])))


def _is_up(path: Path, in_list: bool) -> bool:
    """Whether a field names parents, as a bare name beside each name does."""
    return any(map(keys.leads_up, path)) or (path == (BARE,) and not in_list)
