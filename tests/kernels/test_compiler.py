"""What a new process loads, compiles and caches."""

import errno
import importlib
import os
import subprocess
import sys
import threading
import time

import numpy as np
import pytest

from bpgraph import census
from bpgraph.kernels import compiler

CALLEE = """
from bpgraph.kernels.compiler import kernel, lean_kernel
@kernel
def plain(x):
    return x + {}
@lean_kernel
def lean(x):
    return plain(x) * 10
"""
CALLER = """
from bpgraph.kernels.compiler import compiled, kernel
from callee import lean
@kernel
def outer(x):
    return lean(x)
def main():
    print(compiled(outer)(1), len(compiled(outer).dispatcher.stats.cache_hits))
"""
CHOOSER = """
from bpgraph.kernels import compiler, waiting
from callee import plain
waiting._LOADING = {patience}
run = {choice}
print(run(1), type(run).__name__)
"""
GENOMES = """
import sys, bpgraph
for n in 8, 105, 379:
    pi, simple = bpgraph.random_permutation(n, seed=1), bpgraph.random_simple_permutation(n, seed=1)
    for sigma, model in (pi, "srd"), (simple, "srd"), (simple, "psrd"):
        moves = bpgraph.sort(sigma, model).moves
        assert sigma.apply(*moves).is_identity and len(moves) == int(bpgraph.distance(sigma, model))
    padding = bpgraph.BreakpointGraph(pi).pad()
    assert bpgraph.sort(padding.permutation, "srd").carry_back(padding).optimal
for seed in range(200):
    bpgraph.distance(bpgraph.random_permutation(379, seed=seed), "srd")
assert bpgraph.optimal_moves(bpgraph.random_permutation(105, seed=1), "srd")
assert len(bpgraph.sort(bpgraph.SignedReversal(9, 900).as_permutation(5000), "srd")) == 1
print("numba" in sys.modules)
"""
LONG_JOBS = """
import bpgraph
print(bpgraph.distance(range(-1, -9, -1), time_limit=float("inf")), bpgraph.census(6))
"""
HALF_WAY = """
import threading, time
from llvmlite.binding import ffi
from bpgraph.kernels.afterwards import COMPILER_THREAD
begun = threading.Event()
def call_llvm():
    with ffi.lib._lock:
        begun.set()
        time.sleep(0.5)
        print("returned", flush=True)
threading.Thread(target=call_llvm, name=COMPILER_THREAD, daemon=True).start()
begun.wait()
"""


def python(folder, source, **variables):
    (folder / "script.py").write_text(source)
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA")}
    environment |= {"PYTHONDONTWRITEBYTECODE": "1", **variables}
    done = subprocess.run([sys.executable, "script.py"], cwd=folder, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


def test_short_jobs_never_load_the_compiler(tmp_path):
    assert python(tmp_path, GENOMES) == ["False"]


def test_the_cache_is_used_until_a_callee_changes(tmp_path):
    (tmp_path / "callee.py").write_text(CALLEE.format(1))
    (tmp_path / "caller.py").write_text(CALLER)
    assert python(tmp_path, "import caller; caller.main()") == ["20", "0"]
    assert python(tmp_path, "import caller; caller.main()") == ["20", "1"]
    (tmp_path / "callee.py").write_text(CALLEE.format(2))
    assert python(tmp_path, "import caller; caller.main()") == ["30", "0"]


@pytest.mark.parametrize("choice", ["compiler.quickest(plain, 10**6)", "waiting.at_hand(plain, (), 10**9)"])
def test_a_run_that_does_not_wait_for_the_compiler_fills_the_cache_for_the_next(tmp_path, choice):
    (tmp_path / "callee.py").write_text(CALLEE.format(1))
    assert python(tmp_path, CHOOSER.format(patience=0, choice=choice)) == ["2", "function"]
    give_up = time.monotonic() + 120
    while not any(tmp_path.rglob("*.crc")):
        assert time.monotonic() < give_up
        time.sleep(0.05)
    assert python(tmp_path, CHOOSER.format(patience=120, choice=choice)) == ["2", "Compiled"]


def test_kernels_run_where_the_user_has_turned_numba_off(tmp_path):
    assert python(tmp_path, LONG_JOBS, NUMBA_DISABLE_JIT="1") == ["15", *str(census(6)).split()]


def test_a_process_does_not_end_in_the_middle_of_a_call_into_llvm(tmp_path):
    assert python(tmp_path, HALF_WAY) == ["returned"]


def test_kernels_run_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "callee.py").write_text(CALLEE.format(1))
    blocked = tmp_path / "__pycache__"
    blocked.touch()  # a file where a folder must go stops even the superuser
    assert python(tmp_path, CALLER + "main()", HOME=str(blocked), XDG_CACHE_HOME=str(blocked)) == ["20", "0"]
    assert not list(tmp_path.rglob("*.nbi"))


@pytest.fixture
def anew(tmp_path, monkeypatch):
    """Compiles a kernel as a new process would, and returns its answer and whether the cache was used."""
    (tmp_path / "callee.py").write_text(CALLEE.format(1))
    (tmp_path / "caller.py").write_text(CALLER)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("numba.config.CACHE_DIR", "")

    def run():
        outer = compiler.Compiled(importlib.import_module("caller").outer)
        return outer(1), bool(outer.dispatcher.stats.cache_hits)

    yield run
    del sys.modules["caller"], sys.modules["callee"]


def test_a_damaged_cache_is_made_anew(tmp_path, anew):
    def zeroed(data):
        at = data.index(b"ELF" if b"ELF" in data else b"outer") + 64
        return data[:at] + bytes(64) + data[at + 64 :]

    assert anew() == (20, False)
    for suffix, damage in ("nbi", lambda data: b""), ("nbi", lambda data: data[:-9]), ("nbc", zeroed):
        (file,) = tmp_path.rglob(f"*.{suffix}")
        file.write_bytes(damage(file.read_bytes()))
        assert (anew(), anew()) == ((20, False), (20, True))


def test_a_full_disk_ends_no_work(anew, monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "replace", full)
    assert (anew(), anew()) == ((20, False), (20, False))


def test_kernels_compile_without_an_option_that_numba_has_dropped(anew, monkeypatch):
    monkeypatch.setitem(compiler._LEAN_CALLEE, "_dropped", False)
    assert anew() == (20, False)


def test_compiling_waits_for_a_long_job_or_many_short_ones(monkeypatch):
    monkeypatch.setattr(compiler, "compiled", lambda function: "compiled")

    def seen_as(array):
        return type(array)

    assert compiler.quickest(seen_as, 1000)(np.zeros(1)) is memoryview
    assert compiler.quickest(lambda: None, 4_000_000) == "compiled"
    choices = [compiler.quickest(seen_as, 100_000) == "compiled" for _ in range(100)]
    assert choices == sorted(choices)
    assert choices.index(True) > 5


def test_the_main_thread_is_left_free_to_hear_ctrl_c_while_a_kernel_compiles(monkeypatch):
    def dispatcher():
        dispatcher.signatures = ["compiled"]
        return threading.current_thread().name

    dispatcher.signatures = []
    monkeypatch.setattr(compiler, "_dispatcher", lambda function, lean: dispatcher)
    monkeypatch.setattr(compiler, "_compiled", {})
    assert compiler.compiled(print)() == "bpgraph compiler"
    assert compiler.compiled(print)() == threading.current_thread().name
