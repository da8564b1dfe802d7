"""The beam's tree for burnt pancakes: a step is one waste and any part of the chain of joins that follows it.

Nodes and moves are those of `cycle_rows`. The root offers both π and π⁻¹. They have the same scenarios, read
backwards, but a beam that misses a scenario from one end often finds it from the other.

A child is ranked by the breakpoints that are left, less the joins that its inverse allows. Those are as good as
made, since they can be a scenario's last flips. Nothing here proves a bound: a rule may only cost a scenario.
"""

from typing import Any

from bpgraph.kernels.compiler import inlined_kernel, kernel, lean_kernel
from bpgraph.kernels.search.cycle_rows import (
    END,
    JOIN,
    START,
    STAY,
    TURN,
    WALLS,
    cycle_around,
    cycle_from,
    play_chain,
    rows,
)
from bpgraph.kernels.search.glance import GLANCE, glance
from bpgraph.kernels.search.joins import HORIZON, joins_after, joins_along
from bpgraph.kernels.search.nodes import BAR, DONE, ESTIMATE, LEFT, MOVE, OFFER, offer
from bpgraph.kernels.search.traversal import traverse
from bpgraph.kernels.vectors import GROUP, as_bits, counting, load, lowest_bit, row, where
from bpgraph.support.validation import IntArray

_A_BREAKPOINT, _A_CYCLE, _A_WASTE = 16, 8, 128
"""What each adds to a rank. A join is there half of the time, so each breakpoint about halves a node's prospects."""
_A_LAST_JOIN, _A_CHOICE = 15, 14
"""What each of the inverse's joins takes off a rank, and what the choice among them does. A join that is made counts
for a little more, or a goal would be crowded out by the nodes that stop just short of it."""
_OFFERS_A_BREAKPOINT = 4
"""Twice what a random stack has. A regular one may have more, and then the rest are left out."""
_LAST_FLIPS, _FLIPS, _GLANCES = 0, HORIZON, HORIZON + GROUP * (GLANCE + 1)
"""Where in the scratch there are the flips of the inverse's joins, room for other flips, and a row of glances."""


def chain_fanout(n: int) -> int:
    """The most offers at a node of n breakpoints."""
    return _OFFERS_A_BREAKPOINT * n + 2 * (HORIZON + 1)


def chain_scratch(root: IntArray) -> int:
    """How many integers the kernels need for their own use."""
    return _GLANCES + len(root)


@lean_kernel
def visit_chains(*arguments: Any) -> tuple[int, int, int, int]:
    return traverse(play_chain, expand_chains, *arguments)


@inlined_kernel
def expand_chains(node: IntArray, most: int, in_beam: bool, scratch: IntArray, offers: IntArray, end: int) -> int:
    """Offer the joins that were not offered beside this node, and then its wastes."""
    places, labels = rows(node)
    start, stop = cycle_from(places, node[START])
    estimate, length, fewest_flips = node[ESTIMATE], stop - start, node[DONE] + node[LEFT]
    cycles, wastes = estimate - fewest_flips, most - fewest_flips
    rank = _A_BREAKPOINT * node[LEFT] + _A_WASTE * fewest_flips + _A_CYCLE * cycles
    behind = joins_along(labels, stop - 1, -1, 0, row(scratch, _LAST_FLIPS), 0, length)
    if not node[MOVE] or node[MOVE] // JOIN == HORIZON:
        ahead = joins_along(places, start, 1, 0, row(scratch, _FLIPS), 0, length)
        end = _offer_chain(offers, end, STAY, estimate, rank, min(1, node[MOVE]), ahead, behind, length)
        if not node[MOVE]:
            return _offer_chain(offers, end, TURN, estimate, rank, 0, behind, ahead, length)
    if wastes > 1 or (wastes and behind == min(length, HORIZON)):
        return _offer_wastes(node, most, rank + _A_WASTE, behind, scratch, offers, end)
    if wastes > cycles:  # by rule 3 of `two_ended`, the last waste turns the front round at an anchor
        for cut in range(stop - 1 - behind, stop):
            if not places[cut] & 1:
                row(scratch, _GLANCES)[cut] = GLANCE
                end = _offer_waste(node, cut, most, rank + _A_WASTE, behind, scratch, offers, end)
    return end


@inlined_kernel
def _offer_wastes(
    node: IntArray, most: int, rank: int, behind: int, scratch: IntArray, offers: IntArray, end: int
) -> int:
    """Offer the wastes that, at a glance, have joins enough to rank below the bar.

    The one at the last anchor is tried in any case, for the sake of the inverse's joins.
    """
    places, _ = rows(node)
    start, stop = cycle_from(places, node[START])
    glances, full = row(scratch, _GLANCES), end + OFFER * _OFFERS_A_BREAKPOINT * node[LEFT]
    glance(places, start, node[END], glances, row(scratch, _FLIPS))
    on_leftmost = min(GLANCE, _joins_needed(node, most, rank, behind))
    on_others = min(GLANCE, _joins_needed(node, most, rank - _A_CYCLE, behind))
    for at in range(start, node[END], GROUP):
        place, entry = load(places, at), counting(at)
        turns_at_anchor = (entry == stop - 1 - behind) & (place ^ 1)
        needed = where(entry < stop, where(turns_at_anchor, 0, on_leftmost), on_others)
        hopeful = as_bits((needed <= load(glances, at)) & (entry < node[END]) & (place < WALLS))
        while hopeful and end < full:
            cut, hopeful = at + lowest_bit(hopeful), hopeful & (hopeful - 1)
            end = _offer_waste(node, cut, most, rank, behind, scratch, offers, end)
    return end


@inlined_kernel
def _offer_waste(
    node: IntArray, cut: int, most: int, rank: int, behind: int, scratch: IntArray, offers: IntArray, end: int
) -> int:
    """Offer a waste, if Theorem 2 allows it, with every number of its joins that may rank below the bar."""
    places, labels = rows(node)
    start, stop = cycle_from(places, node[START])
    place, length = places[cut], stop - start
    if cut > stop:  # it merges another cycle
        first, last = cycle_around(places, stop + 2, cut)
        price, length = 0, length + last - first
    elif not place & 1:  # it turns the front round, where the inverse's joins go on if they have come so far
        price = 1
        if stop - cut - 1 <= behind:
            behind = joins_along(labels, start, 1, 1, row(scratch, _LAST_FLIPS), stop - cut - 1, length)
    elif cut > start:  # it splits the front off the leftmost cycle
        price, length = 2, stop - cut - 1
    else:  # that flip is a join
        return end
    estimate, rank = node[ESTIMATE] + price, rank + _A_CYCLE * (price - 1)
    least = _joins_needed(node, most, rank, behind)
    if estimate > most or least > length:
        return end
    joins = row(scratch, _GLANCES)[cut]
    if joins == GLANCE:
        joins = joins_after(places, start, stop, cut, row(scratch, _FLIPS))
    return _offer_chain(offers, end, place | 1, estimate, rank, least, joins, behind, length)


@inlined_kernel
def _offer_chain(
    offers: IntArray, end: int, p: int, estimate: int, rank: int, fewest: int, ahead: int, behind: int, length: int
) -> int:
    """Offer the flip p with ever more of the joins `ahead`, along a leftmost cycle of that length."""
    for joins in range(fewest, ahead + 1):
        twice = max(0, joins + behind - length)  # where the two chains meet, a join counts once
        ranked = _ranked(rank, behind) - _A_BREAKPOINT * joins + _A_LAST_JOIN * twice
        end = offer(offers, end, p + joins * JOIN, estimate, ranked)
    return end


@kernel
def _ranked(rank: int, behind: int) -> int:
    """A rank less what so many joins of the inverse are worth."""
    return rank - _A_LAST_JOIN * behind - _A_CHOICE * (behind > 0)


@kernel
def _joins_needed(node: IntArray, most: int, rank: int, behind: int) -> int:
    """After a waste of that rank, to come below the bar. After the last waste, all of them."""
    fewest = min(node[LEFT], HORIZON) if node[DONE] + node[LEFT] + 1 == most else 0
    return int(max(fewest, (_ranked(rank, behind) - node[BAR]) // _A_BREAKPOINT + 1))
