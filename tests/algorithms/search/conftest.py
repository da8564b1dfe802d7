from types import SimpleNamespace

import pytest

from bpgraph.algorithms import solution
from bpgraph.algorithms.search import driver as schedule
from bpgraph.algorithms.search import runner
from bpgraph.algorithms.search.walk import Walk


@pytest.fixture
def clock(monkeypatch):
    """It moves on by the work that is counted, unless a test gives it another `monotonic`."""
    stand_in, visit = SimpleNamespace(now=0.0, monotonic=lambda: stand_in.now), Walk.visit

    def timed_visit(walk, kernel, quota):
        visited = visit(walk, kernel, quota)
        stand_in.now += visited * walk.tree.work * 1e-9
        return visited

    monkeypatch.setattr(Walk, "visit", timed_visit)
    monkeypatch.setattr(runner, "time", stand_in)
    monkeypatch.setattr(schedule, "time", stand_in)
    monkeypatch.setattr(solution, "time", stand_in)
    return stand_in
