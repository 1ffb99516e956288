"""Which two columns of a table may be the ends of edges, and what speaks for each pair."""

import re
from collections import Counter
from itertools import combinations, takewhile
from typing import NamedTuple

from roundel.formats.parent_columns import IDENTIFIES, PARENT
from roundel.formats.readings import DECLARED, NAMED, POSSIBLE, SHOWN
from roundel.formats.tables import headers
from roundel.formats.tables.headers import EDGE_WORDS, suggests_direction, sure_ends, words_of
from roundel.formats.tables.networks import network_column
from roundel.formats.tables.profile import Column, Pair, Profile
from roundel.formats.tables.table import HEADER_REACH, SAMPLE_ROWS, Table, header_key
from roundel.formats.values import are_periods

_MOST_CATEGORIES = 8  # two columns with no more values than this agree by chance
_MOST_KINDS = 30  # a column with more values than this may well hold vertices
_STEM = 4  # letters, with which two titles such as HomeTeam and AwayTeam begin or end alike
_MISSED_LOOPS = 3  # if chance would give this many loops and there is none, they were avoided
_SAYS_TWO_MODES = re.compile(r"%\s*bip\b")  # KONECT's comment
_OF_ONE_MODE = re.compile(r"friend|follow|neighbo|cit[ei]|ref|req|depend|relat|next|node|vert|^.?$")


class Ends(NamedTuple):
    columns: Pair
    fit: int = 0
    binding: bool = False
    two_modes: bool = False  # a name that stands in both columns is two vertices


def possible_ends(profile: Profile, contested: bool) -> list[Ends]:
    """The pair that the header names, and the leading one; without names, any that share theirs.

    Weighing them takes a pass over the table, so a lone pair is weighed only if `contested`.
    """
    header, body, columns, _ = profile
    if (sure := sure_ends(header)) and not holds_periods(body, header):
        return [Ends(profile.pair(sure), DECLARED)]
    lead = profile.pair(leading_pair(header))
    titled = [pair for pair in headers.named_pairs(header) if not columns[pair[0]].is_measure]
    if indices := sure or min(titled, key=max, default=None):
        if set(lead).isdisjoint(named := profile.pair(indices)):
            return [_weigh_named(profile, named, lead), _weigh_leading(profile, lead)]
        return [_weigh_named(profile, named, lead) if contested else Ends(named)]
    leading = _weigh_leading(profile, lead) if contested else Ends(lead)
    shown = _shown_pairs(columns[lead[0].index : HEADER_REACH]) or [lead]
    fit = max(leading.fit, NAMED * suggests_direction(*(column.title for column in shown[0])))
    return [ends for pair in shown for ends in _modes(leading if pair == lead else Ends(pair, fit))]


def leading_pair(header: list[str]) -> tuple[int, int]:
    """The first two columns, after those that number the rows."""
    first = len([*takewhile(headers.COUNTER_WORDS.__contains__, map(header_key, header[:-2][:2]))])
    return first, first + 1


def one_set_of_names(header: list[str], body: Table, pair: tuple[int, int]) -> bool:
    return _share(*(Column(body, i, "".join(header[i : i + 1])) for i in pair))


def holds_periods(body: Table, header: list[str]) -> bool:
    """Whether From and To are dates."""
    columns = sure_ends(header) or ()
    return are_periods(row[i] for row in body.rows[:SAMPLE_ROWS] for i in columns if i < len(row))


def _share(first: Column, second: Column) -> bool:
    """The same as `shares_names`, but a class and a pupil are numbered alike by chance."""
    return (first.is_text or not network_column([first.title])) and first.shares_names(second)


def _shown_pairs(columns: list[Column]) -> list[Pair]:
    """The ends that the cells show. Several are a close call; none leaves the leading pair."""
    tried = [column for column in columns if column.sample and not column.is_measure]
    if len(columns) < 3 or len(tried) < 2:
        return []
    first, second, *later = tried
    # Ids of rows and of vertices overlap by chance, but the ends overlap more.
    counts_rows = later and first.says_id and first.is_key and _share(second, later[0])
    if counts_rows and (_are_alike(second, later[0]) or not _share(first, second)):
        return [(second, later[0])]
    if _share(first, second):
        return [(first, second)]
    if later and _stands_between(second, first, *later):
        return [(first, later[0])]
    rivals = []
    for u, v in combinations(tried, 2):
        leads, texts = u in (first, second), u.is_text and v.is_text
        twins = suggests_direction(u.title, v.title) or ((leads or texts) and _are_twins(u, v))
        if (twins or (texts and leads)) and _share(u, v):
            described = any(not end.is_key and end.determines(u) for end in (first, second))
            if twins and (leads or not (described or len(u.names) <= _MOST_CATEGORIES)):
                return [(u, v)]
            rivals += [(u, v)] * leads
    if rivals:  # those of the second column leave the first unexplained, so that is a close call
        return [pair for pair in rivals if pair[0] is first] or [(first, second), *rivals]
    # Two modes: the first columns that may name something, as a numbered group may.
    ends = [c for c in columns if c in tried or (c.index < 2 and headers.classifies(c.title))]
    others = (c for c in ends[1:] if c.key not in EDGE_WORDS)
    return [(ends[0], c) for c in others if c.is_text or c.says_id or c in columns[:2]][:1]


def _stands_between(middle: Column, left: Column, right: Column, *rest: Column) -> bool:
    """Whether a column holds a verb, as in "A binds B", or the rest of a name."""
    few = len(middle.names) < min(len(middle.cells), _MOST_KINDS)
    verb = few and middle.is_text and right.is_text
    part = left.is_text and rest and (middle.names & rest[0].names) - {"0", "1"}
    apart = middle.names.isdisjoint(left.names | right.names)
    return bool((verb or part) and apart and left.names & right.names)


def _are_twins(first: Column, second: Column) -> bool:
    """Whether two titles name one thing, as player_one and player_two."""
    u, v = (IDENTIFIES.sub("", column.key).rstrip("0123456789") for column in (first, second))
    shared = set(words_of(first.title)).intersection(words_of(second.title))
    stem = u[:_STEM] == v[:_STEM] or u[-_STEM:] == v[-_STEM:]
    return first.heading is not None and (stem or not all(map(IDENTIFIES.fullmatch, shared)))


def _are_alike(first: Column, second: Column) -> bool:
    """Whether most names of either column are in the other."""
    return 3 * len(first.names & second.names) >= 2 * max(len(first.names), len(second.names))


def _modes(ends: Ends) -> list[Ends]:
    """Under two unrelated titles, as users and films, each column may be numbered by itself."""
    first, second = pair = ends.columns
    if any(map(_SAYS_TWO_MODES.match, first.body.comments)):
        return [ends._replace(two_modes=True)]
    related = _are_twins(*pair) or suggests_direction(first.title, second.title)
    if related or any(column.is_text or _OF_ONE_MODE.search(column.key) for column in pair):
        return [ends]
    # Two numberings meet in some row by chance, which the ends of an edge seldom do.
    expected = sum(map(Counter(second.cells).__getitem__, first.cells)) / (len(first.cells) or 1)
    unseen = first.says_id and second.says_id and 0 < expected < _MISSED_LOOPS
    if not (unseen or first.count_loops(second)):
        return [ends]
    return [ends._replace(two_modes=True)] + [ends] * (_are_alike(*pair) and _share(*pair))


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
