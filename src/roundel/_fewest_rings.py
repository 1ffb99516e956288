"""Drawing a planar graph without crossings on as few rings as possible."""

from collections.abc import Hashable, Iterable
from importlib import import_module
from typing import Unpack

from roundel._draw import check_effort, check_seed
from roundel._drawing import Drawing
from roundel._progress import progress_bar
from roundel.geometry.measure import measure
from roundel.layouts.task import EFFORTS, Effort
from roundel.model.appearance import AppearanceOptions
from roundel.model.drawing import DrawingData, snapshot
from roundel.model.errors import require_choice
from roundel.model.graph import Graph, index_graph
from roundel.model.notes import collect_notes
from roundel.planar.user_embedding import UserEmbedding, choose_embedding
from roundel.render.choices import choose_appearance


def draw_fewest_rings(
    G: Graph,
    style: str = "straight",
    *,
    embedding: UserEmbedding | None = None,
    outer_face: Iterable[Hashable] | None = None,
    seed: int = 0,
    effort: Effort = "normal",
    progress: bool | None = None,
    **appearance: Unpack[AppearanceOptions],
) -> Drawing:
    """Draw a planar graph with straight edges and no crossing, on as few rings as possible."""
    graph = index_graph(G)
    network = snapshot(G, graph)
    require_choice("style", style, ("straight", "two-curves"))
    seed, work = check_seed(seed), EFFORTS[check_effort(effort)]
    with collect_notes() as notes, progress_bar(progress):
        look = choose_appearance(network, appearance)
        plane = choose_embedding(graph, embedding, outer_face)
        if style == "two-curves":
            geometry = import_module("roundel.layouts.two_curves").draw_two_curves(graph, plane)
        else:
            from roundel.layouts.fewest_rings import draw_levels

            keep_face = embedding is not None or outer_face is not None
            geometry = draw_levels(graph, plane, seed, work, keep_face=keep_face)
        report = measure(geometry)
    return Drawing(DrawingData(network, geometry, style, report, look, notes=tuple(notes)))
