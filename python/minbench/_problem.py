"""A function to minimise: a built-in one, a formula, or your own."""
import threading
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._bounds import Bounds, box_at, box_of, confined, pairs_of, read_bounds, warn_of_moved_start
from ._library import (Array, Error, Pointer, chars_of, checked, ffi, lib, pointer_to, shaped,
                       text_of, view_of)
from ._objective import Function, Functions, Objective


def start_of(x0: ArrayLike, n: int | None = None) -> Array:
    """Where n is known, one number stands for all the coordinates."""
    if n is not None and np.ndim(x0) == 0:
        x0 = np.full(n, x0)
    start = shaped(x0, "x0", np.size(x0) if n is None else n)
    if start.size == 0 or not np.isfinite(start).all():
        raise Error("x0 must be one or more finite numbers")
    return start


class Problem:
    """Made by `problem`. Its functions count nothing."""

    def __init__(self, source: str | Functions, x0: ArrayLike | None, f_star: float | None,
                 smooth: bool, name: str, bounds: Bounds = None) -> None:
        self.source, self.name, self.given_f_star = source, name, f_star
        self.objective: Objective | None = None
        self._lock = threading.RLock()  # an open problem may hold scratch space
        if isinstance(source, str):
            self._opened = ffi.gc(checked(lib.mb_python_problem, chars_of(source)),
                                  lib.mb_problem_close)
            self.given_x0 = None if x0 is None else start_of(x0, self._opened.n)
            self._take_bounds(bounds, self._opened)
        elif x0 is None:
            raise TypeError("a Python function needs a start, x0")
        else:
            self.given_x0 = start_of(x0)
            self._take_bounds(bounds, ffi.new("mb_problem *", {"n": self.given_x0.size}))
            self.objective = Objective(source, self.given_x0, smooth)
            self._opened = self.objective.struct
        box = self.given_box
        self._posed = self._opened if box is None else confined(self._opened, box)
        self.struct = self._posed + 0
        self.given_kinks = not smooth and not self.struct.traits & lib.MB_NONSMOOTH
        if self.given_kinks:
            self.struct.traits |= lib.MB_NONSMOOTH
        self.smooth = not self.struct.traits & lib.MB_NONSMOOTH
        if f_star is not None:
            for struct in (self.struct, self.struct.truth or self.struct):
                struct.minimum, struct.f_star = lib.MB_MINIMUM_GLOBAL, f_star

    def _take_bounds(self, bounds: Bounds, struct: Pointer) -> None:
        """Moves the start into them, before any function is called there."""
        self.given_box = read_bounds(bounds, struct)
        if self.given_box is None and self.given_x0 is None:
            return
        box = box_at(struct) if self.given_box is None else self.given_box
        start = view_of(struct.start, struct.n) if self.given_x0 is None else self.given_x0
        if box is not None and (start != start.clip(*box)).any():
            warn_of_moved_start(stacklevel=4)
            self.given_x0 = start.clip(*box)

    @property
    def n(self) -> int:
        return int(self.struct.n)

    @property
    def m(self) -> int:
        """The number of residuals; 0 unless f is a sum of squares."""
        return int(self.struct.residuals)

    @property
    def x0(self) -> Array:
        start = view_of(self.struct.start, self.n) if self.given_x0 is None else self.given_x0
        box = box_at(self.struct)
        return np.array(start if box is None else start.clip(*box))

    @property
    def bounds(self) -> Array | None:
        """A row (low, high) for each variable, as SciPy takes them; or None."""
        return pairs_of(box_of(self.struct))

    @property
    def f_star(self) -> float | None:
        """The known minimum of f, or None."""
        known = self.struct.minimum not in (lib.MB_MINIMUM_UNKNOWN, lib.MB_MINIMUM_NONE)
        return float(self.struct.f_star) if known else None

    @property
    def description(self) -> str:
        return text_of(self.struct.description)

    @property
    def is_text(self) -> bool:
        """Whether its text, a start and a minimum say all about it."""
        return self.objective is None and self.given_box is None and not self.given_kinks

    @property
    def is_built_in(self) -> bool:
        """With its own start, bounds and minimum."""
        as_given = self.is_text and self.given_x0 is None and self.given_f_star is None
        return as_given and text_of(self.struct.name) != self.description

    def with_kinks(self) -> "Problem":
        return Problem(self.source, self.given_x0, self.given_f_star, False, self.name,
                       pairs_of(self.given_box))

    def f(self, x: ArrayLike) -> float:
        struct = self.struct
        return float(self.call(struct.value, struct.data, pointer_to(shaped(x, "x", struct.n))))

    __call__ = f

    def gradient(self, x: ArrayLike) -> Array:
        return self._array(self.struct.gradient, "gradient", [x], self.n)

    def hessian(self, x: ArrayLike) -> Array:
        return self._array(self.struct.hessian, "Hessian", [x], self.n, self.n)

    def hessp(self, x: ArrayLike, v: ArrayLike) -> Array:
        """The Hessian at x times v."""
        return self._array(self.struct.hessian_product, "hessp", [x, v], self.n)

    def residuals(self, x: ArrayLike) -> Array:
        """The terms whose squares sum to f."""
        return self._array(self.struct.residual_values, "residuals", [x], self.m)

    def pieces(self, x: ArrayLike) -> Array:
        """The terms of which f is the greatest."""
        return self._array(self.struct.piece_values, "pieces", [x], self.struct.pieces)

    def jacobian(self, x: ArrayLike) -> Array:
        """A row for each residual or, where there are none, for each piece."""
        function = self.struct.jacobian if self.m else self.struct.piece_gradients
        return self._array(function, "Jacobian", [x], self.m or self.struct.pieces, self.n)

    def _array(self, function: Pointer, what: str, vectors: list[ArrayLike], *shape: int) -> Array:
        if not function:
            raise Error(f"{self.name} has no {what}")
        given = [pointer_to(shaped(vector, name, self.n)) for name, vector in zip("xv", vectors)]
        answer = np.empty(shape)
        self.call(function, self.struct.data, *given, pointer_to(answer))
        return answer

    def call(self, function: Any, *arguments: Any) -> Any:
        """Calls C code that evaluates this problem, and raises what its Python functions did."""
        with self._lock:
            try:
                return function(*arguments)
            finally:
                if self.objective and (error := self.objective.raised) is not None:
                    self.objective.raised = None
                    raise error

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem, (self.source, self.given_x0, self.given_f_star, self.smooth, self.name,
                         pairs_of(self.given_box))

    def __repr__(self) -> str:
        return f"<minbench problem {self.name!r}, n = {self.n}>"


def problem(fun: str | Function | None = None, x0: ArrayLike | None = None, *,
            jac: Function | None = None, hess: Function | None = None,
            residuals: Function | None = None, jacobian: Function | None = None,
            f_star: float | None = None, smooth: bool = True, name: str | None = None,
            truth: Function | None = None, bounds: Bounds = None,
            pieces: Function | None = None, hessp: Function | None = None) -> Problem:
    """A built-in problem by its name, a SIF file, a formula, or a Python function with its start.

    `jac` and `hess` are the gradient and the Hessian of `fun`, and `hessp(x, v)` is the Hessian
    times a vector. A sum of squares may give `residuals`, and a maximum `pieces`, with their
    `jacobian`, in place of `fun` and `jac`. `bounds` are pairs (low, high), a
    scipy.optimize.Bounds, or a text such as "0<=x1<=1, x2>=2". `f_star` is the known minimum, by
    which runs are scored. `smooth=False` says that the function has kinks. If `fun` is noisy,
    `truth` is the function without its noise, which scores and judges the runs.
    """
    if isinstance(fun, str):
        if jac or hess or hessp or residuals or pieces or jacobian or truth:
            raise TypeError("a built-in problem or a formula brings its own derivatives and truth")
        return Problem(fun, x0, f_star, smooth, name or fun, bounds)
    functions = Functions(fun, jac, hess, residuals, jacobian, truth, pieces, hessp)
    optional = filter(None, (jac, hess, hessp, residuals, pieces, jacobian, truth))
    for function in (functions.outputs if fun is None else fun, *optional):
        if not callable(function):
            raise TypeError(f"expected a function, not {function!r:.60}")
    if residuals and pieces:
        raise TypeError("f is a sum of squares or a maximum: give residuals or pieces, not both")
    if jacobian and not functions.outputs:
        raise TypeError("jacobian needs residuals or pieces; the gradient of f is jac")
    if isinstance(fun, Problem) and bounds is None:
        bounds = pairs_of(box_at(fun.struct))
    name = name or str(getattr(fun or functions.outputs, "__name__", "function"))
    return Problem(functions, x0, f_star, smooth, name, bounds)
