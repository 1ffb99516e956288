"""Which two columns of a table may be the ends of edges, and what speaks for each pair."""

import re
from collections import Counter
from dataclasses import replace
from itertools import combinations, product, takewhile
from typing import NamedTuple

from roundel.formats.parent_columns import IDENTIFIES, PARENT
from roundel.formats.readings import DECLARED, NAMED, POSSIBLE, SHOWN
from roundel.formats.tables import headers
from roundel.formats.tables.headers import CLASSIFIES, EDGE_WORDS, suggests_direction, sure_ends
from roundel.formats.tables.matrix import counts_up
from roundel.formats.tables.networks import network_column
from roundel.formats.tables.profile import Column, Pair, Profile, are_values
from roundel.formats.tables.table import HEADER_REACH, SAMPLE_ROWS, Table, header_key, is_count

_MOST_CATEGORIES = 8  # two columns with no more values than this agree by chance
_MOST_KINDS = 30  # a column with more values than this may well hold vertices
_STEM = 4  # letters, with which two titles such as HomeTeam and AwayTeam begin or end alike
_MISSED_LOOPS = 3  # if chance would give this many loops and there is none, they were avoided
_SAYS_TWO_MODES = re.compile(r"%\s*bip\b")  # KONECT's comment
# Words for another vertex of the same kind.
_REFERS = re.compile(
    "friend|follow|neighbo|cit[ei]|ref|req|depend|relat|next|pre[dv]|mentor|spouse"
)
_NUMBERS_EVENTS = re.compile(
    "(order|transaction|purchase|sale|invoice|booking|visit|trip|rating|review|enroll?ment|record"
    "|entry|link|relation(ship)?|interaction)(id|no|number)"
)
_OF_ONE_MODE = re.compile(f"{_REFERS.pattern}|node|vert|^.?$")


class Ends(NamedTuple):
    columns: Pair
    fit: int = 0
    binding: bool = False
    two_modes: bool | None = False  # a name in both columns is two vertices; None if it may be


def possible_ends(profile: Profile, contested: bool) -> list[Ends]:
    """The pair that the header names, and the leading one; without names, any that share theirs.

    Weighing them takes a pass over the table, so a lone pair is weighed only if `contested`.
    """
    header, body, columns, _ = profile
    if declared := declared_ends(body, header):
        return [Ends(profile.pair(declared), DECLARED)]
    lead, sure = profile.pair(leading_pair(header)), sure_ends(header)
    # Further right, a pair such as input and output is as likely two attributes.
    titled = [pair for pair in headers.named_pairs(header, 2) if not columns[pair[0]].is_measure]
    years = [sure] if sure and all(map(is_count, columns[sure[0]].sample)) else []  # may be ids
    if indices := min(years or (pair for pair in titled if pair != sure), key=max, default=None):
        if set(lead).isdisjoint(named := profile.pair(indices)):
            return [_weigh_named(profile, named, lead), _weigh_leading(profile, lead)]
        return [_weigh_named(profile, named, lead) if contested else Ends(named)]
    leading = _weigh_leading(profile, lead) if contested else Ends(lead)
    shown = _shown_pairs(columns[:HEADER_REACH], lead[0].index) or [lead]
    fit = max(leading.fit, NAMED * suggests_direction(*(column.title for column in shown[0])))
    return [ends for pair in shown for ends in _modes(leading if pair == lead else Ends(pair, fit))]


def leading_pair(header: list[str]) -> tuple[int, int]:
    """The first two columns, after those that number the rows."""
    first = len([*takewhile(headers.COUNTER_WORDS.__contains__, map(header_key, header[:-2][:2]))])
    return first, first + 1


def declared_ends(body: Table, header: list[str]) -> tuple[int, int] | None:
    """Source and Target, unless they say when each row held, or Source says who reported it."""
    if not (ends := sure_ends(header)):
        return None
    rows = replace(body, rows=body.rows[:SAMPLE_ROWS])
    sources, targets, before = (set(rows.column(i)) for i in (*ends, max(ends[1] - 1, 0)))
    cites = ends[0] > ends[1] > leading_pair(header)[0] and header_key(header[ends[0]]) == "source"
    cites = cites and sources.isdisjoint(targets) and len(sources) < len(before) < len(rows.rows)
    return None if cites or are_values(sources | targets) else ends


def _share(first: Column, second: Column) -> bool:
    """The same as `shares_names`, but a class and a pupil are numbered alike by chance."""
    return (first.is_text or not network_column([first.title])) and first.shares_names(second)


def _shown_pairs(columns: list[Column], start: int) -> list[Pair]:
    """The ends that the cells show. Several are a close call; none leaves the leading pair."""
    ids, columns = [c for c in columns[:start] if c.says_id], columns[start:]
    tried = [column for column in columns if column.sample and not column.is_measure]
    if len(ids + columns) < 3 or len(tried) < 2:
        return []
    first, second, *later = tried
    # Ids of rows and of vertices overlap by chance, so the ids come last.
    counts_rows = first.says_id and first.is_key and "1" in first.names
    counts_rows = counts_rows or (counts_up(first.cells) and not _are_alike(first, second))
    if _share(first, second) and (not counts_rows or _are_related(first, second)):
        return [(first, second)]
    if later and _stands_between(second, first, *later):
        return [(first, later[0])]
    pairs = [*combinations(tried, 2)]
    pairs.sort(key=lambda pair: (counts_rows and first in pair, -_kinship(*pair)))
    for u, v in filter(lambda pair: _are_related(*pair), [*pairs, *product(ids, tried)]):
        # The places of birth and of work share names too, but each person has one of each.
        described = any(end is not u and not end.is_key and end.determines(v) for end in tried[:2])
        strong = len(u.names) > _MOST_CATEGORIES and (u.is_text or u.says_id or _kinship(u, v) > 1)
        if u.index <= first.index or ((u is second or strong) and not described):
            return [(u, v)]
        if u is second:
            return [(first, second), (u, v)]
    # Two modes: the first columns that may name something, as a numbered group may.
    ends = [c for c in columns if c in tried or (c.index < 2 and CLASSIFIES.fullmatch(c.key))]
    others = [c for c in ends[1:] if c.key not in EDGE_WORDS]
    others = [c for c in others if c.is_text or c.says_id or c in columns[:2]]
    if others[1:] and _NUMBERS_EVENTS.fullmatch(ends[0].key) and ends[0].is_key:
        return [(others[0], others[1])]
    return [(ends[0], other) for other in others[:1]]


def _are_related(first: Column, second: Column) -> bool:
    """Columns of text are if they share names. Numbers also need titles or ranges that agree."""
    kinship, many = _kinship(first, second), len(first.names) > _MOST_CATEGORIES
    titled = kinship or (first.says_id and _REFERS.search(second.key))
    beside = many and (first.index, second.index) == (1, 2) and _are_alike(first, second)
    sides = many and first.is_text and kinship > 1  # senders need not receive
    return sides or (bool(first.is_text or titled or beside) and _share(first, second))


def _stands_between(middle: Column, left: Column, right: Column, *rest: Column) -> bool:
    """Whether a column holds a verb, as in "A binds B", or the rest of a name."""
    count = len(middle.names)
    verb = middle.is_text and right.is_text and count < min(len(middle.cells), _MOST_KINDS)
    # Without titles, ends that share no name still have far more names than there are verbs.
    narrow = middle.heading is None and 3 * count < min(len(left.names), len(right.names))
    linked = left.names & right.names or (narrow and not left.determines(middle))
    part = left.is_text and rest and (middle.names & rest[0].names) - {"0", "1"}
    return bool((verb or part) and linked) and middle.names.isdisjoint(left.names | right.names)


def _kinship(first: Column, second: Column) -> int:
    """Titles such as payer and recipient give 2; those of one thing, as player_one and _two, 1."""
    u, v = (IDENTIFIES.sub("", column.key).rstrip("0123456789") for column in (first, second))
    shared = set(headers.words_of(first.title)).intersection(headers.words_of(second.title))
    stem = u[:_STEM] == v[:_STEM] or u[-_STEM:] == v[-_STEM:]
    twins = first.heading is not None and (stem or not all(map(IDENTIFIES.fullmatch, shared)))
    return 2 if suggests_direction(first.title, second.title) else int(twins)


def _are_alike(first: Column, second: Column) -> bool:
    """Whether two columns of numbers end about as high, as two draws from one numbering do."""
    low, high = sorted(max(map(int, filter(is_count, c.names)), default=0) for c in (first, second))
    return 5 * low >= 4 * high > 0


def _modes(ends: Ends) -> list[Ends]:
    """Under two unrelated titles, as users and films, each column may be numbered by itself."""
    first, second = pair = ends.columns
    if any(map(_SAYS_TWO_MODES.match, first.body.comments)):
        return [ends._replace(two_modes=True)]
    if _kinship(*pair) or any(c.is_text or _OF_ONE_MODE.search(c.key) for c in pair):
        return [ends]
    # Two numberings meet in some row by chance, which the ends of an edge seldom do.
    expected = sum(map(Counter(second.cells).__getitem__, first.cells)) / (len(first.cells) or 1)
    by_id = first.says_id and second.says_id
    unseen = 0 < expected < _MISSED_LOOPS
    if not ((unseen and by_id) or first.count_loops(second)):
        return [ends._replace(two_modes=None) if unseen else ends]
    if not _are_alike(*pair):
        return [ends._replace(two_modes=True)]
    return [ends._replace(two_modes=two) for two in ((True, False) if by_id else (None,))]


def _weigh_named(profile: Profile, pair: Pair, lead: Pair) -> Ends:
    first, second = pair
    leads, shared = set(pair) == set(lead), first.shares_names(second)
    if any(PARENT.match(column.key) for column in pair) and not (leads and shared):
        return Ends(pair, 3 * POSSIBLE)  # any hierarchy has these words
    # Attributes are numbered too, so only the word for a vertex counts, as in gene1 and gene2.
    if first.key[:-1] == second.key[:-1] and first.index and not headers.is_title(first.title):
        kinds = len(first.names | second.names) <= _MOST_CATEGORIES and first.count_loops(second)
        return Ends(pair, POSSIBLE * (1 if kinds else 3 if shared else 1 + first.is_text))
    if not shared or sure_ends(profile.header) or (first.key == "start" and not leads):
        return Ends(pair, NAMED + POSSIBLE * leads, leads and shared)  # perhaps times or places
    # Attributes follow what they describe, so ends come before a column of parents.
    late = any(PARENT.match(c.key) for c in profile.columns[: max(first.index, second.index)])
    return Ends(pair, NAMED + SHOWN + NAMED * (not late), leads)


def _weigh_leading(profile: Profile, pair: Pair) -> Ends:
    first, second = pair
    if not _share(first, second):
        # Two modes, as of buyers and shops, unless each row is about a vertex of its own.
        plain = not any(column.is_measure or headers.describes(column.title) for column in pair)
        return Ends(pair, 2 * POSSIBLE * (plain and not first.is_key))
    after_id = first.index > 0 and profile.columns[first.index - 1].key == "id"
    counts = first.is_key and (first.says_id or 2 * len(second.names) < len(first.names))
    small = not first.is_text and first.names & {"0", "1"}  # any small number is an id
    return Ends(pair, SHOWN, not (after_id or (small and (counts or first.count_loops(second)))))
