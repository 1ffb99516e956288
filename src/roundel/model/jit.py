"""The decorator for compiled kernels. Importing it loads numba, so import kernels on first use."""

import gc
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.types import unliteral

from roundel.model.notes import logger

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function on its first call and cache it on disk. It runs without the GIL."""
    return _compile(function)


def lean_kernel(function: Function) -> Function:
    """A `kernel` that makes no arrays, so that its calls are spared reference counting."""
    return _compile(function, _nrt=False)


def inner_kernel(function: Function) -> Function:
    """A `lean_kernel` that only other kernels may call. It compiles in half the time."""
    compiled = numba.njit(_nrt=False, no_cpython_wrapper=True, **_OPTIONS)(function)
    # Left alone, numba compiles one more copy for every constant that a caller passes.
    resolve = compiled.get_call_template
    compiled.get_call_template = lambda args, kws: resolve(tuple(map(unliteral, args)), kws)
    return cast(Function, compiled)


def _compile(function: Function, **options: object) -> Function:
    # numba checks only a kernel's own file for changes, but it files the cache under this name.
    function.__qualname__ += f"_{_fingerprint(Path(function.__code__.co_filename).parent):08x}"
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS, **options)(function))
    except RuntimeError:  # no folder for the cache is writable
        return cast(Function, numba.njit(**_OPTIONS, **options)(function))


@cache
def _fingerprint(folder: Path) -> int:
    """A checksum of the files in a folder that define kernels."""
    sources = (path.read_bytes() for path in sorted(folder.glob("*.py")))
    return zlib.crc32(b"".join(source for source in sources if b"kernel\ndef " in source))


class _CompileNotice(event.Listener):  # type: ignore[misc]
    """Explains the wait, once, when a kernel is not in the cache, and shortens it."""

    given = False
    depth = 0  # kernels compile their callees; numba lets one thread compile at a time
    was_collecting = False

    def on_start(self, started: Any) -> None:
        module = started.data["dispatcher"].py_func.__module__ or ""
        if not self.given and module.startswith("roundel."):
            self.given = True
            logger.warning("Compiling Roundel's kernels for this machine; later runs skip this.")
        if self.depth == 0:
            self.was_collecting = gc.isenabled()
            gc.disable()  # the compiler makes so many objects that collecting them slows it
        self.depth += 1

    def on_end(self, ended: Any) -> None:
        self.depth -= 1
        if self.depth == 0 and self.was_collecting:
            gc.enable()


event.register("numba:compile", _CompileNotice())
