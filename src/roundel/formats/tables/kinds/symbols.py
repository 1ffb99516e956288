"""Edge lists that give each end a database's number and a symbol, as BioGRID and STRING do."""

import re
from collections import Counter

from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Parsed
from roundel.formats.readings import DECLARED, Reading
from roundel.formats.tables.edge_columns import EdgeColumns
from roundel.formats.tables.edge_list import read_edges
from roundel.formats.tables.headers import ACCESSION, paired_columns
from roundel.formats.tables.profile import Profile
from roundel.formats.values import is_missing
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

_SYMBOL = re.compile(r"symbol|preferredname|genename")
_NUMBER = re.compile(r"entrez|^interactor$|id(interactor)?$")


def recognise(profile: Profile, options: ReadOptions) -> Reading | None:
    header, body, pairs = profile.header, profile.body, paired_columns(profile.header)
    symbols = next((pair for stem, pair in pairs.items() if _SYMBOL.search(stem)), None)
    first = next(iter(pairs), "")
    if symbols is None or pairs[first] == symbols or not _NUMBER.search(first):
        return None

    def build() -> Parsed:
        numbers = pairs.get("biogrididinteractor", pairs[first])  # not every gene has Entrez's
        sides = zip(numbers, symbols, pairs.get("systematicnameinteractor", numbers), strict=True)
        ends = [[*map(_gene, *map(body.column, side))] for side in sides]
        symbol_of = dict(reversed(ends[0] + ends[1]))
        uses = Counter(symbol_of.values())
        name_of = {n: s if uses[s] == 1 or n == s else f"{s} ({n})" for n, s in symbol_of.items()}
        note(
            f"{body.name}: vertices are named by {quote(header[symbols[0]])} and "
            f"{quote(header[symbols[1]])}. Choose other columns with --source and --target."
        )
        if shared := name_some(sorted(symbol for symbol, count in uses.items() if count > 1)):
            note(f"{body.name}: several vertices share {shared}, so each got its number.")
        named = {i: [name_of[n] for n, _ in side] for i, side in zip(symbols, ends, strict=True)}
        parsed = read_edges(EdgeColumns(header, body.with_columns(named), *symbols), options)
        for names, other in zip(named.values(), pairs[first], strict=True):
            for name, accession in zip(names, body.column(other), strict=True):
                if name in parsed.vertices and not is_missing(accession):
                    parsed.vertices[name][ACCESSION] = accession
        return parsed

    structure = [*pairs[first], *symbols]
    return Reading("edges between symbols", structure, DECLARED, build, binding=True)


def _gene(*cells: str) -> tuple[str, str]:
    """A number and a symbol, where BioGRID may have dashes. There are genes called NA and nan."""
    number, symbol, other = ("" if cell == "-" else cell for cell in cells)
    return number or symbol or other, symbol or other or number
