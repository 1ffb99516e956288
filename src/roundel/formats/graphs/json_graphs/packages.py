"""Packages, with their versions and all that they need. An edge points to what is needed."""

import fnmatch
import posixpath
from collections import Counter
from collections.abc import Container, Hashable, Sequence
from typing import Any

from roundel.formats import limits
from roundel.formats.graphs.json_graphs import keys, records
from roundel.formats.graphs.json_graphs.assembly import Arcs, join_arcs
from roundel.formats.graphs.json_graphs.nesting import Nested, unfold
from roundel.formats.graphs.json_graphs.parts import Part
from roundel.formats.graphs.json_graphs.records import Entry, scalars, without_nulls
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.readings import NAMED, POSSIBLE, SHOWN, Reading
from roundel.formats.source import Source
from roundel.formats.unused import note_unread
from roundel.formats.values import REQUIREMENT

_NEEDS = (*keys.NEEDS, "requiresdist", "installrequires")
_NAMES = (*keys.IDS, "ref", "name", "packagename", "package", "source", "resolved", "module")
_VERSION = "required_version"  # of the edge, though pipdeptree has it in the record of the need
_LOCKED = ("dependencies", "devDependencies", "optionalDependencies", "peerDependencies")


def dependency_lists(part: Part, parts: Sequence[Part], source: Source) -> Reading | None:
    """Nested or flat, as from pipdeptree, npm ls, Cargo, Composer, CycloneDX or d3's imports."""
    if part.parent_key or not keys.key_of(records.all_keys(part.records), _NEEDS):
        return None
    lone = len(part.entries) == 1  # and so perhaps filed in an envelope
    tops = [((lone and _name(own)) or filed or _name(own), own) for filed, own in part.entries]
    names, unread = {name or "" for name, _ in tops}, dict[str, None]()

    def split(filed: str | None, value: Any) -> tuple[Attributes, list[Entry]]:
        """The name is under the key ""."""
        if not isinstance(value, dict):
            name, edge = (filed, {_VERSION: value}) if filed else required(str(value), names)
            return {"": None if isinstance(value, list) else name, **edge}, []
        lists = {k: v for k, v in value.items() if v and isinstance(v, list | dict)}
        held = records.entries_of(lists.pop(keys.key_of(lists, _NEEDS) or "", []))
        unread.update((key, None) for key in lists if keys.NEEDED.fullmatch(keys.plain(key)))
        if all(filed and isinstance(group, list) for filed, group in held):  # as "run" and "test"
            held = [(None, item) for _, group in held for item in group]
        return scalars(value) | {"": filed or _name(value)}, held

    found = [Nested(own.pop(""), own, holder) for _, own, holder in unfold(tops, split)]
    needed = {one.filed for one in found if one.holder is not None}
    if None in needed or None in dict(tops) or not needed:
        return None
    nested = any(found[one.holder or 0].holder is not None for one in found)

    def build() -> Parsed:
        parsed, vertices, arcs = Parsed(source.name), _vertices(found), Arcs()
        for vertex, (_, own, holder) in zip(vertices, found, strict=True):
            edge = without_nulls({_VERSION: own.pop(_VERSION)}) if _VERSION in own else {}
            parsed.vertices[vertex] = own | parsed.vertices.get(vertex, {})
            if holder is not None:
                arcs.setdefault((vertices[holder], vertex), edge)
        join_arcs(parsed, arcs, may_be_mutual=False).set_roots(parsed.tops() if nested else [])
        note_unread(source.name, unread)
        return parsed

    evidence = NAMED + POSSIBLE + SHOWN * bool(nested or needed & names)
    return Reading("dependencies", _NEEDS, evidence * (len(found) - len(tops)), build)


def required(text: str, names: Container[str]) -> tuple[str, Attributes]:
    """What a requirement such as "b>=1.0" names, and the attributes of the edge to that."""
    if text in names or not (found := REQUIREMENT.fullmatch(text)):
        return text, {}
    return found[1], {_VERSION: text[found.end(1) :].strip()}


def package_lock(document: Attributes, source: Source) -> Parsed:
    """npm's lock file. A name means the package in the nearest node_modules above."""
    packages = document.get("packages")
    if not isinstance(packages, dict) or not records.are_objects([*packages.values()]):
        raise source.error(
            "this lock file does not say what the project itself needs. "
            "Draw the output of: npm ls --all --json"
        )
    installed = {path: own for path, own in packages.items() if not own.get("link")}
    linked = {str(own.get("resolved")): path for path, own in packages.items() if own.get("link")}
    mentions = []
    for path, own in installed.items():
        folder = linked.get(path, path).rpartition("node_modules/")[2]
        name = own.get("name") or folder or document.get("name", ".")
        mentions.append(Nested(str(name), scalars(own), None))
    vertex_at = dict(zip(installed, _vertices(mentions), strict=True))
    parsed = Parsed(source.name, {vertex_at[at]: scalars(own) for at, own in installed.items()})
    arcs = Arcs()
    for path, own in installed.items():
        for kind in _LOCKED:
            for name in without_nulls(own.get(kind)):
                if (found := _nearest(name, path, packages)) in installed:  # or optional
                    arcs.setdefault((vertex_at[path], vertex_at[found]), {"kind": kind})
        spaces = keys.member(own.get("workspaces"), "packages") or own.get("workspaces")
        for pattern in records.several(spaces or []):
            folders = posixpath.normpath(posixpath.join(path, str(pattern)))
            for found in fnmatch.filter((place for place in linked if place in installed), folders):
                arcs.setdefault((vertex_at[path], vertex_at[found]), {"kind": "workspaces"})
    return join_arcs(parsed, arcs, may_be_mutual=False)


def _nearest(name: str, path: str, packages: dict[str, Attributes]) -> str | None:
    folders = path.split("/")[: limits.DEEPEST_NESTING] if path else []
    for depth in range(len(folders), -1, -1):
        if (place := "/".join([*folders[:depth], "node_modules", name])) in packages:
            return str(packages[place].get("resolved")) if packages[place].get("link") else place
    return None


def _name(record: Any) -> str | None:
    name = keys.member(scalars(records.as_record(record, "")), *_NAMES)
    return str(name) if records.is_name(name) else None


def _vertices(mentions: list[Nested]) -> list[Hashable]:
    """A thing that comes in several versions is a vertex for each, as in name@1.2."""
    things = [(str(one.filed), one.own.get("version")) for one in mentions]
    versions = Counter(name for name, version in set(things) if version is not None)
    # Records have an id, while lists may give the name.
    outermost = {str(one.filed): one.own for one in mentions if one.holder is None}
    named = [(str(own["name"]), key) for key, own in outermost.items() if "name" in own]
    uses = Counter(name for name, _ in named)
    meant = {name: key for name, key in named if uses[name] == 1 and name not in outermost}
    # A requirement may spell its package in another case, and with "_" for "-".
    spelt = {name.lower().replace("_", "-"): name for name in sorted(outermost)}
    for name in {str(one.filed) for one in mentions if _VERSION in one.own} - outermost.keys():
        meant.setdefault(name, spelt.get(name.lower().replace("_", "-"), name))
    return [
        f"{name}@{version}" if versions[name] > 1 and version is not None else meant.get(name, name)
        for name, version in things
    ]
