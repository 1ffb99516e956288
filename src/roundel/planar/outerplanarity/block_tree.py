"""The best embedding of a whole graph, from those of its blocks.

What hangs from a cut vertex goes into the outermost face at that vertex, with the vertex on its
own outer face. So to the rest of the graph it is one number: the levels it adds below the vertex.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import networkx as nx

from roundel.model.graph import IndexedGraph
from roundel.planar.embedding import PlaneEmbedding, Rotation, face_from, peel, planar_rotation
from roundel.planar.outerplanarity.assembly import embed_block, outer_vertex
from roundel.planar.outerplanarity.block import Choice, choose_outer_face, decompose
from roundel.planar.outerplanarity.nodes import Anchors, Node


@dataclass(frozen=True, eq=False)
class _Block:
    vertices: list[int]
    rotation: Rotation  # on the places in `vertices`

    @cached_property
    def nodes(self) -> list[Node]:
        """The SPQR tree. An edge or a cycle leaves nothing to choose, and gets none."""
        return decompose(self.rotation) if max(map(len, self.rotation)) > 2 else []


class _Branch(NamedTuple):
    """A block with all that hangs from it, embedded at its best."""

    level: int  # the deepest
    block: _Block
    anchors: Anchors  # the cut vertex that it hangs from, unless it is the root
    choice: Choice | None


_Hanging: TypeAlias = dict[int, list[_Branch]]


def shallowest_embedding(graph: IndexedGraph, pinned: Sequence[Anchors] = ()) -> PlaneEmbedding:
    """An embedding with the fewest levels; among those, one with a long outer face.

    Each component has its own fewest levels. Raises `NotPlanarError`. `pinned` fixes the outer
    faces of some components, each by three of its vertices that are no cut vertices.
    """
    blocks = _blocks(graph, planar_rotation(graph))
    blocks_at: list[list[_Block]] = [[] for _ in range(graph.n)]
    for block in blocks:
        for v in block.vertices:
            blocks_at[v].append(block)
    rotation: Rotation = [[] for _ in range(graph.n)]
    outer = [v for v in range(graph.n) if not blocks_at[v]]
    for anchors in pinned:
        (block,) = blocks_at[anchors[0]]
        hanging = _hang_from(block, blocks_at)
        outer.append(_join(_solve(block, anchors, hanging), hanging, rotation))
    for block in sorted(blocks, key=lambda block: -len(block.vertices)):
        if not rotation[block.vertices[0]]:
            hanging = _hang_from(block, blocks_at)
            outer.append(_join(_best_root(block, hanging), hanging, rotation))
    return peel(rotation, [face_from(rotation, v) for v in sorted(outer)])


def _blocks(graph: IndexedGraph, rotation: Rotation) -> list[_Block]:
    block_of = {}
    places: list[dict[int, int]] = []
    for edges in nx.biconnected_component_edges(graph.to_networkx()):
        place: dict[int, int] = {}
        for u, v in edges:
            block_of[u, v] = block_of[v, u] = len(places)
            place.setdefault(u, len(place))
            place.setdefault(v, len(place))
        places.append(place)
    blocks = [_Block(list(place), [[] for _ in place]) for place in places]
    for v, around in enumerate(rotation):
        for w in around:
            b = block_of[v, w]
            blocks[b].rotation[places[b][v]].append(places[b][w])
    return blocks


def _solve(block: _Block, anchors: Anchors, hanging: _Hanging) -> _Branch:
    below = [0 if v in anchors else _levels_below(v, hanging) for v in block.vertices]
    if not block.nodes:
        return _Branch(max(below), block, anchors, None)
    choice = choose_outer_face(block.nodes, below, tuple(map(block.vertices.index, anchors)))
    return _Branch(choice.level, block, anchors, choice)


def _levels_below(v: int, hanging: _Hanging) -> int:
    return max((branch.level for branch in hanging.get(v, ())), default=0)


def _hang_from(root: _Block, blocks_at: list[list[_Block]]) -> _Hanging:
    """Solve all other blocks of the root's component, from the leaves up."""
    order = [(block, v) for v in root.vertices for block in blocks_at[v] if block is not root]
    for parent, anchor in order:
        cuts = (v for v in parent.vertices if v != anchor)
        order += [(block, v) for v in cuts for block in blocks_at[v] if block is not parent]
    hanging: _Hanging = defaultdict(list)
    for block, anchor in reversed(order):
        branch = _solve(block, (anchor,), hanging)
        hanging[anchor].append(branch)
    return hanging


def _best_root(block: _Block, hanging: _Hanging) -> _Branch:
    """Walk into the deepest branch while it is deeper than the rest, and hang the rest from it.

    An outer face anywhere else would leave that branch at least as deep as it is.
    """
    while True:
        cut = max(block.vertices, key=lambda v: _levels_below(v, hanging))
        level = _levels_below(cut, hanging)
        if not level or (rest := _solve(block, (cut,), hanging)).level >= level:
            return _solve(block, (), hanging)
        i = [branch.level for branch in hanging[cut]].index(level)
        block, hanging[cut][i] = hanging[cut][i].block, rest


def _join(root: _Branch, hanging: _Hanging, rotation: Rotation) -> int:
    """Write a component into `rotation`. Returns a vertex whose list starts at the outer face."""
    order = [root]
    for _, block, anchors, choice in order:
        own = embed_block(block.nodes, choice) if choice else _embed_cycle(block.rotation)
        for v, around in zip(block.vertices, own, strict=True):
            # Both lists start at their outermost corner, so joining them merges those two faces.
            rotation[v] += [block.vertices[w] for w in around]
            if v not in anchors:
                order += hanging.get(v, ())
    if root.choice is None:
        return root.block.vertices[0]
    return root.block.vertices[outer_vertex(root.block.nodes, root.choice)]


def _embed_cycle(rotation: Rotation) -> Rotation:
    """An edge or a cycle, with all lists starting at the same face."""
    if len(rotation) == 2:
        return rotation
    walk = face_from(rotation, 0)
    around = {walk[i - 1]: [walk[i - 2], v] for i, v in enumerate(walk)}
    return [around[v] for v in range(len(walk))]
