"""The words by which headers are known. All are in the form that `header_key` gives."""

import re
from collections.abc import Sequence

from roundel.formats.tables.table import header_key

# A row with one of these pairs is a header, wherever it stands near the top.
_SURE_PAIRS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("quelle", "ziel"),
    ("von", "nach"),
    ("source", "cible"),
    ("origen", "destino"),
)
# These may also be the names of two vertices.
_LIKELY_PAIRS = (
    ("parent", "child"),
    ("tail", "head"),
    ("start", "end"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("subject", "object"),
    ("caller", "callee"),
    ("citing", "cited"),
    ("bait", "prey"),
    ("regulator", "target"),
    ("tf", "target"),
    ("drug", "target"),
    ("mirna", "target"),
    ("mirna", "targetgene"),
    ("tf", "targetgene"),
    ("ligand", "receptor"),
    ("kinase", "substrate"),
    ("enzyme", "substrate"),
    ("predator", "prey"),
    ("resource", "consumer"),
    ("host", "parasite"),
    ("plant", "pollinator"),
    ("exporter", "importer"),
    ("supplier", "customer"),
    ("follower", "followee"),
    ("manager", "employee"),
    ("parent", "id"),
    ("parent", "name"),
    ("manager", "id"),
    ("manager", "name"),
    ("reportsto", "id"),
    ("reportsto", "name"),
)
ID_WORDS = ("id", "nodeid", "vertexid", "node", "vertex", "key", "name", "sharedname", "label")
COLUMN_WORDS = frozenset(
    {word for pair in _SURE_PAIRS + _LIKELY_PAIRS for word in pair}
    | {*ID_WORDS, "weight", "value", "score", "count", "type", "kind", "relation", "interaction"}
    | {"person", "friend", "user", "follower", "author", "paper", "gene", "protein", "package"}
    | {"dependency", "actor", "movie", "member", "group", "boss", "supervisor", "item", "category"}
    | {"friends", "disease", "pathway", "species", "coauthor"}
)
_AFFIX = re.compile(r"^(node|vertex)(?=.)|(?<=.)(nodeid|nodename|node|vertex|id|name|label)$")
_LONGEST_HEADER = 100


def sure_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """The columns of source and target, if the row names them beyond doubt."""
    return _find(row, _SURE_PAIRS)


def likely_ends(row: Sequence[str]) -> tuple[int, int] | None:
    """The same for names that vertices might have too, such as gene1 and gene2."""
    keys = [header_key(cell[:_LONGEST_HEADER]) for cell in row]
    place = _places(keys)
    for i, key in enumerate(keys):
        for first, second in ("12", "ab"):
            # One letter and a digit, as in v1 or E1, is mostly a vertex or a matrix's column.
            stem = key.removesuffix(first)
            numbered = stem != key and len(stem) > 1 and stem.isalpha()
            if numbered and stem + second in place and not {stem + "3", stem + "c"} & place.keys():
                return i, place[stem + second]
    return _find(row, _LIKELY_PAIRS)


def is_known_header(row: Sequence[str]) -> bool:
    """Whether a row has the look of the header of an edge list or a vertex table."""
    if len(row) < 2:
        return False
    return bool(sure_ends(row) or likely_ends(row)) or header_key(row[0]) in ID_WORDS[:3]


def _find(row: Sequence[str], pairs: Sequence[tuple[str, str]]) -> tuple[int, int] | None:
    keys = [header_key(cell[:_LONGEST_HEADER]) for cell in row]
    for place in (_places(keys), _places([_AFFIX.sub("", key, count=1) for key in keys])):
        for first, second in pairs:
            if first in place and second in place:
                return place[first], place[second]
    return None


def _places(keys: list[str]) -> dict[str, int]:
    return {key: i for i, key in reversed(list(enumerate(keys)))}
