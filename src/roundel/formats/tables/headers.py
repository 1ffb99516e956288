"""The words by which headers are known. All are in the form that `header_key` gives."""

import re
from collections.abc import Sequence
from itertools import product

from roundel.formats.parent_columns import PARENT
from roundel.formats.tables.table import HEADER_REACH, header_key


def _pairs(text: str) -> list[list[str]]:
    return [pair.split(":") for pair in text.split()]


ARROWS = {"->": True, "-->": True, "→": True, "--": False}  # whether each has a direction
# A row with one of these pairs is a header, wherever it stands near the top.
_SURE_PAIRS = _pairs(
    "source:target from:to src:dst src:dest src:tgt src:trg source:destination source:dest "
    "origin:destination origin:dest quelle:ziel von:nach source:cible origen:destino"
)
# These may also be the names of two vertices. The first kind suggests a direction.
_ARROW_PAIRS = _pairs(
    "tail:head start:end sender:receiver sender:recipient caller:callee citing:cited bait:prey "
    "regulator:target tf:target mirna:target mirna:targetgene tf:targetgene kinase:substrate "
    "predator:prey resource:consumer exporter:importer supplier:customer follower:followee"
)
_LIKELY_PAIRS = _pairs("parent:child") + _ARROW_PAIRS
_LIKELY_PAIRS += _pairs(
    "ego:alter subject:object drug:target ligand:receptor enzyme:substrate host:parasite "
    "plant:pollinator home:away manager:employee parent:id parent:name manager:id "
    "manager:name reportsto:id reportsto:name"
)
_MORE_ARROWS = _pairs(
    "lender:borrower winner:loser payer:payee donor:recipient buyer:seller seller:buyer "
    "mentor:mentee follower:followed cause:effect predecessor:successor upstream:downstream "
    "package:dependency input:output departure:arrival head:tail"
)
_DIRECTED_PAIRS = _SURE_PAIRS + _ARROW_PAIRS + _MORE_ARROWS
_IDS = ("id", "nodeid", "vertexid")
ID_WORDS = (*_IDS, "node", "vertex", "key", "name", "sharedname", "label")
_COLUMN_WORDS = frozenset(
    {word for pair in _SURE_PAIRS + _LIKELY_PAIRS for word in pair}
    | {*ID_WORDS, "weight", "value", "score", "count", "type", "kind", "relation", "interaction"}
    | {"person", "friend", "user", "follower", "author", "paper", "gene", "protein", "package"}
    | {"dependency", "actor", "movie", "member", "group", "boss", "supervisor", "item", "category"}
    | {"friends", "disease", "pathway", "species", "coauthor", "player", "team"}
    | {"course", "student", "station", "company", "character", "artist", "word", "task", "husband"}
)
# Columns that number the rows, and columns that describe an edge.
COUNTER_WORDS = ("", "id", "edge", "edgeid", "index", "unnamed0", "no", "row", "suid")
EDGE_WORDS = frozenset(
    {"type", "kind", "relation", "relationship", "interaction", "label", "role", "via", "reason"}
    | {"comment", "comments", "note", "notes", "description", "text", "message", "subject", "url"}
    | {"id", "edge", "edgeid", "date", "time", "when", "event", "action", "evidence", "reference"}
)
SAYS_SEVERAL = re.compile(r"(choice|friend|nomination|neighbou?r|dependencie|contact|alter)s")
ACCESSION = "accession"  # the attribute that holds a database's id, where symbols are the names
# Columns that measure or classify. Their values overlap by chance, and say nothing of edges.
CLASSIFIES = re.compile(r"(group|dept|department|class|type|role|cat|category|tag|order)(id|no)?")
_DESCRIBES = re.compile(
    r"(score|weight|value|count|age|rating|lat|lon|latitude|longitude|degree|(start|end)?(date|time|year)"
    r"|month|day|week|wave|season|round|game|amount|price|size|total|sex|gender|grade|ring|tier"
    r"|layer|level|depth|rank|close|closeness|choice|option|answer|phone|address|note|colou?r|lft"
    r"|rgt|min|max|sales|units|quantity|qty|cost|profit|revenue|population|reads|abundance"
    rf"|frequency|length|timestamp|datetime|episode|duration|distance|days|hours|minutes|credits)(id|no)?|{CLASSIFIES.pattern}"
)
_INFIX = re.compile(r"(?<=\D)([123])(id|name|no|number)$")  # user1_id pairs as user_id1 does
_AFFIX = re.compile(r"^(node|vertex)(?=.)|(?<=.)(nodeid|nodename|node|vertex|id|name|label)$")
_WORD = re.compile(r"[A-Z]?[a-z]+|[^\W\d_]+")
_LONGEST_HEADER = 100


def sure_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """The columns of source and target, if the row names them beyond doubt."""
    return _find(row, _SURE_PAIRS)


def likely_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """The same for names that vertices might have too, such as gene1 and gene2."""
    return min(named_pairs(row), key=max, default=None)  # what describes the ends comes after them


def named_pairs(row: Sequence[str], reach: int = HEADER_REACH) -> list[tuple[int, int]]:
    """Columns that are titled as a pair: gene1 and gene2, bait and prey, from_stop and to_stop."""
    pairs = [pair for stem, pair in paired_columns(row).items() if not describes(stem)]
    place = _places(keys := [header_key(cell[:_LONGEST_HEADER]) for cell in row])
    # An arc runs from its tail, but a knowledge graph's triple from its head.
    triple = [["head", "tail"]] * any(key.startswith(("rel", "predicate")) for key in keys)
    pairs += filter(None, [_find(row, triple + _LIKELY_PAIRS)])
    for (i, key), (tail, head) in product(enumerate(keys[:reach]), _DIRECTED_PAIRS):
        j = place.get(key.replace(tail, head, 1), i)
        if tail in key and j != i and not describes(row[i]):
            pairs.append((i, j) if i < j or [tail, head] in _SURE_PAIRS else (j, i))
    return pairs


def is_title(cell: str) -> bool:
    """Whether a cell has a word that is usual in headers."""
    last, key = words_of(cell)[-1:], header_key(cell[:_LONGEST_HEADER])
    return describes(cell) or not _COLUMN_WORDS.isdisjoint([key, *last]) or bool(PARENT.match(key))


def describes(title: str) -> bool:
    """Whether a column's first or last word says that it holds a measure or a category."""
    words = words_of(title)
    return any(map(_DESCRIBES.fullmatch, [header_key(title), *words[:1], *words[-1:]]))


def words_of(title: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(title[:_LONGEST_HEADER])]


def suggests_direction(source: str, target: str) -> bool:
    """Whether the titles of an edge's ends tell where it starts and where it ends."""
    tails, heads = zip(*_DIRECTED_PAIRS, strict=True)
    return bool(_find([source, target], _DIRECTED_PAIRS)) or all(
        any(word == role or (len(role) > 5 and word.startswith(role)) for word, role in found)
        for found in (product(words_of(source), tails), product(words_of(target), heads))
    )


def paired_columns(row: Sequence[str]) -> dict[str, tuple[int, int]]:
    """The columns that end in 1 and 2, or A and B, by what comes before that."""
    keys = [_INFIX.sub(r"\2\1", header_key(cell[:_LONGEST_HEADER])) for cell in row]
    place, pairs = _places(keys), dict[str, tuple[int, int]]()
    for i, key in enumerate(keys):
        for first, second in ("12", "ab"):
            # One letter and a digit, as in v1 or E1, is mostly a vertex or a matrix's column.
            stem = key.removesuffix(first)
            numbered = stem != key and len(stem) > 1 and stem.isalpha()
            if numbered and stem + second in place and not {stem + "3", stem + "c"} & place.keys():
                pairs.setdefault(stem, (i, place[stem + second]))
    return pairs


def is_known_header(row: Sequence[str]) -> bool:
    """Whether a row has the look of the header of an edge list or a vertex table."""
    return bool(row[1:] and (sure_ends(row) or likely_ends(row) or header_key(row[0]) in _IDS))


def _find(row: Sequence[str], pairs: list[list[str]]) -> tuple[int, int] | None:
    keys = [header_key(cell[:_LONGEST_HEADER]) for cell in row]
    for place in (_places(keys), _places([_AFFIX.sub("", key, count=1) for key in keys])):
        for first, second in pairs:
            if first in place and second in place:
                return place[first], place[second]
    return None


def _places(keys: list[str]) -> dict[str, int]:
    return {key: i for i, key in reversed(list(enumerate(keys)))}
