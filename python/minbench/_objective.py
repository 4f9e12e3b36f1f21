"""Python functions as an mb_problem."""
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from types import TracebackType
from typing import Any

import numpy as np

from ._library import Array, Error, Pointer, densified, ffi, lib, pointer_to, shaped, view_of

Function = Callable[..., Any]


@dataclass(frozen=True)
class Functions:
    """With residuals or pieces, the value and the gradient may be left to follow from them."""

    value: Function | None
    gradient: Function | None = None
    hessian: Function | None = None
    residuals: Function | None = None
    jacobian: Function | None = None  # of the residuals, or of the pieces
    truth: Function | None = None  # the value without its noise
    pieces: Function | None = None
    product: Function | None = None  # of the Hessian at x and a vector

    @property
    def outputs(self) -> Function | None:
        return self.residuals or self.pieces

    def flattened(self, start: Array) -> tuple["Functions", int]:
        """With the outputs as one vector, and its length. Those that are masked at the start are
        missing data, and are left out; any other is undefined where it is masked."""
        outputs, jacobian = self.outputs, self.jacobian
        if outputs is None:
            return self, 0
        first = outputs(start.copy())
        masked = first.mask if isinstance(first, np.ma.MaskedArray) else False
        kept = ~np.broadcast_to(masked, np.shape(first)).ravel()
        if np.ndim(first) <= 1 and kept.all():
            return self, kept.size
        what = "residuals" if self.residuals else "pieces"

        def vector(x: Array) -> Any:
            assert outputs
            return shaped(outputs(x), f"the array of {what}", kept.size)[kept]

        def rows(x: Array) -> Any:
            assert jacobian
            array = densified(jacobian(x))
            if np.shape(array) == (*np.shape(first), x.size):
                array = np.reshape(array, (-1, x.size))
            return shaped(array, "the Jacobian", kept.size, x.size)[kept]

        changes: dict[str, Any] = {what: vector, "jacobian": jacobian and rows}
        return replace(self, **changes), int(kept.sum())

    def completed(self) -> "Functions":
        outputs, jacobian = self.outputs, self.jacobian
        if outputs is None:
            return self

        def value(x: Array) -> Any:
            assert outputs
            r = np.ravel(densified(outputs(x)))
            return r @ r if self.residuals else r.max()

        def gradient(x: Array) -> Any:
            assert outputs and jacobian
            r = np.ravel(densified(outputs(x.copy())))
            rows = shaped(jacobian(x), "the Jacobian", r.size, x.size)
            return 2 * r @ rows if self.residuals else rows[r.argmax()]

        return replace(self, value=self.value or value,
                       gradient=self.gradient or (gradient if jacobian else None))


class Objective:
    """C cannot pass an exception on, so the first is kept in `raised`. From then on no function is
    called, and every value is minus infinity, which ends a run at once. While `judging`, an
    exception only leaves a value undefined, and the first is kept in `excused`."""

    def __init__(self, functions: Functions, start: Array, smooth: bool) -> None:
        self.raised: BaseException | None = None
        self.judging = False
        self.excused: Exception | None = None
        self._point = np.empty(start.size)
        self._kept: list[Pointer] = []  # what the struct points to
        functions, m = functions.flattened(start)
        n, functions = start.size, functions.completed()
        if functions.pieces and m == 0:
            raise Error("a maximum needs at least one piece")
        smooth = smooth and not (functions.pieces and m > 1)
        self.struct = ffi.new("mb_problem *", {
            "size": ffi.sizeof("mb_problem"), "n": n, "start": self._keep(pointer_to(start)),
            "traits": 0 if smooth else lib.MB_NONSMOOTH, "value": self._value(functions.value),
            "gradient": self._filler(functions.gradient, "the gradient", n),
            "hessian": self._filler(functions.hessian, "the Hessian", n, n),
            "hessian_product": self._filler(functions.product, "the product", n, vectors=2)})
        jacobian = self._filler(functions.jacobian, "the Jacobian", m, n)
        if functions.residuals:
            self.struct.residuals, self.struct.jacobian = m, jacobian
            self.struct.residual_values = self._filler(
                functions.residuals, "the vector of residuals", m)
            self.struct.bounded_below = m > 0
        if functions.pieces:
            self.struct.pieces, self.struct.piece_gradients = m, jacobian
            self.struct.piece_values = self._filler(functions.pieces, "the vector of pieces", m)
        if functions.truth:
            shared = ("size", "n", "start", "traits", "bounded_below")
            self.struct.truth = self._keep(ffi.new("mb_problem *", {
                **{field: getattr(self.struct, field) for field in shared},
                "value": self._value(functions.truth)}))

    def note(self, _: type, error: BaseException, trace: TracebackType | None) -> None:
        """The `onerror` of a cffi callback."""
        if self.raised is None:
            self.raised = error.with_traceback(trace)

    def _excuse(self, error: Exception) -> float:
        if not self.judging:
            raise error
        self.excused = self.excused or error
        return math.nan

    def _keep(self, pointer: Pointer) -> Pointer:
        self._kept.append(pointer)
        return pointer

    def _value(self, function: Any) -> Pointer:
        point, move = self._point, ffi.memmove
        room, size = pointer_to(point), point.nbytes

        def value(_: Pointer, x: Pointer) -> float:
            if self.raised is not None:
                return -math.inf
            move(room, x, size)
            try:
                f = function(point.copy())
                return f if isinstance(f, float) else float(shaped(f, "the value of f", 1)[0])
            except Exception as error:
                return self._excuse(error)

        return self._keep(ffi.callback("double(void *, const double *)", value, error=-math.inf,
                                       onerror=self.note))

    def _filler(self, function: Any, what: str, *shape: int, vectors: int = 1) -> Pointer:
        """A callback that takes so many vectors, and fills an array of that shape."""
        def fill(_: Pointer, *arrays: Pointer) -> None:
            answer = view_of(arrays[-1], *shape)
            answer.fill(math.nan)
            if self.raised is not None:
                return
            try:
                given = [view_of(vector, self._point.size).copy() for vector in arrays[:-1]]
                answer[:] = shaped(function(*given), what, *shape)
            except Exception as error:
                self._excuse(error)

        if function is None:
            return ffi.NULL
        signature = f"void(void *, {vectors * 'const double *, '}double *)"
        return self._keep(ffi.callback(signature, fill, onerror=self.note))
