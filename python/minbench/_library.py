"""The C library, and the passing of errors and arrays to and from it."""
import math
import re
from pathlib import Path
from typing import Any

import cffi
import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Pointer = Any  # a cffi object
REAL = np.dtype(np.float64)

NATIVE = Path(__file__).resolve().parent / "native"
COMMAND = NATIVE / "minbench"
PLUGIN = NATIVE / "python-functions.so"
INCLUDE = NATIVE / "include/minbench"
VERSION: str = re.findall(r'MB_VERSION "(.*)"', (INCLUDE / "minbench.h").read_text("utf-8"))[0]


def declarations(header: Path) -> str:
    """The header without what cffi cannot read: directives, and inline functions."""
    unread = r"/\*.*?\*/|#ifdef __cplusplus.*?#endif|^#(?:\\\n|[^\n])*|^static inline.*?^}|MB_API"
    return re.sub(unread, "", header.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


ffi = cffi.FFI()
HEADERS = [INCLUDE / f"{name}.h" for name in "error outcome param problem solver plugin".split()]
ffi.cdef("".join(map(declarations, [*HEADERS, NATIVE / "bridge.h"])))
lib = ffi.dlopen(str(PLUGIN))
DOUBLES = ffi.typeof("double[]")


class Error(ValueError):
    """minbench refused something. The message names the cause."""


def text_of(chars: Pointer) -> str:
    return str(ffi.string(chars).decode("utf-8", "replace")) if chars else ""


def chars_of(text: str) -> Pointer:
    if "\0" in text:
        raise Error(f"{text[:60]!r} holds a zero byte")
    return ffi.new("char[]", text.encode("utf-8", "surrogateescape"))


def checked(function: Any, *arguments: Any) -> Any:
    """Calls a function whose last argument is an mb_error."""
    error = ffi.new("mb_error *")
    if answer := function(*arguments, error):
        return answer
    raise (MemoryError if error.code == lib.MB_ERR_MEMORY else Error)(text_of(error.message))


def pointer_to(array: Array) -> Pointer:
    return ffi.from_buffer(DOUBLES, array)


def view_of(numbers: Pointer, *shape: int) -> Array:
    return np.ndarray(shape, REAL, ffi.buffer(numbers, REAL.itemsize * math.prod(shape)))


def densified(values: Any) -> Any:
    """Of a masked array, a sparse matrix or a linear operator."""
    if isinstance(values, np.ma.MaskedArray):
        return np.where(values.mask, np.nan, values.data)
    if hasattr(values, "toarray"):
        return values.toarray()
    return values @ np.eye(values.shape[1]) if hasattr(values, "matvec") else values


def shaped(values: ArrayLike, what: str, *shape: int) -> Array:
    """A new array of that shape, with NaN for what is masked. Axes of length 1 may differ, and a
    vector may come folded into a matrix; nothing is broadcast."""
    if type(values) is np.ndarray and values.shape == shape and values.dtype is REAL:
        return values.copy()
    array = np.array(densified(values), order="C")
    if array.dtype.kind == "c" and not array.imag.any():
        array = array.real
    if values is None or array.dtype.kind not in "biufO":
        raise TypeError(f"{what} must be real numbers, not {values!r:.60}")
    flat = shape == (array.size,)
    if not flat and array.squeeze().shape != tuple(k for k in shape if k != 1):
        raise Error(f"{what} has the shape {array.shape}, where {shape} is needed")
    return array.astype(np.float64, copy=False).reshape(shape)


def setting_text(value: object) -> str:
    """A value as it is typed: a list with commas, and a matrix with slashes between its rows."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, (list, tuple, range, set, frozenset)):
        return str(value)
    items = sorted(value) if isinstance(value, (set, frozenset)) else list(value)
    return ("/" if any(np.ndim(item) for item in items) else ", ").join(map(setting_text, items))
