"""Random planar graphs, and an exhaustive search for the outerplanarity that shares no code."""

import math
import random
from itertools import islice, permutations, product

import networkx as nx


def shuffled(graph, rng):
    """The same graph with its vertices and edges in a random order."""
    copy = nx.Graph()
    copy.add_nodes_from(rng.sample(list(graph), len(graph)))
    copy.add_edges_from(rng.sample(list(graph.edges), len(graph.edges)))
    return copy


def stacked_triangulation(n, rng, sides=2):
    graph, triangles = nx.cycle_graph(3), [(0, 1, 2), (0, 2, 1)][:sides]
    for v in range(3, n):
        a, b, c = triangles.pop(rng.randrange(len(triangles)))
        graph.add_edges_from([(v, a), (v, b), (v, c)])
        triangles += [(a, b, v), (b, c, v), (c, a, v)]
    return graph


def nested_triangles(count):
    graph = nx.cartesian_product(nx.path_graph(count), nx.cycle_graph(3))
    return nx.convert_node_labels_to_integers(graph)


def random_piece(rng, largest):
    kind = rng.randrange(5)
    if kind == 0:
        return nx.cycle_graph(rng.randint(3, 5))
    if kind == 1:
        return nested_triangles(rng.randint(2, max(largest // 3, 2)))
    graph = stacked_triangulation(rng.randint(4, largest), rng)
    if kind == 2:
        graph.remove_edges_from(rng.sample(list(graph.edges), 2))
    return graph


def glued_graph(seed, pieces, largest=9, at_vertex=0.25):
    """Small planar pieces glued along edges and at vertices: rich in separation pairs."""
    rng = random.Random(seed)
    graph = random_piece(rng, largest)
    edges = list(graph.edges)
    for _ in range(pieces - 1):
        piece = random_piece(rng, largest)
        shared = dict(zip(rng.choice(list(piece.edges)), rng.choice(edges), strict=True))
        if rng.random() < at_vertex:
            shared.popitem()
        fresh = iter(range(len(graph), len(graph) + len(piece)))
        name = {v: shared[v] if v in shared else next(fresh) for v in piece}
        graph.add_nodes_from(name.values())
        new = [(name[u], name[v]) for u, v in piece.edges]
        graph.add_edges_from(new)
        edges += new
        if len(shared) == 2 and rng.random() < 0.5:
            graph.remove_edge(*shared.values())
            edges = [edge for edge in edges if graph.has_edge(*edge)]
    return shuffled(graph, rng)


def face_walks(clockwise):
    """The faces of {vertex: neighbours}, each on the left of its walk."""
    seen, walks = set(), []
    for u in clockwise:
        for v in clockwise[u]:
            walk, (a, b) = [], (u, v)
            while (a, b) not in seen:
                seen.add((a, b))
                walk.append(a)
                a, b = b, clockwise[b][(clockwise[b].index(a) + 1) % len(clockwise[b])]
            if walk:
                walks.append(walk)
    return walks


def peeling_rounds(walks, outer):
    """The sets of vertices that leave in turn: deleting a vertex opens all its faces."""
    rounds, gone, exposed = [], set(), set(outer)
    while exposed:
        rounds.append(exposed)
        gone |= exposed
        exposed = {v for walk in walks if not exposed.isdisjoint(walk) for v in walk} - gone
    return rounds


def _cyclic_orders(items):
    return [[items[0], *rest] for rest in permutations(items[1:])]


def rotation_count(graph):
    return math.prod(math.factorial(degree - 1) for _, degree in graph.degree)


def outerplanarity_by_all_rotations(graph):
    """Straight from the definition. The graph is connected and tiny."""
    best = len(graph)
    for orders in product(*(_cyclic_orders(list(graph[v])) for v in graph)):
        walks = face_walks(dict(zip(graph, orders, strict=True)))
        if len(graph) - len(graph.edges) + len(walks) == 2:
            best = min(best, *(len(peeling_rounds(walks, outer)) for outer in walks))
    return best


def planar_rotations(graph):
    """Every planar rotation system of a connected graph: add each edge in every possible way."""
    order = [max(graph, key=graph.degree)]
    while len(order) < len(graph):  # well-tied vertices first, so that few branches die late
        order.append(
            max((v for v in graph if v not in order), key=lambda v: _ties(graph, v, order))
        )
    rank = {v: i for i, v in enumerate(order)}
    edges = [(u, v) for v in order for u in graph[v] if rank[u] < rank[v]]
    stack = [({order[0]: [order[1]], order[1]: [order[0]]}, 1)]
    while stack:
        clockwise, done = stack.pop()
        if done == len(edges):
            yield clockwise
            continue
        u, v = edges[done]
        for walk in face_walks(clockwise):
            corners = {x: [walk[i - 1] for i, y in enumerate(walk) if y == x] for x in (u, v)}
            for at_u, at_v in product(corners[u], corners[v] if v in clockwise else [None]):
                grown = clockwise | {
                    u: _after(clockwise[u], at_u, v),
                    v: _after(clockwise[v], at_v, u) if v in clockwise else [u],
                }
                stack.append((grown, done + 1))


def _ties(graph, v, placed):
    return sum(w in placed for w in graph[v])


def _after(items, old, new):
    i = items.index(old) + 1
    return [*items[:i], new, *items[i:]]


def is_searchable(graph):
    """Whether the graph is connected and has few enough embeddings to try them all."""
    return nx.is_connected(graph) and len(list(islice(planar_rotations(graph), 200))) < 200


def exhaustive_outerplanarity(graph):
    """The fewest rounds over all planar rotation systems and faces of a connected graph."""
    return min(
        len(peeling_rounds(walks, outer))
        for walks in map(face_walks, planar_rotations(graph))
        for outer in walks
    )
