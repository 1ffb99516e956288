"""Booth and Lueker's PQ-tree: the orders of some leaves that keep given sets consecutive."""

from collections import deque
from collections.abc import Iterable, Sequence


class Node:
    """A leaf, a P-node (children in any order) or a Q-node (one order and its reverse).

    A Q-node's children form a chain between two stops. Links in it have no direction, so that
    a chain is reversed and joined in constant time.
    """

    __slots__ = ("above", "beside", "dissolved", "free", "label", "stops")

    def __init__(self, label: int = -1) -> None:
        self.label = label  # from 0 up in leaves
        self.above: Node | None = None
        self.dissolved = False  # its children now belong to the node above
        self.free: dict[Node, None] | None = None
        self.stops: list[Node] | None = None  # while partial: the empty end, then the full one
        self.beside: list[Node] = []

    def parent(self) -> "Node | None":
        found = self.above
        while found is not None and found.dissolved:
            found = found.above
        node = self
        while (skipped := node.above) is not found and skipped is not None:
            node.above = found
            node = skipped
        return found

    def children(self) -> list["Node"]:
        if self.stops is None:
            return list(self.free or ())
        chain = []
        before, last = self.stops
        node = before.beside[0]
        while node is not last:
            chain.append(node)
            before, node = node, _other_side(node, before)
        return chain


def p_node(children: Iterable[Node]) -> Node:
    node = Node()
    node.free = dict.fromkeys(children)
    for child in node.free:
        child.above = node
    return node


def q_node(children: Sequence[Node]) -> Node:
    node = Node()
    first, last = node.stops = [Node(), Node()]
    first.beside, last.beside = [children[0]], [children[-1]]
    chain = [first, *children, last]
    for i, child in enumerate(children):
        child.above, child.beside = node, [chain[i], chain[i + 2]]
    return node


def make_consecutive(leaves: Sequence[Node]) -> bool:
    """Keep only the orders in which these leaves are together; False if there is none.

    The root stays the root. After a False the tree is of no use.
    """
    if len(leaves) < 2:
        return True
    waiting = _pertinent_children(leaves)
    below = dict.fromkeys(leaves, 1)
    full: dict[Node, list[Node]] = {node: [] for node in waiting}
    partial: dict[Node, list[Node]] = {node: [] for node in waiting}
    ready = list(leaves)
    for node in ready:
        parent, is_top = node.parent(), below[node] == len(leaves)
        outcome: tuple[Node, bool] | None = (node, True)
        if node.label < 0:
            template = _reduce_p if node.stops is None else _reduce_q
            outcome = template(node, full[node], partial[node], is_top)
        if outcome is None:
            return False
        if is_top or parent is None:
            break
        (full if outcome[1] else partial)[parent].append(outcome[0])
        below[parent] = below.get(parent, 0) + below[node]
        waiting[parent] -= 1
        if not waiting[parent]:
            ready.append(parent)
    return True


def _pertinent_children(leaves: Sequence[Node]) -> dict[Node, int]:
    """How many children of each node hold some of the leaves, climbing until the paths meet."""
    counts: dict[Node, int] = {}
    climbing, past_root = deque(leaves), 0
    while len(climbing) + past_root > 1:
        parent = climbing.popleft().parent()
        if parent is None:
            past_root = 1
        elif parent in counts:
            counts[parent] += 1
        else:
            counts[parent] = 1
            climbing.append(parent)
    return counts


def _reduce_p(
    node: Node, full: list[Node], partial: list[Node], is_top: bool
) -> tuple[Node, bool] | None:
    """The node that now stands in this one's place and whether it is full, or None."""
    assert node.free is not None
    if len(full) == len(node.free):
        return node, True
    if len(partial) > 1 + is_top:
        return None
    for child in full + partial:
        del node.free[child]
    gathered = [p_node(full)] if len(full) > 1 else full
    if is_top:
        chain = q_node(partial[:1] + gathered + partial[1:]) if partial else gathered[0]
        chain.above, node.free[chain] = node, None
        for child, stop in zip(partial, chain.stops or (), strict=False):
            _dissolve(child, stop)
        return node, False
    parent, beside = node.parent(), node.beside
    empty = [node] if len(node.free) > 1 else list(node.free)
    chain = q_node(empty + partial + gathered)
    _take_place(chain, node, parent, beside)
    if partial:
        _dissolve(partial[0], partial[0].beside[0])
    return chain, False


def _reduce_q(
    node: Node, full: list[Node], partial: list[Node], is_top: bool
) -> tuple[Node, bool] | None:
    """As `_reduce_p`. The pertinent children must form one run, partial only at its ends."""
    assert node.stops is not None
    run = {*full, *partial}
    ends = [(child, out) for child in full + partial for out in child.beside if out not in run]
    if len(ends) != 2:
        return None
    if not is_top:
        if not partial and all(out in node.stops for _, out in ends):
            return node, True
        closed = [end for end in ends if end[1] in node.stops and (not full or end[0] in full)]
        if not closed:
            return None
        ends.remove(closed[0])
        if node.stops[0] is closed[0][1]:
            node.stops.reverse()
    outside = dict(ends)
    if any(child not in outside for child in partial):
        return None
    for child in partial:
        _dissolve(child, outside[child])
    return node, False


def _take_place(new: Node, old: Node, parent: Node | None, beside: list[Node]) -> None:
    assert parent is not None
    new.above, new.beside = parent, beside
    if parent.free is not None:
        del parent.free[old]
        parent.free[new] = None
    else:
        for sibling in beside:
            _relink(sibling, old, new)


def _dissolve(child: Node, empty_side: Node) -> None:
    """Splice a partial Q-node's chain into its parent's, the empty end towards `empty_side`."""
    assert child.stops is not None
    for stop, sibling in zip(
        child.stops, (empty_side, _other_side(child, empty_side)), strict=True
    ):
        _relink(sibling, child, stop.beside[0])
        _relink(stop.beside[0], stop, sibling)
    child.dissolved = True


def _relink(node: Node, old: Node, new: Node) -> None:
    node.beside[node.beside.index(old)] = new


def _other_side(node: Node, sibling: Node) -> Node:
    return node.beside[node.beside[0] is sibling]
