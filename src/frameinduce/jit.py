"""Numba compilation with a cache that also works from a read-only install."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from frameinduce.files import cache_dir

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(**options: Any) -> Callable[[Function], Function]:
    """`numba.njit`, cached on disk and without the GIL."""

    def compile_lazily(function: Function) -> Function:
        jit = numba.njit(cache=True, nogil=True, **options)
        try:
            return cast(Function, jit(function))
        except RuntimeError:  # neither the package's folder nor the home folder is writable
            numba.config.CACHE_DIR = str(cache_dir() / "numba")
            return cast(Function, jit(function))

    return compile_lazily
