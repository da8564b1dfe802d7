"""The atlas's targets: `python -m benchmarks.atlas`. The build for n = 7 takes minutes and 2 GB of disk."""

import shutil
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

from benchmarks.harness import report, run
from bpgraph import Atlas
from bpgraph.atlas import loading, versions
from bpgraph.atlas.engine import Engine
from bpgraph.atlas.schema import TABLES, Table


def build(file: Path, n: int) -> list[str]:
    return [sys.executable, "-m", "bpgraph", "atlas", "build", str(file), str(n)]


def rows_of(n: int, folder: Path) -> dict[str, Path]:
    """One CSV file a table, with the very rows that a build loads."""
    files: dict[str, Path] = {}

    def keep(engine: Engine, table: Table, file: Path) -> None:
        with files.setdefault(table.name, folder / f"{table.name}.csv").open("ab") as kept, file.open("rb") as rows:
            shutil.copyfileobj(rows, kept)
        copy(engine, table, file)

    copy = loading._copy
    with patch.object(loading, "_copy", keep):
        Atlas(folder / "recorded.db").build(n)
    return files


def bare_load(file: Path, rows: dict[str, Path]) -> float:
    """The seconds of one COPY a table, with the files written, the engine open and the tables made beforehand."""
    with closing(Engine(file, str(file), writable=True)) as engine:
        versions.create(engine)
        start = time.perf_counter()
        for name, table in TABLES.items():
            if name in rows:
                engine.write(loading.copy_statement(table, rows[name]))
        return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # First, while this process is small: a child's peak counts the memory of its parent at the fork.
        large = run(build(folder / "seven.db", 7))
        size = (folder / "seven.db").stat().st_size / 1e6
        measured = f"{large.megabytes:,.0f} MB, in {large.seconds:.0f} s, for a file of {size:,.0f} MB"
        report("atlas build, n = 7", measured, "under 2 GB", large.megabytes < 1900)

        rows = rows_of(6, folder)
        times = [(run(build(folder / f"{k}.db", 6)).seconds, bare_load(folder / f"bare{k}.db", rows)) for k in range(3)]
        ours, bare = map(min, zip(*times, strict=True))
        measured = f"{ours:.1f} s for the whole command, {ours / bare:.1f} times the bare load's {bare:.1f} s"
        report("atlas build, n = 6", measured, "at most 3 times", ours <= 3 * bare)


if __name__ == "__main__":
    main()
