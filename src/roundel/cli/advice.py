"""What to try next, for the last lines of the summary of `roundel draw`."""

import shlex
from collections import Counter

from roundel.api.bundles import MOST_EDGES, MOST_VERTICES
from roundel.columns.default_names import NAMING
from roundel.columns.values import as_number, is_blank, names_in
from roundel.model.connectivity import components, neighbours_in
from roundel.model.drawing import DrawingData
from roundel.model.graph import IndexedGraph
from roundel.rings.roots import FITS_THE_BAND

# With this many crossings, and one for every other edge, rings turn into a grey smear.
CROWDED_CROSSINGS = 1_000
DENSE = 2  # edges for each vertex
FEWEST_TO_COLOUR = 20  # vertices; fewer are taken in at a glance
MOST_GROUPS = 8  # that colours tell apart
FEWEST_TO_PART, MOST_COMPONENT_PANELS = 100, 6  # vertices; and panels that a sheet shows well


def what_to_try(
    drawing: DrawingData,
    effort: str,
    fewest_rings: bool,
    binned: bool = False,
    chose_rings: bool = False,
) -> list[str]:
    """A few lines. Each flag in them can be added to the command that made the drawing."""
    if fewest_rings:
        return _for_colour(drawing, is_crowded=False)
    if drawing.style == "bundled":
        return []
    if not chose_rings and _suits_bundles(drawing):
        return ["To show the groups and the links between them, try --style bundled."]
    crossings = drawing.report.crossings
    is_crowded = crossings >= max(CROWDED_CROSSINGS, len(drawing.geometry.edges) / 2)
    lines, on_scale = [], drawing.geometry.axis is not None
    filters = " or --keep-edges" * any(link.attributes for link in drawing.network.links)
    if binned and drawing.style in ("auto", "straight"):
        lines.append("To put each vertex at its own value, try --scale auto in place of bins.")
    if is_crowded and on_scale:
        lines.append(f"Too crowded to read well. Try drawing less with --max-hops{filters}.")
    elif is_crowded and drawing.style != "zones":
        lines.append(
            "Too crowded to read well. Try --style zones, which spreads each ring into a band, "
            f"or draw less with --max-hops{filters}."
        )
    elif crossings and drawing.style == "auto" and not on_scale and _could_be_plane(drawing):
        lines.append("The graph is planar: --style planar removes all crossings, with detours.")
    elif crossings and drawing.style in ("straight", "spiral") and not on_scale:
        lines.append("For fewer crossings, try --style auto, which leads edges round them.")
    elif crossings and not is_crowded and effort != "thorough":
        lines.append("For fewer crossings, try --effort thorough or another --seed.")
    if not chose_rings and not drawing.geometry.pinned:
        lines += _for_components(drawing.network.simple)
    return lines + _for_colour(drawing, is_crowded)


def _for_components(graph: IndexedGraph) -> list[str]:
    """Panels, if several components are worth a picture of their own."""
    sizes = [len(part) for part in components(neighbours_in(graph))]
    shown = min(sum(size > FITS_THE_BAND for size in sizes), MOST_COMPONENT_PANELS)
    if shown < 2 or graph.n < FEWEST_TO_PART:
        return []
    if len(sizes) <= MOST_COMPONENT_PANELS:
        return ["To see each component by itself, try --panels component."]
    flags = f"--panels component --keep-vertices 'component<={shown}'"
    return [f"To see the {shown} largest components by themselves, try {flags}."]


def _suits_bundles(drawing: DrawingData) -> bool:
    """Whether there are sectors, and so many edges that most cross, but not too many to bundle."""
    count, edges = len(drawing.geometry.points), len(drawing.geometry.edges)
    dense = edges >= DENSE * count and drawing.report.crossings >= edges / 2
    return (
        bool(drawing.geometry.wedges) and dense and count <= MOST_VERTICES and edges <= MOST_EDGES
    )


def _could_be_plane(drawing: DrawingData) -> bool:
    """Whether the style `planar` takes this graph and the way that it is placed."""
    from roundel.layouts.plane import MOST_PLANE_EDGES
    from roundel.planar.embedding import rotation_if_planar

    geometry = drawing.geometry
    if len(geometry.edges) > MOST_PLANE_EDGES or geometry.sweep or geometry.pinned:
        return False
    graph = IndexedGraph(tuple(drawing.network.vertices), geometry.edges)
    return rotation_if_planar(graph) is not None


def _for_colour(drawing: DrawingData, is_crowded: bool) -> list[str]:
    from roundel.render.appearance.obvious import with_obvious_columns
    from roundel.render.appearance.repeats import scales_in

    if drawing.geometry.wedges or len(drawing.network.vertices) < FEWEST_TO_COLOUR:
        return []
    if with_obvious_columns(drawing).appearance.color is not None:
        return []
    column = _grouping(drawing)
    if column is None and is_crowded and "communities" not in scales_in(drawing):
        column = "community"
    return [f"To show groups, try --color {shlex.quote(column)}."] if column else []


def _grouping(drawing: DrawingData) -> str | None:
    """The first attribute that sorts most vertices into a few groups, other than the rings."""
    attributes = drawing.network.attributes
    for name in names_in(attributes):
        if not (isinstance(name, str) and name.isprintable() and name[:1].isalnum()):
            continue
        if name.casefold() in (*NAMING, "shape", "style", drawing.ring_title.casefold()):
            continue
        values = (own.get(name) for own in attributes)
        groups = Counter(v for v in values if isinstance(v, str) and not is_blank(v))
        few = 2 <= len(groups) <= MOST_GROUPS and 2 * groups.total() > len(attributes)
        if few and any(as_number(group) is None for group in groups):
            return name
    return None
