"""Numba's cache on disk, made safe: a cache that is stale, damaged or can't be written only costs a compilation."""

import pickle
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

_IMPORT = re.compile(r"^[ \t]*(?:from +(\.*)([\w.]*) +)?import +(\([^)]*\)|.*)", re.MULTILINE)
_NAME = re.compile(r"([\w.]+)(?: +as +\w+)?")
_CORE = Path(__file__).parents[1] / "core"


class KernelCache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _CheckedFiles(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # Numba's own method first loads all that its compiler needs, SciPy included, which takes 0.4 s.
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # unpickling garbage can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # a full disk, or a damaged index that couldn't be replaced
            super().save_overload(sig, data)


class _CheckedFiles(IndexDataCacheFile):
    """Keeps machine code with its key and checksum: damaged code would crash, or compute something else."""

    def save(self, key: Any, data: Any) -> None:
        packed = dumps((key, data))
        super().save(key, (zlib.crc32(packed), packed))

    def load(self, key: Any) -> Any:
        found = super().load(key)
        if found is None or found[0] != zlib.crc32(found[1]):
            return None
        saved_key, data = pickle.loads(found[1])
        return data if saved_key == key else None


def source_checksum(function: Callable[..., Any]) -> int:
    """Of the function's file and of the files of its package that it imports, directly or not."""
    path = Path(function.__code__.co_filename).absolute()
    depth = function.__module__.count(".") + (path.name == "__init__.py")
    folders = path.parents[: depth + 1]
    return _checksum(path, root=folders[-1], home=folders[-2] if len(folders) > 1 else path.parent)


@cache
def _checksum(path: Path, root: Path, home: Path) -> int:
    sources = {path}
    waiting = [path]
    while waiting:
        source = waiting.pop()
        if source.parent != _CORE:  # kernels call nothing there
            found = {other for other in _imported(source, root) - sources if other.is_relative_to(home)}
            sources |= found
            waiting += found
    return zlib.crc32(b"".join(source.read_bytes() for source in sorted(sources)))


@cache
def _imported(path: Path, root: Path) -> frozenset[Path]:
    """The imports are read from the text, as parsing it would slow every start."""
    found: set[Path] = set()
    for dots, module, names in _IMPORT.findall(path.read_text(encoding="utf-8", errors="replace")):
        package = (path.parents[len(dots) - 1] if dots else root).joinpath(*module.split("."))
        for name in _NAME.findall(names):
            found.update([*_files(package.joinpath(*name.split(".")))] or (_files(package) if dots or module else ()))
    return frozenset(found)


def _files(module: Path) -> Iterator[Path]:
    return (path for path in (module.parent / f"{module.name}.py", module / "__init__.py") if path.is_file())
