"""A row for each vertex of a hierarchy, with its parent: id, name, manager_id."""

import re
from functools import partial
from itertools import product
from typing import NamedTuple

from roundel.formats.options import ReadOptions
from roundel.formats.parent_columns import NOBODY, PARENT, names_a_parent, referred_to
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.readings import NAMED, POSSIBLE, SHOWN, Reading
from roundel.formats.tables.headers import ID_WORDS, likely_ends
from roundel.formats.tables.names import add_names
from roundel.formats.tables.profile import Column, Profile
from roundel.formats.tables.table import FOR_PLAIN, HEADER_REACH, agreed
from roundel.formats.tables.tops import generations
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

# Weaker signs than PARENT, which count only where the cells form a tree.
_HINTS_ABOVE = re.compile(
    r"(parent|manager|mgr|boss|supervisor|superior|lead|leader|chef|upper)"
    r"(id|no|nr|number|code|name|email)?$|^(sup|p)id$"
)
_MOST_COLUMNS = 200  # that are tried as the identifiers
_KEY_REACH = 8  # the same, where no title says parent
_FEWEST_ROWS = 3  # that show a tree, where the header does not


class _Pointers(NamedTuple):
    merit: tuple[float, ...]
    own: Column
    upper: Column
    parents: list[str]  # "" for a top
    circular: list[str]  # the vertices in a cycle, or below one


def recognise(profile: Profile, options: ReadOptions) -> Reading | None:
    columns, ends = profile.columns[:_MOST_COLUMNS], likely_ends(profile.header)
    named = [c for c in columns if c.heading and names_a_parent(c.key, c.sample)]
    named = [column for column in named if column.cells.count(column.title) < 2]  # else it is a row
    uppers = named[:HEADER_REACH] or ([] if ends and min(ends) < 2 else _referring(columns))
    # Rows repeat a vertex with two parents, but only a column that says "id" is trusted then.
    ids = [c for c in columns if uppers and (c.is_key or c.says_id or c.key in ID_WORDS)]
    pairs = ((own, upper) for own, upper in product(ids, uppers) if own not in uppers)
    readings = (_pointers(profile, u, v, ends == (v.index, u.index)) for u, v in pairs)
    if (best := max(filter(None, readings), key=lambda found: found.merit, default=None)) is None:
        return None
    child = profile.columns[ends[1]] if ends else best.own
    if child.key.startswith("child") and (child is not best.own or all(best.parents)):
        return None  # parent and child, with no row for the top: the rows are edges
    # Parents outside the table are as likely an attribute, unless all have the same.
    outside = set(best.parents) - best.own.names - {""}
    closed = not best.circular and len(outside) <= all(best.parents)
    fit = NAMED * bool(named) + (SHOWN + POSSIBLE if closed else 2 * POSSIBLE)
    fit = 3 * POSSIBLE if best.own.names.isdisjoint(best.parents) else fit
    about = f"a hierarchy with the parents in {quote(best.upper.title)}"
    build = partial(_hierarchy, profile, best, options)
    return Reading(about, [best.own.index, best.upper.index], fit, build, {"format": "parents"})


def _referring(columns: list[Column]) -> list[Column]:
    """Under any header: the one later column that leads from every row of a key to a top."""
    keys = (c for c in columns[:-1][:_KEY_REACH] if c.is_text or c.says_id or not c.index)
    for own in (c for c in keys if c.title and c.is_key and len(c.cells) >= _FEWEST_ROWS):
        later = columns[own.index + 1 :]
        hinted = [column for column in later if _HINTS_ABOVE.search(column.key)]
        sharing = [column for column in later if not own.names.isdisjoint(column.sample)]
        if own.is_text:
            tried = hinted or (sharing if len(sharing) == 1 else [])  # else choices
        else:  # any small number is also an id, but a category has far fewer values
            many = [c for c in sharing if not c.is_measure and len(c.names) ** 2 > len(c.cells) / 2]
            tried = hinted or many
        found = [c for c in tried if _is_forest(own, c, bool(hinted) or later[0].is_text)]
        # A second column that shares the names is the other end, and without titles nothing more.
        allowed = later if later[0] not in sharing else hinted + later[:1] if own.heading else []
        if len(found) == 1 and found[0] in allowed:
            return found
    return []


def _is_forest(own: Column, upper: Column, lenient: bool) -> bool:
    """Beside a title or names, 0 is nobody, and a tenth of the parents may have left."""
    parents = [referred_to(cell, own.names, NOBODY * lenient) for cell in upper.cells]
    closed = 10 * len({*parents} - own.names - {""}) <= len({*parents}) * lenient
    return closed and 2 * parents.count("") <= len(parents) and not _below_no_top(own, parents)


def _pointers(profile: Profile, own: Column, upper: Column, named: bool) -> _Pointers | None:
    known = own.names
    # In two bare columns, the parent 0 of several rows is as likely a vertex.
    nobody = () if len(profile.columns) == 2 and upper.cells.count("0") > 1 else NOBODY
    meant = {cell: referred_to(cell, known, nobody) for cell in set(upper.cells)}
    aliases = _aliases(profile, own, upper, set(meant.values()) - {""})
    meant = {cell: aliases.get(name, name) for cell, name in meant.items()}
    rows = zip(own.cells, map(meant.__getitem__, upper.cells), strict=True)
    parents = [parent if parent != name else "" for name, parent in rows]
    distinct = set(parents) - {""}
    share = len(distinct & known) / max(len(distinct), 1)
    unique = len(known) == sum(map(bool, own.cells))
    # Where all have one parent that has no row, only the header shows which column is theirs.
    star = len(distinct) == 1 and own.is_key and (named or own.index == (not profile.header[0]))
    if (share < 0.5 and not star) or (not unique and len(known) < max(2, len(parents) / 4)):
        return None  # other names, or a log of events
    if 2 * len(circular := _below_no_top(own, parents)) > len(known):
        return None
    specific = named and own.key not in ID_WORDS  # employee_id, beside an id that counts rows
    merit = (unique, specific, share, not aliases, own.says_id, upper.says_id, bool(own.key))
    return _Pointers(merit, own, upper, parents, circular)


def _aliases(profile: Profile, own: Column, upper: Column, wanted: set[str]) -> dict[str, str]:
    """The ids of parents that are given otherwise: as 7 for a cell that shows 007, or by name."""
    if wanted & own.names:
        return {}
    shown = profile.body.padded
    if padded := {shown[name]: name for name in own.cells if shown.get(name) in wanted}:
        return padded
    # Where all names differ, they are the vertices. Two people of one name need their ids.
    for column in profile.columns if own.says_id else ():
        if column is not upper and column.key.endswith("name") and not PARENT.match(column.key):
            rows = [row for row in zip(column.cells, own.cells, strict=True) if row[0] in wanted]
            if len(set(column.cells)) < len(column.cells) and len(rows) == len(dict(rows)) > 0:
                return dict(rows)
    return {}


def _below_no_top(own: Column, parents: list[str]) -> list[str]:
    pairs = [*filter(all, zip(parents, own.cells, strict=True))]
    reached = set().union(*generations(pairs))
    return [*dict.fromkeys(child for _, child in pairs if child not in reached)]


def _hierarchy(profile: Profile, found: _Pointers, options: ReadOptions) -> Parsed:
    (_, ids, upper, parents, circular), body = found, profile.body
    note(
        f"{body.name} was read as a hierarchy: {quote(upper.title)} gives the parent of "
        f"each {quote(ids.title)}, and other columns describe the vertex. {FOR_PLAIN}"
    )
    names, records = ids.cells, profile.attributes((ids, upper))
    body.remark([i for i, name in enumerate(names) if not name], "skipped; it has no id.")
    kept = [i for i in options.keep_vertices.narrow(names, records) if names[i]]
    rows: dict[str, list[Attributes]] = {}
    for i in kept:
        rows.setdefault(names[i], []).append(records[i])
    parsed = Parsed(body.name, {name: agreed(own) for name, own in rows.items()}, directed=True)
    has_top_row = not all(parents[i] for i in kept)
    for i in {tuple(body.rows[i]): i for i in kept if parents[i]}.values():
        # What differs between a vertex's rows is about its edges. So may all be, if every row is
        # an edge.
        about_vertex = parsed.vertices[names[i]] if has_top_row else ()
        own = {key: value for key, value in records[i].items() if key not in about_vertex}
        parsed.edges.append((parents[i], names[i], own))
    add_names(parsed, ids, [column for column in profile.columns if column is not upper])
    if repeated := [name for name, own in rows.items() if len(own) > 1]:
        note(
            f"{body.name} has several rows for {name_some(repeated)}, and all were read. "
            "To read only some, use --keep-vertices."
        )
    heads = dict.fromkeys(parent for parent, _, _ in parsed.edges)
    if unlisted := [name for name in heads if name not in rows]:
        note(f"{body.name}: parents without a row were added as tops: {name_some(unlisted)}.")
        parsed.vertices |= {name: {} for name in unlisted}
    if circular := [name for name in circular if name in rows]:
        note(f"{body.name}: the parents of {name_some(circular)} run in a cycle.")
    parsed.set_roots([top for top in parsed.tops() if top in heads] or parsed.tops())
    return parsed
