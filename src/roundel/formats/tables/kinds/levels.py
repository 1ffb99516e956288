"""A path from the top of a hierarchy in each row: Kingdom, Phylum, Class."""

import re
from collections import Counter
from functools import partial
from itertools import compress, pairwise, takewhile

from roundel.formats import limits
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.readings import NAMED, POSSIBLE, Reading
from roundel.formats.tables.ends import leading_pair
from roundel.formats.tables.headers import EDGE_WORDS, likely_ends
from roundel.formats.tables.profile import Column, Profile
from roundel.formats.tables.table import FOR_PLAIN, HEADER_REACH, agreed
from roundel.formats.values import is_missing
from roundel.formats.vertex_ids import distinct_names
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

Path = tuple[str, ...]

_NUMBERED = re.compile(
    r"(l|h|.*(?:level|lvl|ebene|niveau|nivel|livello)|tier|depth|rank|cat|category|heading)"
    r"(\d\d?)(name|label|title)?"
)
# Words for levels, each from the top down. A "sub" before a word gives the level below it.
_LADDERS = (
    "domain superkingdom kingdom phylum division class order superfamily family tribe genus "
    "species strain",
    "world continent region country state province county district municipality city town",
    "world country region state province county district municipality city town village",
    "company organization organisation group businessunit division directorate department dept "
    "section unit team squad role position employee member person name",
    "root sector industry department family maincategory category group type product item name",
    "university faculty school department programme program course module unit lesson",
    "root domain area field discipline subject theme topic lesson concept skill",
    "portfolio programme program project phase theme epic feature story task",
    "book part chapter section paragraph",
)
_WORD = re.compile(r"^\D|[^\W\d]{3}")  # not 12, 9:30 or 5 kg
_FEWEST_LEVELS = 3  # two columns are an edge list, unless the header says "level" or "sub"
_MANY_REPEATS = 3  # rows for each pair of names, on average
_FEWEST_ROWS = 4  # that show nesting, where the header does not
_AS_EDGES = 2 * POSSIBLE  # the fit of two columns as two modes
_MOSTLY = 0.8  # of a level's names have one parent; Other and Springfield have several
_ALMOST_ALL = 0.95  # of a level's names are only children, if it merely describes the one above


def recognise(profile: Profile, options: ReadOptions) -> Reading | None:
    """Levels that the header names, or else that the cells show."""
    levels, fit = _named(profile) or _nested(profile) or ([], 0)
    about = f"a hierarchy with the levels {name_some([level.title for level in levels])}"
    structure, build = [level.index for level in levels], partial(_tree, profile, levels, options)
    reading = Reading(about, structure, fit, build, {"format": "levels"}, general=fit == _AS_EDGES)
    return reading if levels else None


def read_anyway(profile: Profile, options: ReadOptions) -> Parsed:
    """Levels that are recognised after other columns; else those of text on the left, or all."""
    columns = _without_numbering(profile.columns)
    if (named := _named(profile)) and columns[0] not in named[0]:
        return _tree(profile, named[0], options)
    texts = [*takewhile(lambda column: column.is_text, columns)]
    return _tree(profile, texts if len(texts) > 1 else columns, options)


def _named(profile: Profile) -> tuple[list[Column], int] | None:
    columns, rows = profile.columns if profile.header else [], len(profile.body.rows)
    levels = _numbered(columns) or max((_on_ladder(columns, words) for words in _LADDERS), key=len)
    named_last = len(levels) > 2 and levels[-1].key == "name" and not levels[-1].is_key
    if named_last and _renames(*levels[-2:]):
        levels.pop()  # as in group, member, name
    codes = len(levels) >= _FEWEST_LEVELS and _nest(levels)
    if len(levels) < 2 or not (codes or any(c.is_text and c.names - {"x", "X"} for c in levels)):
        return None  # measurements, or a matrix
    says_so = levels[1].key.startswith(("sub", "level", "lvl"))
    if len(levels) < _FEWEST_LEVELS and (not says_so or levels[0].names & levels[1].names):
        return None
    first, last = min(c.index for c in levels), max(c.index for c in levels)
    before = [column for column in columns[:first] if column.title and column.is_text]
    if len(before) > 1 or (before and not before[0].is_key):
        return None  # the levels describe a vertex or an edge of other columns
    # Where rows share their path, the columns beside the levels may part them further.
    for column in [*before, *takewhile(_is_level, columns[last + 1 :])]:
        if len(set(_paths(levels))) < rows and _nest([*levels, column], last_only=True):
            levels.append(column)
    # After two other columns, levels are as likely attributes; more so if rows repeat a path.
    if first > leading_pair(profile.header)[1] and not set(before) & set(levels):
        return levels, POSSIBLE * (1 + (len(set(_paths(levels))) == rows))
    return levels, NAMED


def _nested(profile: Profile) -> tuple[list[Column], int] | None:
    """Levels under any header or none: each column parts the groups of its neighbour."""
    rows, columns = len(profile.body.rows), _without_numbering(profile.columns[:HEADER_REACH])
    # Beside each level's name there may be a code for it, which is no level.
    coded = [u for u, v in pairwise(columns) if not u.is_text and u.says_id and _renames(u, v)]
    levels = [*takewhile(_is_level, (column for column in columns if column not in coded))]
    if rows < _FEWEST_ROWS or len(levels) < _FEWEST_LEVELS or levels[0].names & levels[1].names:
        return None
    if min(likely_ends(profile.header) or [HEADER_REACH]) <= levels[-1].index:
        return None
    down, up = _chain(levels[levels[0].is_key :], downwards=True), _chain(levels, downwards=False)
    # As edges, the first two columns would be stars, each edge many times over.
    edges = len(set(zip(levels[0].cells, levels[1].cells, strict=True)))
    repeats = rows >= _MANY_REPEATS * edges and len(levels[2].names) > len(levels[1].names)
    to_rows = len(set(_paths(down))) == rows and (profile.header or len(down) > _FEWEST_LEVELS)
    if len(down) >= _FEWEST_LEVELS and (repeats or to_rows):
        return (down if to_rows or down != levels[: len(down)] else levels), 3 * POSSIBLE
    # Three columns that go up are as likely two ends, and an attribute of the second.
    worded = any(_on_ladder(up[::-1], words) == up[::-1] for words in _LADDERS)
    if len(up) + worded > _FEWEST_LEVELS and up[0].is_key:
        return up[::-1], 3 * POSSIBLE
    # Levels may reuse names, as Part 1 under each book; then edges are as likely.
    sure = levels[0].index or _nest(levels[:2])
    widens = sure or len(levels[0].names) < len(levels[1].names)
    return (levels, (3 if sure else 2) * POSSIBLE) if repeats and widens else None


def _chain(columns: list[Column], downwards: bool) -> list[Column]:
    """The first column, and each later one that nests with the last of those taken."""
    chain = columns[:1]
    for column in columns[1:]:
        nests = _nest([*chain, column] if downwards else [column, chain[-1]], last_only=True)
        if not (nests or _renames(chain[-1], column)):
            break
        chain += [column] * (nests or column.heading is None)  # a titled twin is a name or code
    return chain


def _nest(levels: list[Column], last_only: bool = False) -> bool:
    """Whether each column parts the paths of those before it. A row may end early."""
    for depth in range(len(levels) if last_only else 2, len(levels) + 1):
        paths = {path for path in zip(*(c.cells for c in levels[:depth]), strict=True) if path[-1]}
        parts = len({path[:-1] for path in paths}) <= _ALMOST_ALL * len(paths)
        deepest = depth > _FEWEST_LEVELS and "" in levels[depth - 2].cells  # few rows go so far
        if not (parts or deepest) or len(levels[depth - 1].names) < _MOSTLY * len(paths):
            return False
    return True


def _renames(first: Column, second: Column) -> bool:
    """Whether one column only spells out the other."""
    return first.determines(second) and len(first.names) == len(second.names)


def _without_numbering(columns: list[Column]) -> list[Column]:
    """A first column is no level if it only numbers the rows, or the groups in the second."""
    first = columns[0]
    counts = len(columns) > _FEWEST_LEVELS and not (first.is_text or _is_level(first))
    return columns[not first.title or (counts and (first.is_key or _renames(first, columns[1]))) :]


def _is_level(column: Column) -> bool:
    """Names or codes; not what describes an edge, nor dates and measures."""
    worded = any(map(_WORD.search, column.sample)) and not column.is_measure
    coded = column.key.startswith("zip") or column.key.endswith("code")
    return column.key not in EDGE_WORDS and not column.separator and (worded or coded)


def _numbered(columns: list[Column]) -> list[Column]:
    groups: dict[tuple[str, str], dict[int, Column]] = {}
    for column in columns:
        if found := _NUMBERED.fullmatch(column.key):
            groups.setdefault((found[1], found[3]), {})[int(found[2])] = column
    group = max(groups.values(), key=len, default={})
    unbroken = len(group) > 1 and min(group) <= 1 and max(group) - min(group) < len(group)
    return [group[number] for number in sorted(group)] if unbroken else []


def _on_ladder(columns: list[Column], words: str) -> list[Column]:
    """The first run of columns that descend the ladder."""
    ladder, run, above = words.split(), list[Column](), (-1, 0)
    for column in columns:
        word = re.sub(r"^(sub)+|(?<=.)name$", "", column.key)
        step = (ladder.index(word), column.key.count("sub")) if word in ladder else None
        if step and step > above:
            run, above = [*run, column], step
        elif run:
            break
    return run


def _paths(levels: list[Column]) -> list[Path]:
    """Empty cells on the left repeat the row above, as in an outline."""
    paths, above = [], [""] * len(levels)
    for row in zip(*(level.cells for level in levels), strict=True):
        indent = next((i for i, cell in enumerate(row) if cell), len(row))
        cells = above[:indent] + list(row[indent:]) if indent < len(row) else []
        above = cells or above
        end = len(cells)
        while end > 1 and is_missing(cells[end - 1]):  # further up, NA may be North America
            end -= 1
        paths.append(tuple(filter(None, cells[:end])))
    return paths


def _tree(profile: Profile, levels: list[Column], options: ReadOptions) -> Parsed:
    body, titles = profile.body, [level.title for level in levels]
    limits.require_shallow(len(levels), body.name)
    note(f"{body.name} was read as a hierarchy, with the levels {name_some(titles)}. {FOR_PLAIN}")
    paths = _paths(levels)
    body.remark([i for i, path in enumerate(paths) if not path], "skipped; it has no level.")
    rows = list(zip(paths, profile.attributes(levels), strict=True))
    for keep in (options.keep_edges, options.keep_vertices):
        if keep.pending:
            cells = {t: [(*p[i:], None)[0] for p, _ in rows] for i, t in enumerate(titles)}
            passed = keep.choose_rows([own for _, own in rows], cells, final=True)
            rows = list(compress(rows, passed))
    ending: dict[Path, list[Attributes]] = {}
    for path, own in rows:
        for depth in range(1, len(path) + 1):
            ending.setdefault(path[:depth], [])
        ending.get(path, []).append(own)
        limits.require_at_most(len(ending), limits.MOST_VERTICES, "vertices", body.name)
    parsed, ids = Parsed(body.name, directed=True), _ids(list(ending))
    lost: dict[str, None] = {}
    for path, records in ending.items():
        own = agreed(records)
        lost |= {name: None for record in records for name in record if name not in own}
        label = {} if ids[path] == path[-1] else {"label": path[-1]}
        parsed.vertices[ids[path]] = {"level": len(path), **label, **own}
        if len(path) > 1:
            parsed.edges.append((ids[path[:-1]], ids[path], {}))
    if lost:
        note(
            f"{body.name}: where rows with one path differ in {name_some(lost)}, the vertex got "
            f"no value. Choose among the rows with --keep-edges, as by {quote(next(iter(lost)))}."
        )
    parsed.set_roots([ids[path] for path in ending if len(path) == 1])
    return parsed


def _ids(paths: list[Path]) -> dict[Path, str]:
    """A name such as Other, which stands under several parents, is several vertices."""
    uses = Counter(path[-1] for path in paths)
    wanted = [path[-1] if uses[path[-1]] == 1 else " / ".join(path) for path in paths]
    claims = [path[-1] if uses[path[-1]] == 1 or len(path) == 1 else None for path in paths]
    return dict(zip(paths, distinct_names(wanted, claims), strict=True))
