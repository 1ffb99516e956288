"""The cooling schedule: each phase's temperatures, weights and moves, under a style's rules."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from roundel.layouts.anneal.costs import Costs
from roundel.layouts.anneal.curves import MOST_SEGMENTS

NO_TRADE = 0.25  # with this `Rules.looks`, no gain in looks is likely to pay for a crossing
# In a calm drawing a long way round must save three crossings. A curve that turns both ways must
# save about one, and so must a radius of curve outside the rings, which is easily taken for one
# of them. No saving pays for a curve from the centre.
SWIRL, WIGGLE, OUTSIDE, SPOKE = 2.0, 0.6, 1.0, 1e9


@dataclass(frozen=True)
class Rules:
    """What a style asks for."""

    curves: bool = True  # whether edges may curve
    outward: bool = False  # whether edges between rings may only move away from the centre
    calm: float = 0.0  # the share that it charges for swirls, wiggles and curves outside the rings
    looks: float = 1.0  # the factor on temperatures and on all costs but crossings
    work: float = 1.0  # the share of the usual work that the search gets


@dataclass(frozen=True)
class MoveMix:
    """How often each kind of move is tried."""

    curving: float = 0.0  # the share of moves that reshape an edge, not move a vertex
    jumping: float = 0.3  # the share of vertex moves that aim at a neighbour
    stride: float = 40.0  # the longest other step, in the vertex's own widths
    nudge: float = 0.15  # and the shortest
    clustering: float = 0.15  # the share that take along what hangs on the vertex
    swapping: float = 0.5  # the share that swap with a vertex in the way, and do not push it
    passing: float = 0.5  # the share of pushes that go backward, so that the vertex gets past
    reshaping: float = 0.2  # the share that give the vertex's edges new shapes
    skipping: float = 0.5  # the share of moves skipped for a vertex with no crossing


@dataclass(frozen=True)
class Sampling:
    """How finely curves are cut into segments."""

    tolerance: float  # the distance from the true curve, in gaps between rings
    corner: float  # the angle at a joint, in radians
    most_segments: int
    refined: bool = False  # whether tight turns get more segments than the rest


ROUGH = Sampling(0.08, 0.7, 16)
CLOSE = Sampling(0.012, 0.25, 40)
AS_DRAWN = Sampling(0.008, 0.05, MOST_SEGMENTS, refined=True)  # no zoom shows its joints


@dataclass(frozen=True)
class Phase:
    """One part of the cooling schedule."""

    share: float  # of the work
    hot: float  # the temperature at the start
    cold: float  # and at the end
    costs: Costs
    mix: MoveMix
    sampling: Sampling = ROUGH
    # The share of the price of swirls that it charges. Good orders are often reached only by way
    # of long curves, so the price rises as the drawing cools.
    calm: float = 1.0

    def temperature(self, done: float) -> float:
        """When the share `done` of its work is spent."""
        return float(self.hot * (self.cold / self.hot) ** done)

    def under(self, rules: Rules) -> "Phase":
        costs, mix, looks = self.costs, self.mix, rules.looks
        if not rules.curves:  # straight edges can dodge a vertex or each other only by crossing
            costs = replace(costs, graze=min(costs.graze, 0.5), shallow=0.0, blur=0.0)
            mix = replace(mix, curving=0.0, reshaping=0.0)
        if rules.calm:
            swirl, wiggle, outside = (rules.calm * self.calm * x for x in (SWIRL, WIGGLE, OUTSIDE))
            costs = replace(costs, swirl=swirl, wiggle=wiggle, outside=outside, spoke=SPOKE)
        hot, cold = looks * self.hot, looks * self.cold
        return replace(self, hot=hot, cold=cold, costs=costs.times(looks), mix=mix)


# Crowding is free while the rings find their order: vertices that huddle leave gaps to move into.
UNTANGLE = Phase(0.15, 1.8, 0.4, Costs(length=0.5, crowding=0.0), MoveMix(nudge=0.5, reshaping=0.0))
# Curves come in, priced by crossings alone, which takes half the time.
EXPLORE = Phase(
    0.35,
    0.7,
    0.2,
    Costs(length=0.2, crowding=0.0),
    MoveMix(0.5, nudge=0.5, clustering=0.25, reshaping=0.4),
    calm=0.2,
)
ROUTE = Phase(
    0.3,
    0.25,
    0.08,
    Costs(length=0.2, crowding=0.3, graze=0.4, shallow=0.9, blur=0.7),
    MoveMix(curving=0.5),
    calm=0.6,
)
_FINAL_COSTS = Costs(length=0.1, crowding=0.2, graze=3.0, shallow=1.15, blur=1.4)
# Cold enough that it spreads vertices and shortens edges without adding crossings.
POLISH = Phase(
    0.14,
    0.07,
    0.01,
    _FINAL_COSTS,
    MoveMix(curving=0.55, jumping=0.1, stride=6.0, clustering=0.05, reshaping=0.05),
    CLOSE,
)
# No vertex gets past another here, so the order that `tidying` gave them stays.
FINISH = Phase(
    0.06,
    0.01,
    0.002,
    _FINAL_COSTS,
    MoveMix(0.5, jumping=0.0, stride=0.8, clustering=0.0, swapping=0.0, passing=0.0, reshaping=0.0),
    AS_DRAWN,
)

# For a start whose order is good already: first its edges find their shapes.
SHAPING = Phase(0.25, 0.1, 0.05, EXPLORE.costs, replace(FINISH.mix, curving=0.85))

DENSE = 5  # crossings for each edge, at the start
LARGE = 2_000  # edges; from here on, the work is too little to order the rings anew and refine


class Schedule(NamedTuple):
    hot: tuple[Phase, ...]  # these find the order of the rings
    polish: Phase = POLISH
    finish: Phase | None = FINISH


def schedule_for(edges: int, crossings: float, wound: bool) -> Schedule:
    """The phases for a start with that many crossings, and with given windings or not."""
    if wound and edges < LARGE:
        return Schedule((SHAPING, replace(ROUTE, share=0.25, hot=0.15)))
    if wound:  # there is too little work to repair what a hot phase would spoil
        return Schedule((), replace(POLISH, share=0.35), replace(FINISH, share=0.15))
    if not crossings:  # the order is optimal, and a hot phase could only spoil it
        return Schedule((), replace(POLISH, mix=FINISH.mix))
    if crossings > DENSE * edges and edges < LARGE:
        # Shallow crossings and blur that arise while they are free cannot be removed later.
        explore = replace(EXPLORE, costs=replace(ROUTE.costs, crowding=0.0))
        return Schedule((UNTANGLE, explore, ROUTE))
    if edges < LARGE:
        return Schedule((UNTANGLE, EXPLORE, ROUTE))
    if crossings > DENSE * edges:
        # In a large dense graph the work suffices for crossings and grazes, not for fine curves.
        route, polish = (
            replace(phase, costs=replace(phase.costs, shallow=0.0, blur=0.0))
            for phase in (ROUTE, POLISH)
        )
        return Schedule((UNTANGLE, EXPLORE, route), polish, None)
    # The work is too little for so many vertices: spend it on cheap moves, where crossings are.
    untangle, explore, route = (
        replace(phase, share=share, mix=replace(phase.mix, skipping=0.85))
        for phase, share in ((UNTANGLE, 0.4), (EXPLORE, 0.23), (ROUTE, 0.17))
    )
    return Schedule((replace(untangle, hot=1.5, costs=Costs(1.0, crowding=0.3)), explore, route))
