"""Which attribute names the vertices, if the user has chosen none."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from roundel.columns.lookup import vertices_of
from roundel.columns.values import as_number, as_spelt, is_blank, names_in
from roundel.model.drawing import Network
from roundel.model.graph import Graph
from roundel.model.text import stable_text

NAMING = ("label", "name")  # the attributes that name a vertex, the better first
# Other attributes, in lower case and without what parts their words: those of a person's name,
# and those that may stand in for serial numbers.
FIRST_NAMES = ("firstname", "givenname", "forename")
LAST_NAMES = ("lastname", "familyname", "surname")
_OTHER_NAMING = re.compile(
    r".*(node|vertex)label.*|(node|display|short|full|common|gene)name|genesymbol"
)
FEWEST_ALIKE = 5  # fewer vertices may share a name by chance
PLACEHOLDER = 0.9  # a name that this share of the vertices have says nothing
_WORDS = re.compile(r"\D{3,}")
_QUOTED = re.compile(r"'[^']+'|\"[^\"]+\"")


def default_names(owner: Graph | Network) -> list[Any]:
    """Each vertex's label, else name, else id; but what tells them apart beats what does not."""
    vertices, attributes = vertices_of(owner)
    present, names = names_in(attributes), list(vertices)
    spelt = {re.sub(r"[\s_.-]", "", key.lower()): key for key in present if isinstance(key, str)}
    label, name = (as_spelt(key, present) for key in NAMING)
    first, last = (
        next((spelt[key] for key in keys if key in spelt), None)
        for keys in (FIRST_NAMES, LAST_NAMES)
    )

    def column(key: str) -> list[Any]:
        return [own.get(key) for own in attributes]

    if first and last:  # they stand in for ids that are numbers or codes
        full = map(_full_name, column(first), column(last))
        names = [
            new if new and re.search(r"\d", stable_text(old)) else old
            for old, new in zip(names, full, strict=True)
        ]
    if name in present:
        own = [*map(_full_name, column(name), column(last))] if last and not first else column(name)
        names = _overlaid(names, own)
    if label in present:
        names = _overlaid(names, column(label))
    others = [spelt[key] for key in spelt if _OTHER_NAMING.fullmatch(key)]
    if others and _are_numbers(names):
        found = (_overlaid(names, column(key)) for key in others)
        better = (new for new in found if _tell_apart(new) and not _are_numbers(new))
        names = min(better, key=lambda new: sum(len(stable_text(x)) for x in new), default=names)
    if all(isinstance(one, str) and _QUOTED.fullmatch(one) for one in names):
        return [str(one)[1:-1] for one in names]
    return names


def _full_name(first: object, last: object) -> str:
    given, family = ("" if is_blank(part) else stable_text(part) for part in (first, last))
    is_full = f" {family.casefold()} " in f" {given.casefold().replace(',', ' ')} "
    return given if is_full else f"{given} {family}".strip()


def _overlaid(names: list[Any], values: Sequence[Any]) -> list[Any]:
    """The values, and the names where those are blank; or the names alone, if they say more.

    Values that repeat, as the elements of a molecule do, still say more than numbers or codes.
    """
    new = [old if is_blank(value) else value for old, value in zip(names, values, strict=True)]
    if _tell_apart(new) or not _tell_apart(names):
        return new
    is_placeholder = max(Counter(map(stable_text, new)).values()) >= PLACEHOLDER * len(new)
    worded = sum(bool(_WORDS.fullmatch(stable_text(name))) for name in names)
    return names if is_placeholder or 2 * worded > len(names) else new


def _are_numbers(names: Sequence[Any]) -> bool:
    return 2 * sum(as_number(name) is not None for name in names) > len(names)


def _tell_apart(names: Sequence[Any]) -> bool:
    return len(names) < FEWEST_ALIKE or 2 * len(set(map(stable_text, names))) > len(names)
