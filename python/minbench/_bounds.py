"""Bounds on the variables. A box is an array of two rows: the lower bounds, then the upper."""
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._library import (Array, Error, Pointer, chars_of, checked, ffi, lib, pointer_to, shaped,
                       view_of)

Bounds = str | ArrayLike | Any  # a text, pairs, or a scipy.optimize.Bounds


def box_at(holder: Pointer) -> Array | None:
    """Of an mb_problem or an mb_task."""
    if not holder.lower_bounds:
        return None
    sides = holder.lower_bounds, holder.upper_bounds
    return np.array([view_of(side, holder.n) for side in sides])


def box_of(struct: Pointer) -> Array | None:
    """A problem's bounds, or its interval."""
    if struct.traits & lib.MB_ON_INTERVAL:
        return np.array([[struct.lower], [struct.upper]])
    return box_at(struct)


def pairs_of(box: Array | None) -> Array | None:
    """As SciPy's minimize takes them."""
    return None if box is None else box.T


def side_of(values: Any, absent: float, n: int) -> Array:
    side = np.asarray(values)
    if side.dtype.hasobject:
        side = np.array([absent if value is None else value for value in side.flat])
    return shaped(np.full(n, side) if side.size == 1 else side, "a side of the bounds", n)


def sides_of(bounds: Any, n: int) -> tuple[Any, Any]:
    if hasattr(bounds, "lb") and hasattr(bounds, "ub") and not hasattr(bounds, "A"):
        return bounds.lb, bounds.ub
    pairs = np.array(list(bounds) if np.iterable(bounds) else bounds, dtype=object)
    if pairs.shape not in ((n, 2), (n, 2, 1), (1, 2), (2,)) or (
            pairs.ndim == 1 and any(map(np.ndim, pairs))):
        raise Error(f"bounds must be a pair (low, high) for each of the {n} variables or one for "
                    f"all, a scipy.optimize.Bounds or a text, not {bounds!r:.60}")
    lower, upper = pairs.reshape(-1, 2).T
    return lower, upper


def read_bounds(bounds: Bounds, struct: Pointer) -> Array | None:
    """The box that takes the place of the problem's own, or None if nothing changes. A text changes
    only the sides that it names."""
    if bounds is None:
        return None
    n = int(struct.n)
    box = np.empty((2, n))
    if isinstance(bounds, str):
        checked(lib.mb_python_read_bounds, chars_of(bounds), struct, pointer_to(box))
    else:
        lower, upper = sides_of(bounds, n)
        box[:] = side_of(lower, -np.inf, n), side_of(upper, np.inf, n)
        checked(lib.mb_python_check_bounds, struct, pointer_to(box))
    return None if np.isinf(box).all() and box_of(struct) is None else box


def confined(struct: Pointer, box: Array) -> Pointer:
    """A copy of the problem, which borrows from it and from the box."""
    posed = ffi.new("mb_problem[2]")
    lib.mb_python_confine(struct, pointer_to(box), posed)
    return posed


def warn_of_moved_start(stacklevel: int) -> None:
    warnings.warn("the start lies outside the bounds, and was moved to the nearest point inside",
                  RuntimeWarning, stacklevel=stacklevel + 1)
