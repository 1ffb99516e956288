"""The keys of JSON objects, which every tool spells in its own way, and what they say."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice
from typing import Any

from roundel.formats.parent_columns import IDENTIFIES, PARENT, names_a_parent
from roundel.formats.tables.headers import describes, sure_ends, words_of
from roundel.formats.tables.table import header_key

plain = lru_cache(maxsize=1024)(header_key)  # the same for parentId and "Parent ID"
# All words are given as `plain` spells them.
VERTEX_LISTS = ("nodes", "vertices", "nodedataarray")
EDGE_LISTS = ("links", "edges", "connections", "relationships", "linkdataarray")
IDS, NAMES = ("id", "key"), ("name", "label")
NAMING = IDS + NAMES
CHILDREN = ("children", "subordinates", "directreports")
NEEDS = ("dependencies", "dependson", "deps", "requires", "require", "requirements", "imports")
NESTED = ("data", "attributes", "metadata", "properties")  # where tools keep the user's values
UP = re.compile(r"(father|mother|parent\d)(id)?|pid|(built|derived|evolves|inherits)from")
DOWN = re.compile(rf"({'|'.join(CHILDREN)}|child|reports)(ids?)?")
NEEDED = re.compile(rf"\w*({'|'.join(NEEDS)})|needs|(prereq|requir|depend(?!ent))\w*(?<!by|or)")
BACKWARD = re.compile(r"\w+by|callers|dependents|(in|incoming|prev\w*|from|pred\w*)(ids?|nodes)?")
PLACES = re.compile(r"^pos|coord|locat|point|rgb|bound|range|^dim|offset|cent(er|re)|^[xyz]+$")
_LINKS = re.compile(
    r"(link|edge|connect|neighbo|adjacen|friend|follow|relat|call|unlock|target|dest|succ|next"
    r"|spouse|partner|refer|cit[ea]|node|vert|exit|lead|out|(ex|in)ternal)\w*|to|refs?|"
)
_TITLES = ("name|label", "text|title|caption", r"\w*(?<!file)(?<!class)(name|label|title)", "topic")
_ENDS = ("source target", "from to", "startnode endnode", "sub obj", "parent child")
_MOST_FIELDS = 200  # an object with more keys files things under their names
_WORD = re.compile(r"[\w -]{,40}")  # any other key is a name under which something is filed


def key_of(record: Any, names: tuple[str, ...]) -> str | None:
    """The first of these keys that an object has, as it spells it."""
    return _first_of(names, *record) if isinstance(record, dict) else None


@lru_cache(maxsize=256)  # records mostly have the same keys
def _first_of(names: tuple[str, ...], *keys: str) -> str | None:
    spelt = {plain(key): key for key in reversed(keys[:_MOST_FIELDS])}
    return next((n if n in keys else spelt[n] for n in names if n in spelt or n in keys), None)


def member(record: Any, *names: str) -> Any:
    return record[key] if (key := key_of(record, names)) else None


def says_directed(document: Any, default: bool = False) -> bool:
    said = member(document, "directed", "isdirected")
    if said is None:
        return default or member(member(document, "options"), "type") == "directed"
    return said in (True, "true")


def ends_of(record: Any) -> tuple[str, ...] | None:
    """The keys under which an object, or else its nested values, has the ends of an edge."""
    if not isinstance(record, dict):
        return None
    nested = (record[name] for name in NESTED if isinstance(record.get(name), dict))
    return _ends_among(*record) or _ends_among(*next(nested, ()))


@lru_cache(maxsize=256)
def _ends_among(*keys: str) -> tuple[str, ...] | None:
    pairs = ([_first_of((name,), *keys) or "" for name in pair.split()] for pair in _ENDS)
    said = next((pair for pair in pairs if all(pair)), None)
    return tuple(said or (keys[i] for i in sure_ends(keys[:_MOST_FIELDS]) or ())) or None


@lru_cache(maxsize=256)
def title_among(*keys: str) -> str | None:
    """The key that says what a record is called, such as "title" or "Unit name"."""
    words = [k for k in keys[:_MOST_FIELDS] if _WORD.fullmatch(k) and not PARENT.match(plain(k))]
    return next((k for title in _TITLES for k in words if re.fullmatch(title, plain(k))), None)


def parent_among(keys: Iterable[str]) -> str | None:
    words = filter(_WORD.fullmatch, islice(keys, _MOST_FIELDS))
    return next((key for key in words if names_a_parent(plain(key))), None)


def leads_up(key: str) -> bool:
    return bool(UP.fullmatch(plain(key)) or parent_among([key]))


def refers(key: str) -> bool:
    """Whether a key says that it holds references."""
    said = any(pattern.fullmatch(plain(key)) for pattern in (DOWN, NEEDED, BACKWARD))
    words = [word for word in words_of(key) if not IDENTIFIES.fullmatch(word)] or [plain(key)]
    return said or leads_up(key) or any(map(_LINKS.fullmatch, (words[0], words[-1])))


def measures(key: str) -> bool:
    """Whether a key, such as "tags" or "required_level", holds categories or quantities."""
    said = describes(key) or describes(key.removesuffix("s")) or PLACES.search(plain(key))
    return bool(said) and not parent_among([key])
