"""Reading large input: `python -m benchmarks.reading [N]`. Each read is a fresh process."""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks.harness import Run, report, run

WRITE = """
import sys, numpy as np
path, n, layout = sys.argv[1], int(sys.argv[2]), sys.argv[3]
rng = np.random.default_rng(1)
with open(path, "w", encoding="utf-16" if layout == "UTF-16, ⟨−⟩" else "utf-8") as file:
    def order(size, separator=" "):
        return separator.join(map(str, ((rng.permutation(size) + 1) * rng.choice([-1, 1], size)).tolist()))
    if layout == "lines of 100":
        file.write((order(100) + "\\n") * (n // 100))
    elif layout == "two genomes":
        file.write(f">a\\n{order(n // 2)} $\\n>b\\n{order(n // 2)} $\\n")
    elif layout == "genomes of 10,000":
        file.writelines(f">g{k}\\n{order(10_000)} $\\n" for k in range(n // 10_000))
    elif layout == "UTF-16, ⟨−⟩":
        file.write("⟨" + order(n).replace("-", "−") + "⟩")
    elif layout == "past the limit":
        file.writelines("1 " * 10**6 for _ in range(100))
    else:
        file.write(order(n, {"one line": " ", "commas": ", ", "a column": "\\r\\n"}[layout]))
"""
READ = """
import sys, time
from bpgraph import TooLargeError
from bpgraph.formats.reading import read
start = time.process_time()
try:
    read(sys.argv[1])
    verdict = "read"
except TooLargeError:
    verdict = "refused"
print(verdict, time.process_time() - start)
"""
LAYOUTS = ("one line", "commas", "a column", "UTF-16, ⟨−⟩", "lines of 100", "genomes of 10,000", "two genomes")


def measure(layout: str, n: int) -> tuple[str, float, Run]:
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "input.txt"))
        run([sys.executable, "-c", WRITE, path, str(n), layout])
        result = run([sys.executable, "-c", READ, path])
    verdict, seconds = result.output.split()
    return verdict, float(seconds), result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("n", nargs="?", type=int, default=10**7, help="how many elements")
    n = parser.parse_args().n
    for layout in LAYOUTS:
        (_, tenth, _), (verdict, seconds, result) = measure(layout, n // 10), measure(layout, n)
        report(
            f"{n:,} elements, {layout}",
            f"{seconds:.2f} s of CPU, {result.megabytes:.0f} MB, {seconds / tenth:.1f} times a tenth of them",
            "linear: under 20 times",
            verdict == "read" and seconds < 20 * tenth,
        )
    verdict, seconds, result = measure("past the limit", n)
    report(
        "100,000,000 elements",
        f"{verdict} in {seconds:.2f} s of CPU, {result.megabytes:.0f} MB",
        "refused in 2 s and 400 MB",
        verdict == "refused" and seconds < 2 and result.megabytes < 400,
    )


if __name__ == "__main__":
    main()
