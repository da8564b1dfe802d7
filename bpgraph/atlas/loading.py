"""Putting many rows into a table. Numbers go through a CSV file, which is fastest; text goes as a parameter."""

import csv
import glob
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt

from bpgraph.atlas.engine import Engine, literal
from bpgraph.atlas.schema import SCALARS, TABLES, Table, quoted

__all__ = ["Array", "Loader", "copy_statement", "field_types", "load_rows"]

Array = npt.NDArray[Any]

_ROWS_AT_ONCE = 500_000
_LARGE_FILE = 4_000_000
_ONLY_NUMBERS = re.compile(r"-?[0-9]++(?: -?[0-9]++)*+")


def field_types(table: Table, tables: dict[str, Table] = TABLES) -> list[str]:
    """The type of each field of a row: for a relationship, the keys of its two ends come first."""
    ends = [tables[end] for end in table.ends or ()]
    return [*(end.columns[str(end.key)] for end in ends), *table.columns.values()]


def copy_statement(table: Table, source: Path | str) -> str:
    """Load a table from a CSV file, or from a subquery."""
    if isinstance(source, Path):
        source = f"{literal(_unglobbed(source))} (header = false, auto_detect = false)"
    return f"COPY {quoted(table.name)} ({', '.join(map(quoted, table.columns))}) FROM {source}"


def _unglobbed(file: Path) -> str:
    """The engine takes a path with any of *?[ in it for a pattern, in which it cannot match a backslash."""
    text = file.as_posix()
    return glob.escape(text).replace("\\", "?") if re.search(r"[*?[]", text) else text


class Loader:
    """Gathers numeric rows of our own tables, since each bulk load has a cost however few its rows.

    Put nodes before the relationships that join them, and `flush` at the end.
    """

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._waiting: Counter[str] = Counter()

    def next_id(self, name: str) -> int:
        return self.engine.next_id(name) + self._waiting[name]

    def put(self, name: str, fields: Sequence[Array]) -> None:
        """Take an array for each field. A masked number is null."""
        if len(fields[0]):
            with self._file(name).open("ab" if self._waiting[name] else "wb") as stream:
                stream.write(_as_csv(TABLES[name], fields))
            self._waiting[name] += len(fields[0])
            if self._waiting[name] >= _ROWS_AT_ONCE:
                self.flush()

    def flush(self) -> None:
        for name, table in TABLES.items():
            if self._waiting.pop(name, 0):
                _copy(self.engine, table, self._file(name))

    def _file(self, name: str) -> Path:
        return self.engine.file.with_name(f"{name}.csv")


def load_rows(engine: Engine, name: str, rows: Sequence[Sequence[Any]], tables: dict[str, Table] = TABLES) -> None:
    """Load rows of Python values, which must have the types of their fields or be None."""
    if not rows:
        return
    table = tables[name]
    kinds = field_types(table, tables)
    if len(kinds) > 1 and all(_safe_in_csv(kind, (row[k] for row in rows)) for k, kind in enumerate(kinds)):
        file = engine.file.with_name("rows.csv")
        with file.open("w", newline="") as stream:
            csv.writer(stream, lineterminator="\n").writerows(rows)
        _copy(engine, table, file)
        return
    # The engine infers types from the values. A first row, never loaded, shows it those that nulls would hide.
    names = [f"f{k}" for k in range(len(kinds))]
    example = dict(zip(names, map(_example, kinds), strict=True), real=False)
    fields = ", ".join(f"CAST(r.{field} AS {kind})" for field, kind in zip(names, kinds, strict=True))
    engine.write(
        copy_statement(table, f"(UNWIND $rows AS r WITH r WHERE r.real = true RETURN {fields})"),
        rows=[example, *(dict(zip(names, row, strict=True), real=True) for row in rows)],
    )


def _copy(engine: Engine, table: Table, file: Path) -> None:
    engine.write(copy_statement(table, file))
    if file.stat().st_size > _LARGE_FILE:
        engine.release_memory()


def _example(kind: str) -> object:
    if kind.endswith("[]"):
        return [_example(kind[:-2])]
    return 2**62 if SCALARS[kind] is int else SCALARS[kind]()


def _safe_in_csv(kind: str, values: Iterable[Any]) -> bool:
    if kind == "STRING":
        return all(value is None or _ONLY_NUMBERS.fullmatch(value) for value in values)
    if kind == "INT64[]":
        return all(value is None or None not in value for value in values)
    return SCALARS.get(kind) in (int, bool)


def _as_csv(table: Table, fields: Sequence[Array]) -> bytes:
    """Lay all the text out as one matrix of bytes, padded with zeros that are then dropped."""
    count = len(fields[0])

    def mark(text: bytes) -> Array:
        return np.broadcast_to(np.frombuffer(text, dtype=np.uint8), (count, len(text)))

    pieces = []
    for field, kind in zip(fields, field_types(table), strict=True):
        if field.ndim == 1:
            pieces += [_digits(field)]
        elif kind == "STRING":
            pieces += [_joined(field, " ")]
        else:
            pieces += [mark(b'"['), _joined(field, ","), mark(b']"')]
        pieces.append(mark(b","))
    pieces[-1] = mark(b"\n")
    return np.hstack(pieces).tobytes().translate(None, b"\0")


def _joined(matrix: Array, separator: str) -> Array:
    cells = np.pad(_digits(matrix.ravel()), ((0, 0), (0, 1)), constant_values=ord(separator))
    return cells.reshape(len(matrix), -1)[:, :-1]


def _digits(numbers: Array) -> Array:
    """A row of characters for each number, zeros standing for nothing."""
    values = np.ma.getdata(numbers).astype(np.int64, copy=False)
    rest = np.abs(values)
    largest = int(rest.max())
    rest = rest.astype(np.min_scalar_type(largest))
    width = len(str(largest))
    text = np.zeros((width + 1, len(values)), dtype=np.uint8)
    text[0, values < 0] = ord("-")
    for place in range(width, 0, -1):
        higher = rest // 10
        text[place] = (rest - 10 * higher + ord("0")) * ((rest > 0) | (place == width))
        rest = higher
    if np.ma.is_masked(numbers):
        text[:, np.ma.getmaskarray(numbers)] = 0
    return text.T if text[0].any() else text[1:].T
