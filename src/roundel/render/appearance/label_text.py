"""What labels say, line by line."""

from collections.abc import Sequence
from unicodedata import east_asian_width

import numpy as np

from roundel.columns.lookup import edge_values
from roundel.columns.names import shown_names
from roundel.model.appearance import Appearance
from roundel.model.arrays import Floats, Ints
from roundel.model.drawing import Network
from roundel.model.errors import count_of
from roundel.model.notes import note
from roundel.model.text import stable_text
from roundel.render.appearance.abbreviation import (
    with_short_hashes,
    with_titles_only,
    without_shared_ends,
)
from roundel.render.appearance.legend_keys import has_remarks
from roundel.render.appearance.shortening import shortest_distinct
from roundel.render.appearance.wrapping import (
    LONGEST_LABEL,
    MOST_OWN_LINES,
    USUAL_WIDTH,
    cut_short,
    own_lines,
    wrap,
)
from roundel.render.primitives.text import USUAL_ADVANCE

EDGE_DIGITS = 6  # of a float; a computed weight has 17


def vertex_labels(network: Network, look: Appearance, alone: bool) -> tuple[list[str], list[str]]:
    """Each vertex's label, empty where it has none, and remarks on what they leave out.

    Unless the picture stands `alone`, what its names share stays: another panel's may differ.
    """
    names, remarks = _label_names(network, look, alone)
    for v, side in look.label_side or ():
        names[v] = "" if side == "none" else names[v]
    return _set_in_lines(names, look.label_width), remarks


def edge_labels(network: Network, look: Appearance) -> list[str]:
    """Each link's label; none at all without `edge_label`."""
    if look.edge_label is None:
        return []
    values = edge_values(network, look.edge_label, "edge_label")
    return _set_in_lines(list(map(_edge_text, values)), look.label_width)


def label_room(network: Network, look: Appearance) -> tuple[Ints, Floats]:
    """The lines of each vertex's label, and about how long the longest is in font sizes."""
    texts = [t.splitlines() for t in _broken(_label_names(network, look)[0], look.label_width)[0]]
    longest = np.array([max(map(_columns, lines), default=0) for lines in texts])
    return np.array(list(map(len, texts)), dtype=np.int64), USUAL_ADVANCE * longest


def _columns(line: str) -> int:
    """An ideograph is as wide as two letters."""
    return len(line) + (0 if line.isascii() else sum(east_asian_width(c) in "WF" for c in line))


def _label_names(
    network: Network, look: Appearance, alone: bool = True
) -> tuple[list[str], list[str]]:
    """They are abbreviated only if the user has said nothing of labels."""
    if look.label is False:
        return [""] * len(network.vertices), []
    names = shown_names(network, look.label)
    if look.label is not True or look.label_width is not None:
        return names, []
    names = with_short_hashes(names)
    if not (has_remarks(look) and alone):
        return names, []
    titles, of_records = with_titles_only(names)
    short, of_ends = without_shared_ends(titles)
    short, of_length = shortest_distinct(short)
    return short, of_records + (of_length or of_ends)


def _edge_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:.{EDGE_DIGITS}g}"
    return "" if value is None else stable_text(value)


def _set_in_lines(names: Sequence[str], width: int | None) -> list[str]:
    texts, cut = _broken(names, width)
    if cut:
        most = f"{LONGEST_LABEL} characters and {MOST_OWN_LINES} lines"
        note(f"Cut {count_of(cut, 'label')} to {most}.")
    return texts


def _broken(names: Sequence[str], width: int | None) -> tuple[list[str], int]:
    """The names in lines, and how many had to be cut short."""
    texts, cut = list(names), 0
    for i, name in enumerate(names):
        if len(name) > USUAL_WIDTH or not (
            name.isascii() and name.isalnum()
        ):  # else it is one word
            full = own_lines(name)
            cut += cut_short(full) != full
            texts[i] = wrap(cut_short(full), width)
    return texts, cut
