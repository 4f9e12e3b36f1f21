"""What `minimize` returns."""
import functools
from typing import Any, NamedTuple, cast

import numpy as np

from ._library import Array, Pointer, lib, text_of, view_of

ACTIVE = {lib.MB_AT_LOWER: "lower", lib.MB_AT_UPPER: "upper", lib.MB_FIXED: "fixed"}


class Action(NamedTuple):
    what: str
    solver: str  # empty where it ran none
    cost: int
    f: float


class Result(dict[str, Any]):
    """A dictionary whose keys are also attributes. With SciPy it is an OptimizeResult too."""

    x: Array
    fun: float
    jac: Array  # at x; only of a method that uses gradients, and of "auto"
    hess_inv: Array  # only of bfgs, lbfgs and "auto", or where the verdict measured it for another
    success: bool  # the verdict is "minimum"; with no verdict, the solver converged
    status: int  # 0 where the solver converged
    reason: str  # the name of the status
    message: str
    active: list[str | None]  # for each variable "lower", "upper", "fixed" or None
    verdict: str
    verdict_cost: int  # of the calls that `cost` leaves out
    verdict_note: str  # why it is inconclusive, and which supplied derivative is wrong
    flat_directions: int  # the dimension of the set of minima that x lies in
    undetermined: list[int]  # the indices of the variables that vary on that set
    lower_point: "Result | None"  # the `x` and `f` that show a negative verdict to be right
    proved: bool
    enclosure: Array | None  # [low, high] for each variable, around a proved minimum
    distance: float  # estimated, from x to the minimum; NaN where none is near
    solver: str
    nit: int
    nfev: int
    njev: int
    nhev: int
    cost: int
    actions: list[Action]  # what the solver "auto" did

    def __init__(self, **fields: Any) -> None:
        super().__init__(fields)
        dict.__setattr__(self, "__dict__", self)  # OptimizeResult would make it an item

    def __reduce__(self) -> tuple[Any, ...]:
        return new_result, (), None, None, iter(self.items())

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        return "\n".join(f"{key:>{width}}: {value}".replace("\n", "\n  " + width * " ")
                         for key, value in self.items())

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(repr(self))


@functools.cache
def result_type() -> type[Result]:
    """Made at its first use, since SciPy takes long to import."""
    try:
        from scipy.optimize import OptimizeResult
    except ImportError:
        return Result
    return type("Result", (Result, OptimizeResult), {"__module__": "minbench"})


def warning_type() -> type[Warning]:
    try:
        from scipy.optimize import OptimizeWarning
    except ImportError:
        return UserWarning
    return cast(type[Warning], OptimizeWarning)


def new_result(**fields: Any) -> Result:
    return result_type()(**fields)


class InverseHessian(np.ndarray[Any, np.dtype[np.float64]]):
    """An array that also answers as the linear operator of SciPy's L-BFGS-B does."""

    def todense(self) -> Array:
        return np.array(self)

    def matvec(self, v: Array) -> Array:
        return np.asarray(self) @ v


def read_action(action: Pointer) -> Action:
    label = "/".join(text_of(part) for part in (action.method, action.step) if part)
    return Action(text_of(action.what), label, action.cost, action.f)


def read_estimates(made: Pointer, method: str) -> dict[str, Array]:
    """Where SciPy's like method always has one, NaN stands for one that is not known."""
    n, quasi_newton = made.n, method in ("auto", "bfgs", "lbfgs")
    found = {}
    if made.gradient or made.g_evals or quasi_newton:
        found["jac"] = view_of(made.gradient, n).copy() if made.gradient else np.full(n, np.nan)
    if made.inverse_hessian:
        found["hess_inv"] = view_of(made.inverse_hessian, n, n).copy()
    elif quasi_newton:
        found["hess_inv"] = np.broadcast_to(np.nan, (n, n))  # which takes no memory
    if method == "lbfgs" or (method == "auto" and made.active):
        found["hess_inv"] = found["hess_inv"].view(InverseHessian)
    return found


def read_result(made: Pointer, solver: str, judged: bool, excused: Exception | None) -> Result:
    reason = text_of(lib.mb_status_name(made.status))
    verdict = text_of(lib.mb_verdict_name(made.verdict))
    note, verdict_note = text_of(made.note), text_of(made.verdict_note)
    if excused and verdict == "inconclusive":
        verdict_note = f"During the verdict the function raised {excused!r:.200}."
    lower = made.lower_x and Result(x=view_of(made.lower_x, made.n).copy(), f=made.lower_f)
    return new_result(
        x=view_of(made.x, made.n).copy(), fun=made.f,
        **read_estimates(made, solver.partition("/")[0]),
        success=verdict == "minimum" if judged else reason == "converged",
        status=made.status, reason=reason,
        message=f"{reason}{f' ({note})' if note else ''}; the verdict is {verdict}"
        + (f". {verdict_note}" if verdict_note else ""),
        active=[ACTIVE.get(made.active[i]) if made.active else None for i in range(made.n)],
        verdict=verdict, verdict_cost=made.verdict_cost, verdict_note=verdict_note,
        flat_directions=made.flat_directions,
        undetermined=[i for i in range(made.n) if made.undetermined and made.undetermined[i]],
        lower_point=lower or None, proved=made.proved,
        enclosure=view_of(made.enclosure, made.n, 2).copy() if made.enclosure else None,
        distance=made.distance, solver=solver, nit=made.iterations, nfev=made.f_evals,
        njev=made.g_evals, nhev=made.h_evals, cost=made.cost,
        actions=[read_action(made.actions[k]) for k in range(made.action_count)])
