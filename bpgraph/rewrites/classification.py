"""The paper's words for what a move, or a sequence of flips, does to BG(π)."""

from collections.abc import Sequence
from dataclasses import dataclass

from bpgraph.errors import InputError
from bpgraph.graphs.breakpoint import BreakpointGraph
from bpgraph.graphs.parts import Cycle, Edge
from bpgraph.moves import SignedReversal

__all__ = ["MoveKind", "SequenceKind", "classify", "classify_sequence"]


@dataclass(frozen=True, slots=True)
class MoveKind:
    """What one signed reversal does.

    >>> kind = BreakpointGraph("2 -1 3").classify(SignedReversal(1, 2))
    >>> kind.acts_on_one_cycle, kind.proper, kind.splitting, kind.merging
    (True, True, True, False)
    """

    move: SignedReversal
    black_edges: tuple[Edge, Edge]
    """The two edges that it acts on."""
    cycles: tuple[Cycle, ...]
    """The one or two cycles that it acts on."""
    cycles_after: tuple[Cycle, ...]
    """What they become, in the graph after the move."""

    @property
    def acts_on_one_cycle(self) -> bool:
        return len(self.cycles) == 1

    @property
    def acts_on_two_cycles(self) -> bool:
        return len(self.cycles) == 2

    @property
    def proper(self) -> bool:
        """Whether it increases the number of cycles."""
        return len(self.cycles_after) > len(self.cycles)

    @property
    def merging(self) -> bool:
        """Whether it is a flip that acts on two nontrivial cycles."""
        return self.move.is_prefix and self.acts_on_two_cycles and not any(c.trivial for c in self.cycles)

    @property
    def splitting(self) -> bool:
        """Whether it is a flip that splits a trivial cycle off the leftmost one."""
        return self.move.is_prefix and self.proper and any(cycle.trivial for cycle in self.cycles_after)


@dataclass(frozen=True, slots=True)
class SequenceKind:
    """An (x, y)-sequence: `x` flips that lower Theorem 2's bound by `y`.

    >>> BreakpointGraph("1 4 3 2").classify_sequence([SignedReversal(1, 2), SignedReversal(1, 4)])
    SequenceKind(x=2, y=2, conservative=True)
    """

    x: int
    y: int
    conservative: bool
    """Whether it starts and ends at a simple permutation."""

    @property
    def optimal(self) -> bool:
        return self.x == self.y


def classify(bg: BreakpointGraph, move: SignedReversal) -> MoveKind:
    ends = (2 * move.i - 1, 2 * move.j)

    def cycles(graph: BreakpointGraph) -> tuple[Cycle, ...]:
        return tuple(dict.fromkeys(map(graph.cycle_at, ends)))

    edges = (bg.black_edges[move.i - 1], bg.black_edges[move.j])
    return MoveKind(move, edges, cycles(bg), cycles(bg.apply(move)))


def classify_sequence(bg: BreakpointGraph, flips: Sequence[SignedReversal]) -> SequenceKind:
    for flip in flips:
        if not flip.is_prefix:
            raise InputError(f"an (x, y)-sequence holds prefix moves only: mimic {flip!r} first")
    after = bg.apply(*flips)
    return SequenceKind(len(flips), bg.g - after.g, bg.simple and after.simple)
