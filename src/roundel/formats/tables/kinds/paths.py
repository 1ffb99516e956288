"""A row for each vertex of a hierarchy, named by its path: flare.vis.axis, or 1.2.3."""

from functools import partial

from roundel.formats import limits
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Parsed
from roundel.formats.readings import SHOWN, Reading
from roundel.formats.tables.profile import Column, Profile
from roundel.formats.tables.table import FOR_PLAIN
from roundel.model.errors import quote
from roundel.model.notes import note

_MARKS = (" > ", "/", "\\", ".")


def recognise(profile: Profile, options: ReadOptions) -> Reading | None:
    first = next((column for column in profile.columns[:2] if column.is_text), profile.columns[0])
    marks = [mark for mark in _MARKS if any(mark in cell for cell in first.sample)]
    if not (marks and first.is_text and len(first.names) == len(first.cells)):
        return None
    others = [column for column in profile.columns if column is not first]
    # Files with their sizes need no rows for the folders. With their authors, they are edges.
    alone = not any(c.is_text or (c.says_id and c.index) for c in others)
    implied = [" > ", "/", "\\"] if alone else [" > "]
    mark = next((mark for mark in marks if _nest(first.names, mark, mark in implied)), None)
    if mark is None or any(first.names & other.names for other in others):
        return None  # an edge list, as of modules that import each other
    about, build = f"the paths in {quote(first.title)}", partial(_tree, profile, first, mark)
    return Reading(f"a hierarchy of {about}", [first.index], SHOWN, build, {"format": "paths"})


def _tree(profile: Profile, paths: Column, mark: str) -> Parsed:
    parsed = Parsed(profile.body.name, directed=True)
    note(
        f"{parsed.name} was read as a hierarchy: each {quote(paths.title)} is a path, with "
        f"{quote(mark)} between its levels. {FOR_PLAIN}"
    )
    rows = dict(zip(paths.cells, profile.attributes([paths]), strict=True))
    limits.require_shallow(max(path.count(mark) for path in rows), parsed.name)
    for path in (every := [*rows]):
        (parent, _, last), own = path.rpartition(mark), rows[path]
        parsed.vertices[path] = own if "name" in own or last.isdigit() else {"label": last} | own
        parsed.edges += [(parent, path, {})] if parent else []
        if parent and parent not in rows:
            rows[parent] = {}
            every.append(parent)
    parsed.set_roots(parsed.tops())
    return parsed


def _nest(paths: set[str], mark: str, implied: bool) -> bool:
    """Whether most are below another, and parents have their rows or else are shared and nested."""
    parents = [parent for path in paths if (parent := path.rpartition(mark)[0])]
    shared = implied and len({*parents}) < len(parents) and any(mark in path for path in parents)
    return 2 * len(parents) > len(paths) and (shared or paths.issuperset(parents))
