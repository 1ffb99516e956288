"""Reading the drawing file. Nothing in it is trusted: the report is measured anew."""

import math
import re
from collections.abc import Hashable
from dataclasses import fields, replace
from itertools import pairwise
from typing import Any

import numpy as np

from roundel.columns.measures import COMMUNITY
from roundel.columns.values import finite_number
from roundel.formats.drawing_file import FORMAT, VERSION
from roundel.formats.json_text import parse_json
from roundel.formats.source import FilePath, Source, open_source
from roundel.formats.tagged_values import from_json
from roundel.geometry.contacts import scale_of, scaled
from roundel.geometry.measure import measure
from roundel.model.appearance import Appearance, Scale
from roundel.model.arrays import Coordinates
from roundel.model.drawing import LOOP, DrawingData, Link, Network
from roundel.model.errors import RoundelError, name_some, quote
from roundel.model.geometry import Axis, Geometry, Guide, Sweep, Wedge, with_paths
from roundel.model.notes import note
from roundel.model.report import Report
from roundel.render.appearance.options import choose_appearance
from roundel.render.appearance.own_look.storing import with_stored_look
from roundel.render.appearance.scales import CHANNELS

LARGEST_FLOAT = 1e150  # its square is still a float
OFF_RING = 1e-6  # of the largest coordinate; far above rounding
_FRACTION = re.compile(r"-?[0-9]+(/0*[1-9][0-9]*)?")
_KINDS = {str: "text", int: "a whole number", bool: "true or false", list: "a list"}
_REQUIRED = object()


class _Damage(Exception):
    """What is wrong with a drawing file, without the file's name."""


def open_document(path: FilePath) -> tuple[dict[str, Any], Source]:
    """The parsed content of a drawing file."""
    source = open_source(path)
    document = parse_json(source) if source.data.strip() and "{" in source.text[:1000] else None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise source.error(
            "this is not a drawing file. Make one with: roundel draw GRAPH -o drawing.json"
        )
    return document, source


def drawing_of(document: dict[str, Any], source: Source) -> DrawingData:
    """The drawing in the parsed content of a drawing file."""
    try:
        version = _get(document, "version", int)
        if version > VERSION:
            raise source.error(
                f"this drawing file has version {quote(version)}, and this release reads "
                f"version {VERSION}. Upgrade Roundel."
            )
        if version < 1:
            raise _Damage(f"there is no version {quote(version)}")
        return _drawing(document, source.name)
    except _Damage as damage:
        raise source.error(
            f"the drawing file is damaged: {damage}. Repair that, or draw the graph again."
        ) from None


def _drawing(document: dict[str, Any], name: str) -> DrawingData:
    network, routes = _network(document)
    try:
        network = with_stored_look(network, _get(document, "own_look", dict, None))
    except RoundelError as error:
        raise _Damage(f"in 'own_look': {str(error).rstrip('.?')}") from None
    geometry = _geometry(document, routes)
    captions, notes = _texts(document, "ring_captions"), _texts(document, "notes")
    if captions and len(captions) != len(geometry.radii):
        raise _Damage("'ring_captions' must have one caption for each ring")
    style, title = _get(document, "style", str, "auto"), _get(document, "ring_title", str, "")
    look = _appearance(_get(document, "appearance", dict, {}), network, name)
    try:
        with np.errstate(over="raise"):
            report, astray = measure(geometry), _off_ring(geometry)
    except ArithmeticError:
        raise _Damage("the radii are out of all proportion to the coordinates") from None
    if stale := _stale(_get(document, "report", dict, {}), report):
        note(f"{name}: the report did not match the geometry ({stale}) and was measured again.")
    if astray:
        names = name_some([network.vertices[v] for v in astray])
        note(f"{name}: some vertices are not on their rings: {names}.")
    scales = _scales(_get(document, "scales", dict, {}))
    before = _before_pins(_get(document, "before_pins", dict, None), geometry)
    return DrawingData(
        network, geometry, style, report, look, title, captions, notes, scales, before
    )


def _get(record: Any, key: str, kind: type, default: Any = _REQUIRED, place: str = "") -> Any:
    """A member of a JSON object, of the right type. `object` allows any."""
    if not isinstance(record, dict):
        raise _Damage(f"{place} must be an object")
    value = record.get(key)
    if value is None and default is not _REQUIRED:
        return default
    if value is None or (kind is not object and type(value) is not kind):
        fault = "is missing" if value is None else f"must be {_KINDS.get(kind, 'an object')}"
        raise _Damage(f"{key!r}{place and ' of ' + place} {fault}")
    return value


def _texts(document: dict[str, Any], key: str) -> tuple[str, ...]:
    texts = tuple(_get(document, key, list, []))
    if not all(isinstance(text, str) for text in texts):
        raise _Damage(f"{key!r} must be a list of text")
    return texts


def _untagged(value: Any, kind: Any, place: str) -> Any:
    try:
        found = from_json(value)
        if not isinstance(found, kind):
            raise TypeError
        if kind is Hashable:
            hash(found)
    except (TypeError, ValueError, ArithmeticError):
        raise _Damage(f"{place} holds the unreadable value {quote(value)}") from None
    return found


def _attributes(record: Any, place: str) -> Any:
    return _untagged(_get(record, "attributes", dict, {}, place), dict, place)


def _vertex(name: Any, index: dict[str | int, int], mention: str) -> int:
    if type(name) not in (str, int) or name not in index:
        raise _Damage(f"{mention} {quote(name)}, which is not among the nodes")
    return index[name]


def _network(document: dict[str, Any]) -> tuple[Network, dict[tuple[int, int], list[Any]]]:
    """The graph, and the bends of each simple edge from its smaller end, in the routes' order."""
    index: dict[str | int, int] = {}
    vertices: dict[Hashable, dict[Any, Any]] = {}
    for i, node in enumerate(_get(document, "nodes", list)):
        place = f"nodes[{i}]"
        name = _get(node, "id", object, place=place)
        if type(name) not in (str, int):
            raise _Damage(f"'id' of {place} must be text or a whole number")
        vertex = _untagged(node["vertex"], Hashable, place) if "vertex" in node else name
        if name in index or vertex in vertices:
            raise _Damage(f"{place} repeats the vertex {quote(vertex)}")
        index[name], vertices[vertex] = i, _attributes(node, place)
    routes: dict[tuple[int, int], list[Any]] = {}
    edges = []
    for i, edge in enumerate(_get(document, "edges", list)):
        place = f"edges[{i}]"
        ends = [_get(edge, key, object, place=place) for key in ("source", "target")]
        u, v = (_vertex(end, index, f"{place} ends at") for end in ends)
        bends = _get(edge, "bends", list, [], place)
        if not all(type(bend) is list and len(bend) == 2 for bend in bends):
            raise _Damage(f"'bends' of {place} must be a list of [x, y]")
        pair, bends = ((u, v), bends) if u < v else ((v, u), bends[::-1])
        if u != v and routes.setdefault(pair, bends) != bends:
            note("Repeated edges had different bends. All now follow the first one's route.")
        edges.append((u, v, pair, _attributes(edge, place)))
    routes = dict(sorted(routes.items()))
    number = {pair: e for e, pair in enumerate(routes)}
    links = tuple(Link(u, v, number.get(pair, LOOP), own) for u, v, pair, own in edges)
    directed = _get(document, "directed", bool, False)
    seed = _get(document, "seed", int, 0)
    network = Network(tuple(vertices), tuple(vertices.values()), links, directed, seed=seed)
    found = _get(document, "communities", list, [])
    # If the file was edited and they no longer fit, they are found again.
    if len(found) == len(vertices) and all(type(number) is int for number in found):
        network.measured[COMMUNITY] = found
    return network, routes


def _geometry(document: dict[str, Any], routes: dict[tuple[int, int], list[Any]]) -> Geometry:
    values = list(_get(document, "radii", list))
    rings, nodes = len(values), document["nodes"]
    if not rings:
        raise _Damage("'radii' is empty")
    for i, node in enumerate(nodes):
        if not 0 <= _get(node, "ring", int, place=f"nodes[{i}]") < rings:
            raise _Damage(f"'ring' of nodes[{i}] must be from 0 to {rings - 1}")
        values += [_get(node, key, object, place=f"nodes[{i}]") for key in "xy"]
    values += [value for bends in routes.values() for bend in bends for value in bend]
    zones = _get(document, "zones", list, None)
    if zones is not None and [type(zone) is list and len(zone) for zone in zones] != [2] * rings:
        raise _Damage("'zones' must have one [inner, outer] for each ring")
    cuts = [rings, rings + 2 * len(nodes), len(values)]
    values += [border for zone in zones or () for border in zone]
    radii, points, bends, borders = np.split(_coordinates(values), cuts)
    if any(inner > outer for inner, outer in pairwise([0, *borders])):
        raise _Damage("'zones' must follow each other outward, from 0 or more")
    if radii[0] < 0 or any(inner >= outer for inner, outer in pairwise(radii)):
        raise _Damage("'radii' must increase, from 0 or more")
    sweep, bundling = _get(document, "sweep", dict, None), document.get("bundling")
    pinned = _get(document, "pinned", list, [])
    index = {node["id"]: v for v, node in enumerate(nodes)}
    return Geometry(
        ring=np.array([node["ring"] for node in nodes], dtype=np.int64),
        radii=radii,
        points=points.reshape(-1, 2),
        edges=np.array(list(routes), dtype=np.int64).reshape(-1, 2),
        bend_start=np.cumsum([0, *map(len, routes.values())], dtype=np.int64),
        bends=bends.reshape(-1, 2),
        wedges=tuple(map(_wedge, _get(document, "wedges", list, []))),
        zones=None if zones is None else borders.reshape(-1, 2),
        on_lines=_get(document, "lines", bool, False),
        axis=_axis(document),
        subwedges=_subwedges(document),
        sweep=None if sweep is None else _sweep(sweep),
        pinned=tuple(_vertex(name, index, "'pinned' names") for name in pinned),
        bundling=None if bundling is None else _number(document, "bundling", "the drawing", 0, 1),
    )


def _is_float(value: Any) -> bool:
    return type(value) in (float, int) and abs(value) <= LARGEST_FLOAT


def _coordinates(values: list[Any]) -> Coordinates:
    """Floats, or fractions throughout if any value needs them."""
    exact = False
    for value in values:
        if _is_float(value):
            exact = exact or float(value) != value
        elif type(value) is str and _FRACTION.fullmatch(value):
            exact = True
        else:
            raise _Damage(f'{quote(value)} is no coordinate (a finite number, or text "p/q")')
    if not exact:
        return np.array(values, dtype=np.float64)
    from gmpy2 import mpq

    return np.array([mpq(value) for value in values], dtype=object)


def _number(
    record: Any, key: str, place: str, low: float = -math.inf, high: float = math.inf
) -> float:
    if not (_is_float(value := record.get(key)) and low <= value <= high):
        within = f" from {low:.4g}" * (low > -math.inf) + f" to {high:.4g}" * (high < math.inf)
        raise _Damage(f"{place} needs a {key!r} that is a number{within}")
    return float(value)


def _axis(document: dict[str, Any]) -> Axis | None:
    if (records := _get(document, "guides", list, None)) is None:
        return None
    named = ((_get(record, "caption", str, place="a guide"), record) for record in records)
    guides = (Guide(_number(own, "radius", f"the guide {quote(c)}", 0), c) for c, own in named)
    return Axis(_get(document, "scale", str, "linear"), (*sorted(guides, key=lambda g: g.radius),))


def _subwedges(document: dict[str, Any]) -> tuple[tuple[Wedge, ...], ...]:
    levels = _get(document, "subwedges", list, [])
    if not all(type(level) is list and level for level in levels):
        raise _Damage("'subwedges' must hold a list of wedges for each level")
    return tuple(tuple(map(_wedge, level)) for level in levels)


def _wedge(record: Any) -> Wedge:
    caption = _get(record, "caption", str, place="a wedge")
    start = _number(record, "start", place := f"the wedge {quote(caption)}")
    end = _number(record, "end", place, start, start + math.tau * (1 + OFF_RING))
    return Wedge(caption, start, end)


def _sweep(record: Any) -> Sweep:
    extent = _number(record, "extent", "'sweep'", math.ulp(0), math.tau)
    return Sweep(_number(record, "start", "'sweep'"), extent)


def _appearance(stored: dict[str, Any], network: Network, name: str) -> Appearance:
    known = {field.name for field in fields(Appearance)}
    if unknown := [key for key in stored if key not in known]:
        note(f"{name}: this release does not know the appearance {name_some(unknown)}.")
    options = {
        key: _untagged(stored[key], object, "'appearance'") for key in stored if key in known
    }
    try:
        return choose_appearance(network, {}, Appearance(**options))
    except RoundelError as error:
        raise _Damage(f"in 'appearance': {str(error).rstrip('.?')}") from None


def _before_pins(record: Any, geometry: Geometry) -> Geometry | None:
    """None also if the file was edited and it no longer fits: the labels are then placed anew."""
    if record is None or geometry.exact:
        return None
    points, paths = geometry.points.copy(), {}
    number = {(u, v): e for e, (u, v) in enumerate(geometry.edges.tolist())}
    try:
        for v, x, y in record["points"]:
            points[v] = x, y
        for u, v, bends in record["bends"]:
            paths[number[u, v]] = np.array([points[u], *bends, points[v]], dtype=float)
    except (LookupError, TypeError, ValueError, OverflowError):
        return None
    before = with_paths(replace(geometry, points=points), paths)
    finite = all((np.abs(part) <= LARGEST_FLOAT).all() for part in (points, before.bends))
    return before if finite and not _off_ring(before) else None


def _scales(stored: dict[str, Any]) -> dict[str, Scale]:
    scales: dict[str, Scale] = {}
    for channel in filter(CHANNELS.__contains__, stored):
        own = stored[channel]
        if type(own) is list and len(own) == 2 and None not in map(finite_number, own):
            scales[channel] = float(own[0]), float(own[1])
        elif type(own) is dict and len({i for i in own.values() if type(i) is int}) == len(own):
            scales[channel] = own
        else:
            raise _Damage(f"{channel!r} of 'scales' must be [low, high], or number each category")
    return scales


def _off_ring(geometry: Geometry) -> list[int]:
    scale = scale_of(geometry)
    x, y = scaled(geometry.points, scale).T
    distance = scaled(geometry.radii, scale)[0] - y if geometry.on_lines else np.hypot(x, y)
    zones = geometry.radii[:, None] if geometry.zones is None else geometry.zones
    own = scaled(zones, scale)[geometry.ring]
    error = np.maximum(own[:, 0] - distance, distance - own[:, -1])
    return [int(v) for v in np.flatnonzero(error > OFF_RING)]


def _stale(stored: dict[str, Any], report: Report) -> str:
    """The first stored count that is wrong, in words. Ratios may differ between machines."""
    for key in ("crossings", "touches", "bends"):
        if stored.get(key) not in (None, getattr(report, key)):
            return f"{key} is {getattr(report, key)}, not {quote(stored[key])}"
    return ""
