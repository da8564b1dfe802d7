"""What the search needs to know of a problem."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from bpgraph.core.move import Move
from bpgraph.kernels.search.nodes import ESTIMATE
from bpgraph.support.validation import IntArray


class Tree(ABC):
    """A search tree with an optimal scenario among its goals, if that is shorter than the one known."""

    visit: Callable[..., tuple[int, int, int, int]]
    """Its kernel, which `kernels.search.traversal` describes."""
    root: IntArray
    fanout: int
    """No node makes more offers."""
    height: int
    """No path to a better scenario is longer."""
    growth: int
    """About the most by which the work multiplies when a scenario may be one move longer."""
    work: int
    """Roughly the nanoseconds that the compiled kernel spends on a node, depth first."""
    slowness = 1
    """How many times more than other kernels its kernel loses by being interpreted."""
    beam_share = 0.5
    """How much work its beams get for each unit that the deepening does. They need more if they often miss the best."""
    doubling = 0
    """How much higher its beam's bars have to be to let twice as many nodes through, if its ranks are that fine."""
    repeats = False
    """Whether many paths lead to one state, so that a beam should look out for that."""

    @property
    def lower(self) -> int:
        """The bound at the root."""
        return int(self.root[ESTIMATE])

    @property
    def scratch(self) -> int:
        """How many integers its kernels need for their own use."""
        return 6 * len(self.root) + 64

    @property
    def beam_work(self) -> int:
        """The `work` of a node in a beam, where all of its children are ranked."""
        return 2 * self.work

    def widening(self, left: int) -> float:
        """How many times its width a beam should keep where so much is LEFT: more where nodes cost less."""
        return 1

    def for_beams(self) -> "Tree":
        """The tree to run beams in. It need not hold an optimal scenario."""
        return self

    @abstractmethod
    def layers(self, most: int) -> int:
        """At most how many layers a beam goes through to a scenario of `most` moves."""

    @abstractmethod
    def scenario(self, path: Sequence[int], most: int) -> tuple[Move, ...] | None:
        """The moves that a path to a goal stands for, unless they turn out to be more than `most`."""
