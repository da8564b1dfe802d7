"""The beam's tree for burnt pancakes: a step is one waste and any part of the chain of joins that follows it.

Nodes and moves are those of `cycle_rows`. The root offers both π and π⁻¹. They have the same scenarios, read
backwards, but a beam that misses a scenario from one end often finds it from the other.

A child is ranked by the breakpoints that are left, less the joins that its inverse allows. Those are as good as
made, since they can be a scenario's last flips. Nothing here proves a bound: a rule may only cost a scenario.
"""

from typing import Any

from bpgraph.kernels.compiler import kernel, lean_kernel
from bpgraph.kernels.search.cycle_rows import END, JOIN, STAY, TURN, WALL, in_groups, leftmost, play_chain, rows
from bpgraph.kernels.search.joins import GLANCE, HORIZON, glance, joins_after, joins_along
from bpgraph.kernels.search.nodes import BAR, DONE, ESTIMATE, INDEX, LEFT, MOVE, OFFER, offer
from bpgraph.kernels.search.traversal import traverse
from bpgraph.support.validation import IntArray

_A_BREAKPOINT, _A_CYCLE, _A_WASTE = 16, 8, 128
"""What each adds to a rank. A join is there half of the time, so each breakpoint about halves a node's prospects."""
_A_LAST_JOIN, _A_CHOICE = 15, 14
"""What each of the inverse's joins takes off a rank, and what the choice among them does. A join that is made counts
for a little more, or a goal would be crowded out by the nodes that stop just short of it."""
_LAST_ANCHORS, _AT_ANCHOR = 2, 64
"""At so many of the last anchors, a waste is marked, to be tried for the sake of the inverse's joins alone."""
_OFFERS_A_BREAKPOINT = 4
"""Twice what a random stack has. A regular one may have more, and then the rest are left out."""


def chain_fanout(n: int) -> int:
    """The most offers at a node of n breakpoints."""
    return _OFFERS_A_BREAKPOINT * n + 2 * (HORIZON + 1)


@lean_kernel
def visit_chains(*arguments: Any) -> tuple[int, int, int]:
    return traverse(play_chain, expand_chains, *arguments)


@kernel
def expand_chains(node: IntArray, most: int, in_beam: bool, scratch: IntArray, offers: IntArray, end: int) -> int:
    """Offer the joins that were not offered beside this node, and then its wastes."""
    (places, labels), (start, stop) = rows(node), leftmost(node)
    estimate, length, fewest_flips = node[ESTIMATE], stop - start, node[DONE] + node[LEFT]
    cycles, wastes = estimate - fewest_flips, most - fewest_flips
    rank = _A_BREAKPOINT * node[LEFT] + _A_WASTE * fewest_flips + _A_CYCLE * cycles
    behind = joins_along(labels, stop - 1, -1, 0, scratch, 0, length)
    if not node[MOVE] or node[MOVE] // JOIN == HORIZON:
        ahead = joins_along(places, start, 1, 0, scratch[HORIZON:], 0, length)
        end = _offer_chain(offers, end, STAY, estimate, rank, min(1, node[MOVE]), ahead, behind, length)
        if not node[MOVE]:
            return _offer_chain(offers, end, TURN, estimate, rank, 0, behind, ahead, length)
    if not wastes or (wastes == cycles == 1 and behind < min(length, HORIZON)):  # by rule 3 of `two_ended`
        return end
    return _offer_wastes(node, most, rank + _A_WASTE, behind, scratch, offers, end)


@kernel
def _offer_wastes(
    node: IntArray, most: int, rank: int, behind: int, scratch: IntArray, offers: IntArray, end: int
) -> int:
    """Offer the wastes that Theorem 2 allows, each with every number of its joins that may rank below the bar.

    The scratch begins with the flips of the `behind` joins that the inverse allows.
    """
    (places, labels), (start, stop) = rows(node), leftmost(node)
    left, bar, count = node[LEFT], node[BAR], node[END] - start
    fewest = min(left, HORIZON) if node[DONE] + left + 1 == most else 0
    flips, glances = scratch[HORIZON:], scratch[2 * HORIZON + 1 :][: in_groups(count)]
    glance(places[start - GLANCE :], glances)
    for at in range(max(start, stop - 1 - behind), min(stop, stop - 1 - behind + _LAST_ANCHORS)):
        glances[at - start] |= 0 if places[at] & 1 else _AT_ANCHOR
    if places[start] & 1:
        glances[0] = -1  # that flip is a join
    needed = max(fewest, _joins_needed(rank - _A_CYCLE * (stop + 1 < node[END]), behind, bar))
    last, full, hopeful = stop, end + OFFER * _OFFERS_A_BREAKPOINT * left, scratch[2 * HORIZON + 1 + len(glances) :]
    for i in hopeful[: _at_least(min(needed, GLANCE), glances[:count], hopeful)]:
        cut, joins = start + i, glances[i & INDEX] & ~_AT_ANCHOR
        place, length, then_behind = places[cut & INDEX], stop - start, behind
        if cut > stop:  # it merges another cycle, which ends at the wall `last`
            while last < cut:
                last += 2 + places[last + 1] - WALL
            price, length = 0, length + places[last] - WALL
        elif place & 1:  # it splits the front off the leftmost cycle
            price, length = 2, stop - cut - 1
        else:  # it turns the front round, where the inverse's joins go on if they have come so far
            price = 1
            if stop - cut - 1 <= behind:
                then_behind = joins_along(labels, start, 1, 1, scratch, stop - cut - 1, length)
        estimate, ranked = node[ESTIMATE] + price, rank + _A_CYCLE * (price - 1)
        least = max(fewest, _joins_needed(ranked, then_behind, bar))
        if joins >= GLANCE:
            joins = joins_after(places, start, stop, cut, flips) if least <= length else -1
        if least <= joins and estimate <= most and end < full:
            end = _offer_chain(offers, end, place | 1, estimate, ranked, least, joins, then_behind, length)
    return end


@kernel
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
def _joins_needed(rank: int, behind: int, bar: int) -> int:
    return (_ranked(rank, behind) - bar) // _A_BREAKPOINT + 1


@kernel
def _at_least(least: int, values: IntArray, found: IntArray) -> int:
    """List the indices of the values that are so large, and return how many there are."""
    count = 0
    for i in range(len(values)):
        found[count & INDEX] = i
        count += values[i] >= least
    return count
