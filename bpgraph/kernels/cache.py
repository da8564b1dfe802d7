"""Numba's cache on disk, made so that no fault in it can end the work."""

import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any


class ForgivingCache:
    """Wraps the cache of the kernel called `name`. What cannot be read is compiled, and what cannot be saved is not.

    Numba would run damaged machine code as it is, so each file of code has a checksum beside it.
    """

    def __init__(self, cache: Any, name: str) -> None:
        self._cache, self._name = cache, name

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cache, name)

    def is_filled(self) -> bool:
        """Whether some code has been saved."""
        return any(self._files("nbc"))

    def load_overload(self, *arguments: Any) -> Any:
        with suppress(Exception):  # unpickling a damaged file can raise anything
            if all(_is_whole(file) for file in self._files("nbc")):
                return self._cache.load_overload(*arguments)
        with suppress(OSError):
            for file in self._files("*"):
                file.unlink()
        return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(Exception):
            self._cache.save_overload(*arguments)
            for file in self._files("nbc"):
                file.with_suffix(".crc").write_bytes(_checksum(file))

    def _files(self, suffix: str) -> Iterator[Path]:
        return Path(self._cache.cache_path).glob(f"*.{self._name}-*.{suffix}")


def _checksum(file: Path) -> bytes:
    return b"%08x" % zlib.crc32(file.read_bytes())


def _is_whole(file: Path) -> bool:
    """A file without a checksum has just been saved by another process, which is about to add one."""
    recorded = file.with_suffix(".crc")
    return not recorded.exists() or recorded.read_bytes() in (b"", _checksum(file))
