"""Panels in rows, each under its name, with one title and one legend."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.model.arrays import Floats
from roundel.model.errors import count_of
from roundel.model.panels import PanelsData
from roundel.render.appearance.legend_keys import Key
from roundel.render.appearance.ring_text import ring_footer
from roundel.render.primitives.layers import Bounds, Layer, Scene, Text, Texts
from roundel.render.primitives.text import printable, shortened, wrapped
from roundel.render.primitives.translation import translated
from roundel.render.scene.body import Body
from roundel.render.scene.compose import room_for
from roundel.render.scene.draft import MARGIN, Subject, tell_what_is_lost
from roundel.render.scene.fitting import filling, tell_of_shrinking
from roundel.render.scene.headings import headings
from roundel.render.scene.legend import Legend
from roundel.render.scene.marks import FONT_SIZES
from roundel.render.scene.panels import natural_panel, panel_bodies, panel_subjects

COLUMNS_A_PAGE, ROWS_A_PAGE = 3, 4
ONE_ROW = 3  # so many panels stand side by side
# Rather than get narrower than this share of its natural side, or than so many font sizes, a panel
# goes to the next row.
NARROWEST, FEWEST_FONTS = 0.55, 20
# But a sheet should fit a journal's page: so many points high, or so many of its own widths.
PAGE_HEIGHT, PAGE_SHAPE = 700, 1.45
# In font sizes:
GUTTER, NAME_SIZE, NAME_LINE = 1.5, 1.25, 1.7
HEADINGS = 8.0  # about the height of a title, a legend and a footer
LONGEST_NAME = 120  # characters


def compose_sheets(panels: PanelsData, paged: bool) -> list[Scene]:
    """One sheet, or if it is `paged` as many as it takes. They are all of one size."""
    subjects, whole = panel_subjects(panels.drawings)
    look, keys = panels.drawings[0].appearance, whole.keys
    position, room = look.legend_position or "below", room_for(look)
    count, columns, width = _grid(subjects, keys if position == "right" else (), room, paged)
    bodies, side = panel_bodies(subjects, width, count)
    tell_what_is_lost(
        [(s.encoding, body) for s, body in zip(subjects, bodies, strict=True)], "--picture-width"
    )
    legend = replace(subjects[0].legend(bodies[0]), keys=keys)
    cells, cell = _named(panels.headings, bodies, legend)
    decimals = max(one.decimals(body, side) for one, body in zip(subjects, bodies, strict=True))
    sheets = []
    for first in range(0, len(cells), count):
        layers, grid, occupied = _in_rows(
            cells[first : first + count], cell, columns, count, legend.size
        )
        margin = MARGIN * legend.size
        widest, page = grid.width if room is None else room[0] - 2 * margin, grid
        if keys:
            explained, box = legend.placed(position, grid, occupied, widest)
            layers, page = layers + explained, Bounds.around(grid.corners, box.corners)
        footer, middle = _footer(subjects), (grid.left + grid.right) / 2
        titles, page = headings(
            look.title or "",
            footer,
            grid,
            middle,
            page,
            legend.size,
            legend.theme,
            max(widest, page.width),
        )
        scene = Scene(
            layers + titles,
            page.padded(margin, margin),
            legend.theme.paper,
            describe_panels(panels),
            1.0,
            decimals,
        )
        sheets.append(scene if room is None else filling(scene, room))
    tell_of_shrinking(sheets[0], look.font_size)
    return sheets


def describe_panels(panels: PanelsData) -> str:
    title = printable(panels.drawings[0].appearance.title or "")
    by = f", one for each {printable(panels.by)}" * bool(panels.by)
    return f"{title + ': ' if title else ''}{count_of(len(panels.drawings), 'panel')}{by}"


def _grid(
    subjects: Sequence[Subject],
    beside: Sequence[Key],
    room: tuple[float, float] | None,
    paged: bool,
) -> tuple[int, int, float | None]:
    """The panels on a sheet and in a row, and the width of each if the room is given."""
    count = len(subjects)
    columns = count if count <= ONE_ROW else math.ceil(math.sqrt(count))
    if paged and count > COLUMNS_A_PAGE * ROWS_A_PAGE:
        count, columns = COLUMNS_A_PAGE * ROWS_A_PAGE, COLUMNS_A_PAGE
    if room is None:
        return count, columns, None
    size = subjects[0].drawing.appearance.font_size or max(FONT_SIZES)
    across = room[0] - 2 * MARGIN * size
    if beside:
        rough = Legend(beside, size, size / 2, 1, subjects[0].encoding.theme)
        across -= rough.placed("right", Bounds(0, 0, 0, 0), np.zeros((0, 2)), math.inf)[1].right
    if room[1] == math.inf:
        least = max(NARROWEST * natural_panel(subjects), FEWEST_FONTS * size)
        most = max(min(columns, int(across / (FEWEST_FONTS * size))), 1)
        tallest = max(PAGE_HEIGHT, PAGE_SHAPE * room[0])
        on_a_page = (n for n in range(1, most) if math.ceil(count / n) * across / n <= tallest)
        columns = max(min(columns, int(across / least)), next(on_a_page, most))
        count = min(count, columns * ROWS_A_PAGE) if paged else count
    down = (room[1] - HEADINGS * size) / math.ceil(count / columns) - (NAME_LINE + GUTTER) * size
    return count, columns, max(min((across + GUTTER * size) / columns - GUTTER * size, down), size)


def _footer(subjects: Sequence[Subject]) -> list[str]:
    """What is true of every panel's rings, and the remarks on any."""
    footers = [ring_footer(subject.drawing).split(". ") for subject in subjects]
    remarks = dict.fromkeys(remark for one in subjects for remark in one.encoding.remarks)
    shared = (part for part in footers[0] if all(part in other for other in footers))
    return [". ".join(shared), ". ".join(remarks)]


def _named(
    names: Sequence[str], bodies: Sequence[Body], legend: Legend
) -> tuple[list[list[Layer]], Bounds]:
    """The layers of each panel with its name above it, and the box that holds any of them."""
    box = Bounds.around(*(body.bounds.corners for body in bodies))
    size, middle = NAME_SIZE * legend.size, (box.left + box.right) / 2
    if bodies[0].marks.shape.is_round:  # over the centre, though captions stick out on one side
        middle = 0.0
    across = 2 * min(box.right - middle, middle - box.left)
    texts = (shortened(printable(name), LONGEST_NAME) for name in names)
    lines = [wrapped(text, size, max(across, 6 * size), True) for text in texts]
    cells = []
    for body, own in zip(bodies, lines, strict=True):
        bases = box.top + legend.size * (0.75 + NAME_LINE * np.arange(len(own))[::-1])
        name = [
            Text(line, middle, base, size, legend.theme.ink, "middle", bold=True)
            for line, base in zip(own, bases.tolist(), strict=True)
        ]
        cells.append([*body.layers, Texts("panel-name", name)])
    box = box.padded(max(3 * size - across / 2, 0), 0)
    return cells, box._replace(top=box.top + legend.size * (0.2 + NAME_LINE * max(map(len, lines))))


def _in_rows(
    cells: Sequence[list[Layer]], cell: Bounds, columns: int, places: int, size: float
) -> tuple[list[Layer], Bounds, Floats]:
    """The layers, the box of a grid with so many places, and points on the panels' outlines."""
    step_x, step_y = cell.width + GUTTER * size, cell.height + GUTTER * size
    layers, occupied = [], []
    outline = np.linspace(cell.outline[:-1], cell.outline[1:], 16).reshape(-1, 2)
    for i, own in enumerate(cells):
        x, y = i % columns * step_x, -(i // columns) * step_y
        layers += [translated(layer, x, y) for layer in own]
        occupied.append(np.add(outline, (x, y)))
    right, bottom = (
        cell.right + (columns - 1) * step_x,
        cell.bottom - (places - 1) // columns * step_y,
    )
    return layers, cell._replace(right=right, bottom=bottom), np.vstack(occupied)
