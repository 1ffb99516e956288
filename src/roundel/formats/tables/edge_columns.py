"""The columns that hold the ends of an edge list, as the flags or the cells have chosen them."""

import re
from dataclasses import replace
from operator import add
from typing import NamedTuple

from roundel.formats.options import ReadOptions
from roundel.formats.tables.ends import leading_pair
from roundel.formats.tables.headers import ARROWS, ID_WORDS, is_title, likely_ends, sure_ends
from roundel.formats.tables.profile import Column, Pair, Profile
from roundel.formats.tables.table import Table, chosen_column, column_named, is_count
from roundel.formats.values import is_number
from roundel.model.errors import quote

_ENDS = ("source", "target")
_RING_WORDS = ("ring", "tier", "layer", "circle", "zone")
_VERTEX_WORDS = (*ID_WORDS, *_RING_WORDS, "group")
_MOSTLY = 0.9  # of the ids have one spelling of their name
_MANY_REPEATS = 5  # rows for each pair of names, on average
_SURNAME = re.compile("last|surname|family")


class EdgeColumns(NamedTuple):
    header: list[str]  # empty if there is none
    body: Table
    source: int
    target: int

    @property
    def ends(self) -> list[Column]:
        return [Column(self.body, i, self.header[i] if self.header else None) for i in self[2:]]


def chosen_columns(profile: Profile, options: ReadOptions) -> EdgeColumns:
    """The columns that --source and --target give."""
    header, body, _, table = profile

    def column(name: str | None, flag: str) -> int | None:
        if name is None:
            return None
        if not header and is_count(name) and 1 <= int(name) <= len(profile.columns):
            return int(name) - 1  # and not a vertex of that name in the first row
        shift = bool(header) and header[0] != table.rows[0][0]  # R's row numbers
        return chosen_column(table, name, flag) + shift

    source, target = column(options.source, "--source"), column(options.target, "--target")
    bare = ((1, 0) if source == 1 or target == 0 else (0, 1)) if table.usual_width() == 2 else None
    usual = sure_ends(header) or likely_ends(header) or bare or (None, None)
    source, target = usual[0] if source is None else source, usual[1] if target is None else target
    if source is None or target is None or source == target:
        raise table.error(0, "an edge needs two columns. Give both --source and --target.")
    return EdgeColumns(header, body, source, target)


def guessed_columns(profile: Profile, ends: Pair) -> EdgeColumns:
    """These `ends`, with a note unless the header or the lack of other columns bears them out."""
    (header, body, columns, table), (first, second) = profile, ends
    found = EdgeColumns(header, body, first.index, second.index)
    if not sure_ends(header) and (split := _split_edge_names(header, body)):
        return split
    if fuller := _with_second_parts(profile, ends):
        found, doubtful = fuller, True
    elif found[2:] == (sure_ends(header) or likely_ends(header)):
        # In id, friend1, friend2, the id may be an edge's or that of who named two friends.
        doubtful = (first.index, first.key) == (1, "friend1") and columns[0].names >= first.names
        skipped = (c for c in columns[: min(found[2:])] if c.is_text and not c.is_measure)
        doubtful = doubtful or (not sure_ends(header) and not all(c.is_key for c in skipped))
    elif columns[1].sample and columns[1].sample <= ARROWS.keys() and len(columns) > 2:
        return EdgeColumns(header, body, 0, 2)
    else:
        _refuse_vertices(profile, ends)
        rest = [column for column in columns[second.index + 1 :] if column.sample]
        texts = any(c.is_text and not min(c.sample).startswith("{") for c in rest)
        unlike = bool(header and rest) and len({all(map(is_number, c.sample)) for c in ends}) > 1
        unlike = unlike or (bool(rest[1:]) and not header and first.names.isdisjoint(second.names))
        doubtful = texts or unlike or found[2:] != leading_pair(header) or second.key in _RING_WORDS
    if doubtful:
        source, target = (quote(end.title) if header else end.index + 1 for end in found.ends)
        fix = f"Choose others with --source and --target.{_other_shapes(profile, ends)}"
        table.remark([0], f"edges were read from columns {source} and {target}. {fix}")
    return found


def _refuse_vertices(profile: Profile, ends: Pair) -> None:
    table, (first, second, *_) = profile.whole, profile.columns
    listed = profile.header and first.key in ID_WORDS and second.key in _VERTEX_WORDS
    if listed and first.is_key and not ends[0].shares_names(ends[1]) and not ends[1].separator:
        raise table.error(
            0,
            "this looks like a table of vertices. Give it to --nodes, alone or beside an edge "
            "list, or name the columns of the ends with --source and --target.",
        )
    if max(map(len, table.rows)) < 2:
        raise table.error(
            0,
            "no row has two cells, so there is no edge. If the rows are vertices, give the file "
            "to --nodes; else give an edge list, or set --delimiter or --format.",
        )


def _split_edge_names(header: list[str], body: Table) -> EdgeColumns | None:
    """Cytoscape's edge table has the ends only in each edge's name: "A (binds) B"."""
    kind, *names = (column_named(header, title) for title in ("interaction", "shared name", "name"))
    name = next((index for index in names if index is not None), None)
    if kind is None or name is None:
        return None
    ends = [*map(str.split, body.column(name), map(" ({}) ".format, body.column(kind)))]
    split = replace(body, rows=[*map(add, ends, body.rows)])
    return EdgeColumns([*_ENDS, *header], split, 0, 1) if {*map(len, ends)} == {2} else None


def _with_second_parts(profile: Profile, ends: Pair) -> EdgeColumns | None:
    """A subject and a number name a course together. Beside namesakes, their ids are the ends."""
    (header, body, columns, _), u, v = profile, ends[0].index, ends[1].index
    parts = columns[u + 1 : v + 2 : 2] if header and v == u + 2 else []
    if len(parts) != 2 or not all(_is_part(part, ends) for part in parts):
        return None
    sides = {i: [*zip(columns[i].cells, columns[i + 1].cells, strict=True)] for i in (u, v)}
    names = {*sides[u], *sides[v]}
    firsts, seconds = (len({name[part] for name in names}) for part in (0, 1))
    if firsts == len(names):
        return None
    if seconds > _MOSTLY * len(names) and parts[0].says_id and "name" in ends[0].key:
        return EdgeColumns(header, body, u + 1, v + 1)
    joined = {i: [" ".join(name).strip() for name in side] for i, side in sides.items()}
    titles = [" ".join(header[i : i + 2]) if i in sides else t for i, t in enumerate(header)]
    emptied = {part.index: [""] * len(body.rows) for part in parts}
    return EdgeColumns(titles, body.with_columns(joined | emptied), u, v)


def _is_part(column: Column, ends: Pair) -> bool:
    """By its title; or because it is text, without which the rows would repeat a few edges."""
    if column.says_id or _SURNAME.search(column.key):
        return True
    edges = set(zip(ends[0].cells, ends[1].cells, strict=True)) if column.is_text else column.cells
    return _MANY_REPEATS * len(edges) < len(column.cells) and not is_title(column.title)


def _other_shapes(profile: Profile, ends: Pair) -> str:
    """What else a table of three columns may be, and the flag that says so."""
    if len(columns := profile.columns[max(ends[0].index - (ends[0].key == "friend1"), 0) :]) < 3:
        return ""
    one, two, three = (column.names for column in columns[:3])
    flag = "" if profile.header else " If there is no header, add --no-header."
    if one & two and three & (one | two):
        return f" If each row lists a vertex's choices, use --format choices.{flag}"
    if not one & two and len(one) < len(two) <= len(three):
        return f" If the columns are levels, use --format levels.{flag}"
    if not (one & two or one & three) and columns[0].is_key:
        return " If each row is a vertex, give the file to --nodes."
    return ""
