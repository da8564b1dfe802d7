"""The graph theory of genome rearrangements and burnt pancakes.

After Anthony Labarre and Josef Cibulka, "Polynomial-time sortable stacks of burnt pancakes"
("the paper" in these docstrings).

>>> import bpgraph
>>> pi = bpgraph.Permutation("1 4 3 2")
>>> bpgraph.BreakpointGraph(pi).simple
True
>>> [move.j for move in bpgraph.sort(pi).moves[:2]]
[2, 4]
"""

import lazy_loader

# The public names are listed once, in __init__.pyi. Each loads its module on first use.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
