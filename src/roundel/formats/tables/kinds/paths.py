"""A row for each vertex of a hierarchy, named by its path: flare.vis.axis, or 1.2.3."""

from functools import partial

from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Parsed
from roundel.formats.readings import SHOWN, Reading
from roundel.formats.tables.profile import Column, Profile
from roundel.formats.tables.table import FOR_PLAIN
from roundel.model.errors import quote
from roundel.model.notes import note

_MARKS = (" > ", "/", "\\", ".")


def recognise_paths(profile: Profile, options: ReadOptions) -> Reading | None:
    first, *others = profile.columns[not profile.columns[0].title :]
    marks = [mark for mark in _MARKS if any(mark in cell for cell in first.sample)]
    if not (marks and first.is_text and len(first.names) == len(first.cells)):
        return None
    mark = next((mark for mark in marks if _nest(first.names, mark)), None)
    if mark is None or any(first.names & other.names for other in others):
        return None  # an edge list, as of modules that import each other
    about, build = f"a hierarchy of the paths in {quote(first.title)}", partial(_tree, profile)
    return Reading(about, [first.index], SHOWN, partial(build, first, mark), {"format": "paths"})


def _tree(profile: Profile, paths: Column, mark: str) -> Parsed:
    parsed = Parsed(profile.body.name, directed=True)
    note(
        f"{parsed.name} was read as a hierarchy: each {quote(paths.title)} is a path, with "
        f"{quote(mark)} between its levels. {FOR_PLAIN}"
    )
    for path, own in zip(paths.cells, profile.attributes([paths]), strict=True):
        parent, _, last = path.rpartition(mark)
        named = "name" in own or last.isdigit()
        parsed.vertices[path] = own if named else {"label": last} | own
        parsed.edges += [(parent, path, {})] if parent else []
    parsed.set_roots(parsed.tops())
    return parsed


def _nest(paths: set[str], mark: str) -> bool:
    """Whether most are below another, and every parent has its row."""
    parents = [parent for path in paths if (parent := path.rpartition(mark)[0])]
    return 2 * len(parents) > len(paths) and paths.issuperset(parents)
