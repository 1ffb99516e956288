"""Which two columns of a table may be the ends of edges, and what speaks for each pair."""

import re
from collections import Counter
from itertools import combinations, takewhile
from typing import NamedTuple

from roundel.formats.parent_columns import IDENTIFIES, PARENT
from roundel.formats.readings import DECLARED, NAMED, POSSIBLE, SHOWN
from roundel.formats.tables import headers
from roundel.formats.tables.networks import network_column
from roundel.formats.tables.profile import Column, Profile
from roundel.formats.tables.table import HEADER_REACH, SAMPLE_ROWS, Table, header_key
from roundel.formats.values import are_periods

_MOST_CATEGORIES = 8  # two columns with no more values than this agree by chance
_MOST_KINDS = 30  # a column with more values than this may well hold vertices
_STEM = 4  # letters, with which two titles such as HomeTeam and AwayTeam begin or end alike
_MISSED_LOOPS = 3  # if chance would give this many loops and there is none, they were avoided
_OF_ONE_MODE = re.compile(r"friend|follow|neighbo|cit[ei]|ref|req|depend|relat|next|node|vert|^.?$")

Pair = tuple[Column, Column]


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
    if (sure := headers.sure_ends(header)) and not holds_periods(body, header):
        return [Ends(profile.pair(sure), DECLARED)]
    lead = profile.pair(leading_pair(header))
    titled = [sure] if sure else sorted(headers.named_pairs(header), key=max)
    pairs = (profile.pair(pair) for pair in titled if sure or not columns[pair[0]].is_measure)
    if (named := next(pairs, None)) is None:
        leading = _weigh_leading(profile, lead) if contested else Ends(lead)
        shown = _shown_pairs(columns[lead[0].index : HEADER_REACH]) or [lead]
        fit = max(leading.fit, NAMED * headers.suggests_direction(*(c.title for c in shown[0])))
        found = (leading if pair == lead else Ends(pair, fit) for pair in shown)
        return [ends for one in found for ends in _modes(one)]
    if set(named) & set(lead):
        return [_weigh_named(profile, named, lead) if contested else Ends(named)]
    return [_weigh_named(profile, named, lead), _weigh_leading(profile, lead)]


def leading_pair(header: list[str]) -> tuple[int, int]:
    """The first two columns, after those that number the rows."""
    first = len([*takewhile(headers.COUNTER_WORDS.__contains__, map(header_key, header[:-2][:2]))])
    return first, first + 1


def one_set_of_names(header: list[str], body: Table, pair: tuple[int, int]) -> bool:
    return _share(*(Column(body, i, "".join(header[i : i + 1])) for i in pair))


def holds_periods(body: Table, header: list[str]) -> bool:
    """Whether From and To are dates."""
    columns = headers.sure_ends(header) or ()
    return are_periods(row[i] for row in body.rows[:SAMPLE_ROWS] for i in columns if i < len(row))


def _share(first: Column, second: Column) -> bool:
    """The same as `shares_names`, but a class and a pupil are numbered alike by chance."""
    of_setting = network_column([first.title]) and not first.is_text
    return not of_setting and first.shares_names(second)


def _shown_pairs(columns: list[Column]) -> list[Pair]:
    """The ends that the cells show. Several are a close call; none leaves the leading pair."""
    tried = [column for column in columns if column.sample and not column.is_measure]
    if len(tried) < 3:
        whole = len(tried) == 2 and (_may_be_end(tried[1]) or _share(*tried))
        return [(tried[0], tried[1])] if whole else []
    first, second, third, *rest = tried
    # Ids of rows and of vertices overlap by chance, but the ends overlap more.
    counts_rows = first.says_id and first.is_key
    turns = counts_rows and not first.is_text and _are_alike(second, third)
    if not turns and _share(first, second):
        return [(first, second)]
    if (counts_rows or _are_twins(second, third)) and _share(second, third):
        return [(second, third)]
    # What stands between the ends is a verb, as in "A binds B", or the rest of a name.
    few = len(second.names) < min(len(second.cells), _MOST_KINDS)
    verb = few and second.is_text and third.is_text
    part = first.is_text and rest and (second.names & rest[0].names) - {"0", "1"}
    apart = second.names.isdisjoint(first.names | third.names)
    if (verb or part) and apart and first.names & third.names:
        return [(first, third)]
    rivals = []
    for u, v in combinations(tried, 2):
        leads, texts = u in (first, second), u.is_text and v.is_text
        twins = headers.suggests_direction(u.title, v.title) or (
            _are_twins(u, v) and (leads or texts)
        )
        if (twins or (texts and leads)) and _share(u, v):
            if twins and (leads or not _is_attribute(u, first, second)):
                return [(u, v)]
            rivals += [(u, v)] * leads
    if rivals:  # those of the second column leave the first unexplained, so that is a close call
        return [pair for pair in rivals if pair[0] is first] or [(first, second), *rivals]
    other = next(filter(_may_be_end, tried[1:]), None)
    return (
        [(first, other)]
        if other and (other.is_text or second.key not in headers.EDGE_WORDS)
        else []
    )


def _may_be_end(column: Column) -> bool:
    return column.key not in headers.EDGE_WORDS and (
        column.is_text or column.says_id or column.index < 3
    )


def _is_attribute(column: Column, *owners: Column) -> bool:
    """Whether a column has only a few categories, or a fixed value for each name of an owner."""
    few = len(column.names) <= _MOST_CATEGORIES
    return few or any(not owner.is_key and owner.determines(column) for owner in owners)


def _are_twins(first: Column, second: Column) -> bool:
    """Whether two titles name one thing, as player_one and player_two."""
    if first.heading is None or first.key in headers.EDGE_WORDS:
        return False
    u, v = (IDENTIFIES.sub("", column.key).rstrip("0123456789") for column in (first, second))
    shared = set(headers.words_of(first.title)).intersection(headers.words_of(second.title))
    return (
        not all(map(IDENTIFIES.fullmatch, shared))
        or u[:_STEM] == v[:_STEM]
        or u[-_STEM:] == v[-_STEM:]
    )


def _are_alike(first: Column, second: Column) -> bool:
    """Whether most names of either column are in the other."""
    return 3 * len(first.names & second.names) >= 2 * max(len(first.names), len(second.names))


def _modes(ends: Ends) -> list[Ends]:
    """Under two unrelated titles, as users and films, each column may be numbered by itself."""
    first, second = pair = ends.columns
    if _are_twins(*pair) or any(c.is_text or _OF_ONE_MODE.search(c.key) for c in pair):
        return [ends]
    if first.names.isdisjoint(second.names) or headers.suggests_direction(
        first.title, second.title
    ):
        return [ends]
    # Two numberings meet in some row by chance, which the ends of an edge seldom do.
    if not first.count_loops(second):
        uses = Counter(second.cells)
        avoided = sum(uses[cell] for cell in first.cells) >= _MISSED_LOOPS * len(first.cells)
        if avoided or not (first.says_id and second.says_id):
            return [ends]
    return [
        ends._replace(two_modes=True),
        *[ends] * (_are_alike(*pair) and _share(*pair)),
    ]


def _weigh_named(profile: Profile, pair: Pair, lead: Pair) -> Ends:
    first, second = pair
    leads, shared = set(pair) == set(lead), first.shares_names(second)
    if any(PARENT.match(column.key) for column in pair) and not (leads and shared):
        return Ends(pair, 3 * POSSIBLE)  # any hierarchy has these words
    # Attributes are numbered too, so only the word for a vertex counts, as in gene1 and gene2.
    numbered = first.key[:-1] == second.key[:-1]
    if numbered and first.index and not headers.is_title(first.title):
        kinds = len(first.names | second.names) <= _MOST_CATEGORIES and first.count_loops(second)
        return Ends(pair, POSSIBLE * (1 if kinds else 3 if shared else 1 + first.is_text))
    if not shared or headers.sure_ends(profile.header) or (first.key == "start" and not leads):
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
    by_chance = False
    if not first.is_text and first.names & {"0", "1"}:  # any small number is an id
        few = 2 * len(second.names) < len(first.names)
        by_chance = (first.is_key and (first.says_id or few)) or first.count_loops(second) > 0
    return Ends(pair, SHOWN, binding=not (after_id or by_chance))
