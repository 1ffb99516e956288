"""Repeated edges as one wider line, and opposite arrows as one line with two heads."""

from collections.abc import Hashable
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from roundel.columns.lookup import edge_numbers
from roundel.columns.values import names_in
from roundel.model.appearance import Scale
from roundel.model.arrays import Ints
from roundel.model.drawing import DrawingData
from roundel.model.notes import collect_notes
from roundel.model.text import stable_text
from roundel.render.appearance.backbone import is_tangled, width_column
from roundel.render.appearance.channels import MOST_WIDTH, channels
from roundel.render.appearance.encoding import Encoding, encode, with_backbone
from roundel.render.appearance.legend_keys import Key, has_remarks, key_title, sample_keys
from roundel.render.appearance.obvious import MOST_KINDS, with_obvious_columns
from roundel.render.appearance.scales import multiples
from roundel.render.primitives.shape import unit_shape
from roundel.render.primitives.text import number_text

# Side by side, more repeats of one edge than this make a blot, and so do more repeats in all.
MOST_APART, MOST_APART_IN_ALL = 4, 150
# Repeats are common, and double the ink, where at least so many lines and this share have some.
FEWEST_COMMON, COMMON_SHARE = 4, 0.15
DOUBLE_WIDTH = 2.4  # of a line for two edges, where none stands for more
# Edges that differ in one of these attributes are no repeats, even if they are drawn alike.
KINDS = ("kind", "type", "relation", "relationship", "interaction")


def with_repeats_merged(drawing: DrawingData, encoding: Encoding) -> Encoding:
    merged = _merged(drawing, encoding)
    if merged is not encoding and is_tangled(drawing):  # the widths are new
        merged = with_backbone(drawing, unit_shape(drawing), merged)
    return _with_opposites_joined(drawing, merged)


def _with_opposites_joined(drawing: DrawingData, encoding: Encoding) -> Encoding:
    """Two arrows share a line only if nothing but their direction tells them apart."""
    single = len(encoding.ends) == len(drawing.geometry.edges)
    if drawing.appearance.repeats == "apart" or single or not encoding.arrows.any():
        return encoding
    opposite, labels = encoding.opposite.copy(), list(encoding.edge_labels)
    counts = np.bincount(encoding.drawn_as, minlength=len(opposite)).tolist()
    alike = list(zip(_traits(drawing, encoding), encoding.widths.tolist(), counts, strict=True))
    waiting: dict[Hashable, list[int]] = {}
    for link in np.flatnonzero(encoding.drawn & encoding.arrows).tolist():
        u, v = encoding.ends[link].tolist()
        if u != v and (others := waiting.get((v, u, alike[link]))):
            opposite[link] = others.pop()
            opposite[opposite[link]] = link
            labels[link : link + 1] = [""] * bool(labels)
        else:
            waiting.setdefault((u, v, alike[link]), []).append(link)
    return replace(encoding, opposite=opposite, edge_labels=labels)


def _merged(drawing: DrawingData, encoding: Encoding) -> Encoding:
    """The encoding in which one line stands for all repeats of an edge, if they are to merge.

    Its width follows their number, or the sum of the values that set the widths.
    """
    look, network, count = drawing.appearance, drawing.network, len(encoding.ends)
    as_before = encoding.scales.has_domain("repeats")
    if not _may_merge(drawing):
        return encoding
    first = _first_repeats(drawing, encoding)
    repeats = np.bincount(first, minlength=count)
    most, surplus = repeats.max(initial=1), count - np.count_nonzero(repeats)
    blots = most > MOST_APART or surplus > MOST_APART_IN_ALL
    common = (repeats > 1).sum() >= max(FEWEST_COMMON, COMMON_SHARE * (count - surplus))
    if not as_before and (not surplus or (look.repeats == "auto" and not (blots or common))):
        return encoding
    values, title = repeats[first].astype(float), "repeated edges"
    if (column := width_column(drawing)) is not None:
        own = edge_numbers(network, column, "width")
        known = np.bincount(first, ~np.isnan(own), count) > 0
        values = np.where(known, np.bincount(first, np.nan_to_num(own), count), np.nan)[first]
        title = f"{key_title(column) or 'width'}, summed"
    domain = encoding.scales.domain("repeats", values)
    texts = [text if repeats[link] else "" for link, text in enumerate(encoding.edge_labels)]
    keys = [key for key in encoding.keys if key.kind != "width"]
    merged = replace(encoding, keys=keys, edge_labels=texts, drawn_as=first)
    low, high = domain.tolist()
    if column is None and (low == high or (low, high) == (1, 2)):  # too few widths for a key
        remark = f"{'Each' if low == high else 'A wide'} line stands for {high:,.0f} parallel edges"
        remarks = [*encoding.remarks, *[remark] * (has_remarks(look) and high > 1)]
        widths = np.where(values > low, DOUBLE_WIDTH, 1.0)
        usual = float(np.median(widths)) ** 0.5  # mostly wide lines would make a heavy picture
        return replace(merged, widths=widths / usual, remarks=remarks)
    added = sample_keys("width", title, values, domain, MOST_WIDTH) or [
        Key("width", title, [(number_text(float(np.nan_to_num(high))), 1.0)])
    ]
    widths = multiples(values, domain, MOST_WIDTH)
    return replace(merged, widths=widths, keys=keys + added * look.legend, has_true_widths=True)


_scales: WeakKeyDictionary[DrawingData, dict[str, Scale]] = WeakKeyDictionary()


def scales_in(drawing: DrawingData) -> dict[str, Scale]:
    """The scales that its picture uses."""
    if drawing not in _scales:
        with collect_notes():  # they are about the picture
            shape = unit_shape(drawing)
            if _may_merge(drawing):  # what counts as a repeat depends on all else
                used = with_repeats_merged(drawing, encode(drawing, shape)).scales.used
            else:
                used = channels(with_obvious_columns(drawing), shape).scales.used
        _scales[drawing] = used
    return dict(_scales[drawing])


def _may_merge(drawing: DrawingData) -> bool:
    has_repeats = len(drawing.network.links) != len(drawing.geometry.edges)
    return drawing.appearance.repeats != "apart" and (has_repeats or "repeats" in drawing.scales)


def _first_repeats(drawing: DrawingData, encoding: Encoding) -> Ints:
    """For each link, the first with the same ends, direction, look and kind."""
    ends = np.where(encoding.arrows[:, None], encoding.ends, np.sort(encoding.ends))
    alike = zip(*ends.T.tolist(), _traits(drawing, encoding), strict=True)
    seen: dict[Hashable, int] = {}
    return np.array([seen.setdefault(own, i) for i, own in enumerate(alike)], dtype=np.int64)


def _traits(drawing: DrawingData, encoding: Encoding) -> list[Hashable]:
    """The look and the kind of each link."""
    links = drawing.network.links
    traits = zip(
        encoding.arrows.tolist(),
        encoding.strokes,
        encoding.dashes or [""] * len(links),
        encoding.edge_labels or [""] * len(links),
        *_kinds(drawing),
        strict=True,
    )
    return list(traits)


def _kinds(drawing: DrawingData) -> list[list[str]]:
    """The values of each attribute that sorts the links into a few kinds.

    With more than colours could tell apart, the strands would look alike and hide their total.
    """
    records = [link.attributes for link in drawing.network.links]
    names = (name for name in names_in(records) if str(name).lower() in KINDS)
    columns = ([stable_text(one.get(name)) for one in records] for name in names)
    return [values for values in columns if len(set(values)) <= MOST_KINDS]
