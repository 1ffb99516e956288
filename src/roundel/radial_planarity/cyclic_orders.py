"""A set of cyclic orders as an unrooted tree (a PC-tree), and the steps of a sweep on it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from roundel.radial_planarity.pq_tree import Node, make_consecutive, p_node, q_node


@dataclass(frozen=True, eq=False)
class CyclicOrders:
    """The orders in which the leaves can lie around a tree. Leaves count from 0, nodes below 0."""

    around: dict[int, list[int]]  # the neighbours of every leaf and node
    rigid: set[int]  # the nodes whose neighbours may be mirrored, but not permuted

    def hang(self, leaf: int) -> list[tuple[int, list[int]]]:
        """The leaf and every inner node with its children, parents first."""
        family = [(leaf, self.around[leaf])]
        for parent, children in family:
            for child in children:
                if child < 0:
                    neighbours = self.around[child]
                    at = neighbours.index(parent)
                    family.append((child, neighbours[at + 1 :] + neighbours[:at]))
        return family


def advance(
    orders: CyclicOrders | None,
    successors: Mapping[int, Sequence[int]],
    groups: Iterable[Sequence[int]],
) -> CyclicOrders | None:
    """Replace leaves by their successors, drop the rest, and make each group consecutive.

    With no `orders`, there is one list of successors. Returns None if no order is left.
    """
    leaves = {label: Node(label) for labels in successors.values() for label in labels}
    anchor, (first, *others) = next(iter(successors.items()))
    # Read from `first`, the cyclic orders are the linear orders of a PQ-tree on the other leaves.
    del leaves[first]
    top = [leaves[label] for label in others]
    if orders is not None and len(successors) > 1:
        top.append(_grow(orders, anchor, successors, leaves))
    root = p_node(top)
    for group in groups:
        if len(group) > 1:
            members = set(group)
            together = group if first not in members else [x for x in leaves if x not in members]
            if not make_consecutive([leaves[label] for label in together]):
                return None
    return _unroot(root, first)


def _grow(
    orders: CyclicOrders,
    anchor: int,
    successors: Mapping[int, Sequence[int]],
    leaves: Mapping[int, Node],
) -> Node:
    """The PQ-tree that hangs from `anchor`, with successors in place of leaves."""
    built = {
        old: leaves[new[0]] if len(new) == 1 else p_node(leaves[label] for label in new)
        for old, new in successors.items()
        if old != anchor
    }
    for node, children in reversed(orders.hang(anchor)):
        kept = [built[child] for child in children if child in built]
        if len(kept) == 1:
            built[node] = kept[0]
        elif kept:
            built[node] = q_node(kept) if node in orders.rigid and len(kept) > 2 else p_node(kept)
    return built[anchor]


def _unroot(root: Node, first: int) -> CyclicOrders:
    around, rigid = {first: [-1]}, set()
    nodes = [(root, -1, first)]
    for node, name, parent in nodes:
        neighbours = around[name] = [parent]
        if node.stops is not None:
            rigid.add(name)
        for child in node.children():
            if child.label >= 0:
                around[child.label] = [name]
                neighbours.append(child.label)
            else:
                neighbours.append(-1 - len(nodes))
                nodes.append((child, neighbours[-1], name))
    return CyclicOrders(around, rigid)


def extend(orders: CyclicOrders, some: Sequence[int]) -> list[int]:
    """One of the orders that has `some` leaves in this cyclic order. One must exist."""
    start = some[0] if some else next(iter(orders.around))
    rank = {leaf: i for i, leaf in enumerate(some)}
    arranged = {}
    for node, children in reversed(orders.hang(start)):
        ranked = [child for child in children if child in rank]
        if node not in orders.rigid:
            ranked.sort(key=rank.__getitem__)
            children = _interleave(ranked, [child for child in children if child not in rank])
        elif ranked and rank[ranked[0]] > rank[ranked[-1]]:
            children = children[::-1]
        if ranked:
            rank[node] = rank[ranked[0]]
        arranged[node] = children
    order, stack = [start], list(arranged[start])
    while stack:
        node = stack.pop()
        if node >= 0:
            order.append(node)
        else:
            stack += arranged[node][::-1]
    return order


def _interleave(one: list[int], other: list[int]) -> list[int]:
    """Both lists spread evenly through each other, so that deep branches get room between them."""
    if not one or not other:
        return one or other
    spread = [((i + 0.5) / len(own), x) for own in (one, other) for i, x in enumerate(own)]
    return [x for _, x in sorted(spread)]
