"""Ground truth on plain tuples, written apart from the library: it imports nothing from bpgraph."""

from functools import cache

MODELS = ("psrd", "srd", "prd", "rd", "ped", "ed")


def move(stack, i, j, model):
    """The result of the model's move on positions i and j, counted from 1."""
    middle = stack[i - 1 : j]
    if model.endswith("ed"):
        middle = middle[-1:] + middle[1:-1] + middle[:1]
    else:
        middle = tuple(-k for k in reversed(middle)) if "s" in model else middle[::-1]
    return stack[: i - 1] + middle + stack[j:]


def moves(n, model):
    starts = [1] if model.startswith("p") else range(1, n + 1)
    return [(i, j) for i in starts for j in range(i if "s" in model else i + 1, n + 1)]


@cache
def distances(n, model):
    """Every permutation's distance, by breadth-first search from the identity."""
    queue = [tuple(range(1, n + 1))]
    found = {queue[0]: 0}
    allowed = moves(n, model)
    for stack in queue:
        for i, j in allowed:
            if (neighbour := move(stack, i, j, model)) not in found:
                found[neighbour] = found[stack] + 1
                queue.append(neighbour)
    return found


def sorts(stack, scenario_moves, model):
    """Whether every move is one of the model's, and together they sort the stack."""
    stack = tuple(stack)
    for step in scenario_moves:
        if not 1 <= step.i <= step.j - ("s" not in model) or step.j > len(stack):
            return False
        if model.startswith("p") and step.i != 1:
            return False
        stack = move(stack, step.i, step.j, model)
    return stack == tuple(range(1, len(stack) + 1))
