"""Pulling the vertices of a plane drawing onto their rings, without ever crossing."""

import math

import numpy as np

from roundel.layouts.bends.jumps import jump
from roundel.layouts.bends.newton import relax
from roundel.layouts.bends.sketch import Forces, Promise, Sketch
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats

P = dict(reach=1.0, push=0.6, raymax=0, irls=0, eps=.02, spread=0, off=0, sq=1, con=0, rayw=0,  w0=2., w1=2e4, rounds=40, steps=12, tries=16, price=0.01, price2=0.1, ray=4., polish=8, rayx=0.03)


def even_angles(xy: Floats, radius: Floats) -> Floats:
    """The nearest evenly spaced rays, one for each vertex off the centre."""
    angle = np.arctan2(xy[: len(radius), 1], xy[: len(radius), 0])
    order = np.argsort(angle, kind="stable")
    order = order[radius[order] > 0]
    even = math.tau * np.arange(len(order)) / len(order)
    angle[order] = even + np.mean(angle[order] - even)
    return angle


def morph(task, promise, sketch, radii, rng, log=None):
    n = task.graph.n
    radius = radii[task.ring] / radii[-1]
    reach = min(P['reach'] / math.sqrt(n), 0.2)
    work = 0
    luck = np.exp(P['spread'] * rng.standard_normal(n))
    if P['con']:
        from roundel.layouts.bends.plan import CONSTRUCTIONS, make_spine, planar_rotation
        from roundel.layouts.bends.sketch import sketch_of
        B = promise.most_bends
        c = sketch_of(list(CONSTRUCTIONS.values())[3 - B](task, make_spine(task.graph, planar_rotation(task.graph))), B)
        for a, b in zip(sketch, c): a[:] = b
    else:
        t = rng.random() * 6.3
        sketch.xy[:] = sketch.xy @ np.array([[math.cos(t), math.sin(t)], [-math.sin(t), math.cos(t)]])
        sketch.xy[:, 1] *= P['sq']
        if P['off']:
            sketch.xy[:] = sketch.xy * P['off'] + (0, radius.mean())
    ws = [*np.geomspace(P['w0'], P['w1'], P['rounds']), *np.geomspace(P['w1'], 1e7, P['polish'])]
    for i, w in enumerate(ws):
        ray = max(P['ray'], w * P['rayx'] if promise.even_rays else min(w * P['rayx'], P['raymax']) if i < P['rounds'] else 0)
        price = P['price'] if i < P['rounds'] else P['price2']
        off = np.abs(np.hypot(*sketch.xy[:n].T) - radius)
        if w < P['rayw']: ray = 0.
        forces = Forces(radius, even_angles(sketch.xy, radius), w * luck * ((off + P['eps']) / .1) ** -P['irls'], ray, reach, P['push'] * reach, price)
        energy, spent = relax(sketch, forces, P['steps'])
        work += spent + jump(sketch, task.graph.adjacency, forces, P['tries'], rng)
        off = np.abs(np.hypot(*sketch.xy[:n].T) - radius)
        if log is not None:
            log.append((w, energy, off.max(), sketch.copy()))
        if energy == math.inf:
            return None, work
    xy = sketch.xy[:n]
    angle = forces.angle if promise.even_rays else np.arctan2(xy[:, 1], xy[:, 0])
    xy[:] = radius[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    energy, _ = relax(sketch, forces, 0)
    return (energy if energy < math.inf else None), work
