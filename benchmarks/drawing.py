"""How fast figures are made: python -m benchmarks.drawing"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import bpgraph
from benchmarks.harness import best_of, report


def svg_seconds(n: int, view: str = "breakpoint", batch: int = 1) -> float:
    """From the permutation to the SVG: the graph, the layout and the writing."""
    pi = bpgraph.random_permutation(n, seed=1)
    return best_of(lambda: [bpgraph.draw(pi, view).to_svg() for _ in range(batch)]) / batch


def against_pdflatex() -> None:
    ours = svg_seconds(100)
    work, target = "SVG at n = 100", "10 times faster than pdflatex on the same figure's TikZ"
    if not shutil.which("pdflatex"):
        report(work, f"{ours * 1000:.0f} ms", target, None)
        return
    with tempfile.TemporaryDirectory() as folder:
        bpgraph.draw(bpgraph.random_permutation(100, seed=1)).save(Path(folder, "figure.tex"), standalone=True)
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "figure.tex"]
        theirs = best_of(lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True))
    report(work, f"{ours * 1000:.0f} ms against {theirs:.2f} s, {theirs / ours:.0f} times", target, theirs >= 10 * ours)


def growth(view: str) -> None:
    # Ten small figures at a time: the best of single short runs is one that the garbage collector happened to spare.
    small, large = svg_seconds(1_000, view, batch=10), svg_seconds(10_000, view)
    measured = f"{small:.2f} s to {large:.2f} s, {large / small:.1f} times"
    report(f"{view} SVG from n = 1,000 to 10,000", measured, "linear: at most 15 times", large <= 15 * small)


if __name__ == "__main__":
    against_pdflatex()
    for name in ("breakpoint", "components", "permutation", "pancakes"):
        growth(name)
