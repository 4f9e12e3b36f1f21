"""A Python function as an mb_plugin_solver. It runs in a worker of the sweep."""
import contextlib
import inspect
import math
import random
import sys
import threading
import traceback
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from ._bounds import box_at, pairs_of
from ._library import REAL, Array, Pointer, chars_of, ffi, lib, pointer_to, shaped, view_of
from ._objective import Function
from ._parameters import Parameters

OFFERED = ("jac", "hess", "residuals", "jacobian", "callback", "tol", "budget", "seed")
TAKES = {"bounds": lib.MB_TAKES_BOUNDS, "pieces": lib.MB_TAKES_PIECES,
         "hessp": lib.MB_TAKES_PRODUCTS}
EMPTY = inspect.Parameter.empty
SEED_BITS = 0x7FFFFFFF  # as many as every library takes
PATIENCE = 1000  # calls after the end of a run; a solver that makes more would never stop
LONGEST_CAUSE = 900  # bytes; a results file holds 1023, and a summary puts names before it
LINE_BREAK = " | "  # a stored cause is one line


class RunOver(BaseException):
    """Raised into a solver when its budget is spent or f is unbounded. Let it pass."""


def seed_generators(seed: int) -> None:
    """So that a run is the same whichever worker makes it, and whatever came before."""
    random.seed(seed & SEED_BITS)
    np.random.seed(seed & SEED_BITS)


def cause_of(error: BaseException) -> bytes:
    """The traceback, without this package's frames; a long one loses those in its middle."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__)
              if Path(frame.filename).parent != Path(__file__).parent]
    lines = [f'File "{frame.filename}", line {frame.lineno}, in {frame.name}: {frame.line}'[:280]
             for frame in frames]
    last = "".join(traceback.format_exception_only(type(error), error)).strip()[:280]
    gap: list[str] = []
    while True:
        half = (len(lines) + 1) // 2
        text = LINE_BREAK.join(["Traceback:", *lines[:half], *gap, *lines[half:], last])
        cause = text.replace("\0", " ").replace("\n", " ").encode("utf-8", "replace")
        if len(cause) <= LONGEST_CAUSE or not lines:
            return cause
        del lines[len(lines) // 2]
        gap = ["..."]


class Run:
    """The counted functions of one mb_task. Every array that they return is new."""

    def __init__(self, task: Pointer) -> None:
        self.task, self.n = task, int(task.n)
        self.refusals = 0
        self.returned = False  # the task is then gone
        self.lock = threading.Lock()  # a solver may evaluate in several threads

    def refuse(self) -> NoReturn:
        self.refusals += 1
        if self.refusals > PATIENCE and not self.returned:
            lib.mb_python_abandon(self.task)
        raise RunOver

    def make_fun(self) -> Function:
        """A closure over locals, since its time is added to every evaluation."""
        task, lock, n, f = self.task, self.lock, self.n, ffi.new("double *")
        value = ffi.cast("bool (*)(mb_task *, const char *, double *)", task.value)
        shape, real, array = (n,), REAL, np.ndarray

        def fun(x: Any) -> Any:
            if type(x) is not array or x.shape != shape or x.dtype is not real:
                x = shaped(x, "the point", n)
            with lock:
                if self.refusals or not value(task, x.tobytes(), f):
                    self.refuse()
                return f[0]

        return fun

    def make_array_function(self, function: Pointer, *shape: int) -> Function:
        return lambda x: self.fill(np.empty(shape), function, shaped(x, "the point", self.n))

    def hessp(self, x: ArrayLike, v: ArrayLike) -> Array:
        return self.fill(np.empty(self.n), self.task.hessian_product,
                         shaped(x, "the point", self.n), shaped(v, "the vector", self.n))

    def fill(self, answer: Array, function: Pointer, *vectors: Array) -> Array:
        with self.lock:
            if self.refusals or not function(self.task, *map(pointer_to, (*vectors, answer))):
                self.refuse()
        return answer

    def callback(self, x: ArrayLike, *_: object) -> None:
        point = pointer_to(shaped(x, "the iterate", self.n))
        with self.lock:
            if not self.refusals:
                self.task.iterate(self.task, point, math.nan)

    def offer(self) -> dict[str, Any]:
        """None stands for what the problem lacks."""
        task, n, make = self.task, self.n, self.make_array_function
        m, k = int(task.residuals), int(task.pieces)
        return {"jac": make(task.gradient, n), "hess": make(task.hessian, n, n),
                "hessp": self.hessp if task.hessian_product else None,
                "residuals": make(task.residual_values, m), "pieces": make(task.piece_values, k),
                "jacobian": make(task.jacobian, m, n) if m else make(task.piece_gradients, k, n),
                "bounds": pairs_of(box_at(task)),
                "callback": self.callback, "tol": task.tol, "budget": task.budget,
                "seed": task.seed & SEED_BITS}

    def end(self) -> None:
        with self.lock:
            self.returned = True
            self.refusals += 1


def read_answer(answer: Any, x: Array, spent: bool) -> int:
    """The point, a result with `x`, or a tuple that begins with the point. Returns the status.

    A result without success has no answer, unless all that it lacked was more of the budget.
    """
    if isinstance(answer, tuple) and answer and (np.ndim(answer[0]) or len(answer) != x.size):
        answer = answer[0]
    fields = answer if isinstance(answer, Mapping) else {
        "x": getattr(answer, "x", answer), "success": getattr(answer, "success", True)}
    success = fields.get("success", True)
    if answer is None or not (success or spent and fields.get("x") is not None):
        return int(lib.MB_STALLED)
    x[:] = shaped(fields["x"], "the point that the solver returned", x.size)
    return int(lib.MB_CONVERGED if success or np.isfinite(x).all() else lib.MB_STALLED)


def is_offered(argument: inspect.Parameter, settings: Mapping[str, Sequence[Any]]) -> bool:
    """Solvers that are older than the names in TAKES may have parameters of those names, such as
    pieces=4. A default for `bounds` is safe, since it stays wherever the problem has none."""
    if argument.name not in TAKES:
        return argument.name in OFFERED
    return argument.name not in settings and (
        argument.name == "bounds" or argument.default is None or argument.default is EMPTY)


class Solver:
    """`settings` holds the values that the sweep will give to parameters, by their names."""

    def __init__(self, function: Function, settings: Mapping[str, Sequence[Any]]) -> None:
        self.function = function
        signature = inspect.signature(function)
        try:
            filled = signature.bind_partial(None, None).arguments
        except TypeError:
            raise TypeError(f"a solver takes (fun, x0), not {signature}") from None
        named = {name: parameter for name, parameter in signature.parameters.items()
                 if name not in filled
                 and parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)}
        bound = getattr(function, "keywords", {})  # of a functools.partial
        self.wanted = [name for name, parameter in named.items()
                       if name not in bound and is_offered(parameter, settings)]
        self.optional = [name for name in self.wanted if named[name].default is not EMPTY]
        self.parameters = Parameters(
            [parameter for name, parameter in named.items() if name not in self.wanted], settings)
        self._solve = ffi.callback("mb_status(mb_task *, double *)", self.solve, lib.MB_FAILED)
        self.struct = ffi.new("mb_plugin_solver *", {
            "size": ffi.sizeof("mb_plugin_solver"), "params": self.parameters.table,
            "derivatives": 2 if self.wants("hess") else int(self.wants("jac", "jacobian")),
            "residuals": self.wants("residuals") or (self.wants("jacobian")
                                                     and not self.wants("pieces")),
            "takes": self.takes(), "solve": self._solve})

    def takes(self) -> int:
        """As in SciPy, a `hessp` with a default may be absent from a solver that has a gradient."""
        spare = "hessp" if "hessp" in self.optional and self.wants("jac") else None
        return sum(flag for name, flag in TAKES.items() if self.wants(name) and name != spare)

    def wants(self, *names: str) -> bool:
        return any(name in self.wanted for name in names)

    def solve(self, task: Pointer, start: Pointer) -> int:
        run, x = Run(task), view_of(start, task.n)
        offer = run.offer()
        seed_generators(task.seed)
        try:
            keywords = {name: offer[name] for name in self.wanted
                        if offer[name] is not None or name not in self.optional}
            keywords.update(self.parameters.read(task.params))
            answer = self.function(run.make_fun(), x.copy(), **keywords)
            return read_answer(answer, x, task.spent(task))
        except BaseException as error:  # after a refusal, C takes no notice of the status
            cause = b"" if run.refusals else cause_of(error)
            return int(task.fail(task, chars_of(cause.decode())))
        finally:
            run.end()
            with contextlib.suppress(Exception):  # the solver may have closed or replaced it
                sys.stdout.flush()
