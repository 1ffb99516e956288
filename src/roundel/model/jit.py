"""The decorator for compiled kernels. Importing it loads numba, so import kernels on first use."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from roundel.model.notes import logger

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function on its first call and cache it on disk. It runs without the GIL."""
    return _compile(function)


def lean_kernel(function: Function) -> Function:
    """A `kernel` that makes no arrays, so that its calls are spared reference counting."""
    return _compile(function, _nrt=False)


def _compile(function: Function, **options: object) -> Function:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # no folder for the cache is writable
        return cast(Function, numba.njit(**options)(function))


class _CompileNotice(event.Listener):  # type: ignore[misc]
    """Explains the wait, once, when a kernel is not in the cache."""

    given = False

    def on_start(self, started: Any) -> None:
        module = started.data["dispatcher"].py_func.__module__ or ""
        if not self.given and module.startswith("roundel."):
            self.given = True
            logger.warning("Compiling Roundel's kernels for this machine; later runs skip this.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _CompileNotice())
