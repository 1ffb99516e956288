"""Tables that hold several networks, such as one for each respondent of a survey."""

import re
import shlex
from collections.abc import Hashable, Iterable, Sequence

from roundel.formats.filters import Filter
from roundel.formats.parsed import Parsed
from roundel.formats.readings import Choice, Doubt
from roundel.formats.tables.profile import Column
from roundel.formats.tables.table import header_key
from roundel.model.errors import quote
from roundel.model.notes import OfOneGraph, note

_NUMBERED = "(id|uuid|no|nr|num|number|code)"
_EGO = re.compile(rf"(networkcanvas)?ego({_NUMBERED}|name)?")
_NETWORK = re.compile(
    rf"{_EGO.pattern}|(network|net|graph){_NUMBERED}|(respondent|participant){_NUMBERED}?"
)
# These may also be kinds of ties among the same people.
_SETTING = re.compile(
    rf"network|graph|(classroom|school|village){_NUMBERED}?|(class|case){_NUMBERED}"
)


def network_column(header: Iterable[str]) -> str | None:
    """The column that tells to which network a row belongs."""
    names = list(header)
    found = (n for word in (_NETWORK, _SETTING) for n in names if word.fullmatch(header_key(n)))
    return next(found, None)


def numbers_networks(column: str) -> bool:
    """Whether a column tells apart the networks of egos or the like, which share no vertex."""
    return _NETWORK.fullmatch(header_key(column)) is not None


def typed_test(column: str, value: object) -> str:
    """A test as it is typed in a shell."""
    return shlex.quote(" ".join(f"{column}={value}".splitlines()))


def require_one_network(parsed: Parsed, header: Sequence[str], plain: bool, keep: Filter) -> None:
    """Refuse to lay networks over each other whose vertices only share their names.

    `keep` holds the tests of the vertices, which may show the network that is meant.
    """
    if (column := network_column(header)) is None:
        return
    edges = [(u, v, own[column]) for u, v, own in parsed.edges if column in own]
    networks = dict.fromkeys(network for _, _, network in edges)
    if len(networks) < 2 or any(all(str(e[2]) == e[end] for e in edges) for end in (0, 1)):
        return
    home: dict[Hashable, object] = {}
    shared = [v for *ends, network in edges for v in ends if home.setdefault(v, network) != network]
    if not shared and not numbers_networks(column):
        return
    said = f"{parsed.name} holds {len(networks):,} networks, told apart by {quote(column)}"
    choice = f"--keep-edges {typed_test(column, keep.wanted(column) or next(iter(networks)))}"
    numbered = numbers_networks(column) and all(str(vertex).isdigit() for vertex in shared)
    if shared and not plain and (numbered or _EGO.fullmatch(header_key(column))):
        error = Doubt(
            f"{said}, and {quote(shared[0])} names a vertex in several. Choose one, as with "
            f"{choice}. If equal names are one vertex, name the ends with --source and --target."
        )
        tests = {f"the network {quote(one)}": [f"{column}={one}"] for one in networks}
        error.choices = tuple(Choice(text, {"keep_edges": test}) for text, test in tests.items())
        raise error
    how = "equal names were read as one vertex" if shared else "all were read"
    note(OfOneGraph(f"{said}; {how}. For one network, use {choice}."))


def refuse_alters_as_edges(egos: Column, alters: Column) -> None:
    """Where each ego's alters are numbered from 1, alter 1 is not ego 1, unless all rate all."""
    if not _EGO.fullmatch(egos.key) or len(egos.cells) == len(egos.names | alters.names) ** 2:
        return
    firsts = {ego for ego, alter in zip(egos.cells, alters.cells, strict=True) if alter == "1"}
    if "1" in firsts and firsts == egos.names:
        raise egos.body.error(
            0,
            "each ego's alters are numbered anew, so this is a table of vertices. Give it to "
            f"--nodes, with --keep-vertices {typed_test(egos.title, egos.cells[0])}. If it lists "
            "edges, name the ends with --source and --target.",
        )
