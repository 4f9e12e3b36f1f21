"""One counted and judged run, in the manner of scipy.optimize.minimize."""
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from numpy.typing import ArrayLike

from ._bounds import Bounds, read_bounds
from ._library import Array, Error, shaped
from ._objective import Function
from ._options import Plan, take_options, takes_products
from ._posing import pose
from ._problem import Problem, start_of
from ._result import Result, warning_type
from ._run import Callback, run_once


def interval_of(ends: ArrayLike, n: int) -> Array:
    low, high = interval = shaped(ends, "the interval", 2)
    if n != 1 or not low <= high:
        raise Error("an interval is (low, high), for a function of one variable")
    return interval


def print_summary(result: Result) -> None:
    print(f"{result.solver}: {result.message}\n  f = {result.fun:.10g} after {result.nit} "
          f"iterations, {result.nfev} values, {result.njev} gradients and {result.nhev} Hessians")


def minimize(fun: str | Function, x0: ArrayLike | None = None, args: Any = (),
             method: "str | Method | Function | None" = None, jac: Function | bool | None = None,
             hess: Function | None = None, hessp: Function | None = None, bounds: Bounds = None,
             constraints: Any = (), tol: float | None = None, callback: Callback | None = None,
             options: Mapping[str, Any] | None = None, *, budget: int | str | None = None,
             interval: Sequence[float] | None = None, seed: int = 1, prove: bool = True,
             verdict_budget: int | None = None, smooth: bool = True) -> Result:
    """Minimises a Python function, a formula, a built-in problem's name or a `problem`.

    The arguments are those of scipy.optimize.minimize; of `constraints` there are only `bounds`.
    `method` is a solver such as "bfgs/armijo", or one of SciPy's names; by default it is "auto".
    `options` are SciPy's, or the solver's parameters. `budget` caps the cost, as 2000 or
    "500(n+1)". `smooth=False` says that the function has kinks.
    The verdict calls the function too. `verdict_budget` caps the cost of that, and 0 leaves it out;
    by default it is no more than a `budget` that is given for a Python function.
    """
    args = args if isinstance(args, tuple) else (args,)
    if callable(method) and not isinstance(method, Method):
        from scipy.optimize import minimize as through_scipy  # a custom method of SciPy's
        return cast(Result, through_scipy(fun, x0, args, method, jac, hess, hessp, bounds,
                                          constraints, tol, callback, options))
    if constraints:
        raise Error("minbench takes bounds; general constraints are left out on purpose")
    if bounds is not None and interval is not None:
        raise Error("give bounds or an interval, not both")
    if x0 is None and interval is not None and callable(fun) and not isinstance(fun, Problem):
        x0 = interval_of(interval, 1).mean()
    chosen = method if isinstance(method, Method) else Method(method or "")
    posed = pose(fun, x0, args, jac, hess, hessp, smooth, takes_products(chosen.name))
    arrays = {"bounds": read_bounds(bounds, posed.struct),
              "start": posed.given_x0 if x0 is None else start_of(x0, posed.n),
              "interval": None if interval is None else interval_of(interval, posed.n)}
    plan = Plan(chosen.name, tol, budget, verdict_budget, seed, prove, set(chosen.parameters))
    take_options(plan, {**chosen.parameters, **(options or {})}, posed, bounds is not None)
    if (callable(hess) or hessp) and not posed.struct.gradient:
        plan.cautions.append("without jac, hess and hessp are not used")
    for caution in plan.cautions:
        warnings.warn(caution, warning_type(), stacklevel=2)
    result = run_once(plan, posed, arrays, callback)
    if plan.disp:
        print_summary(result)
    return result


@dataclass(frozen=True)
class Method:
    """Made by `method`. SciPy calls it with its own arguments and the `options`."""

    name: str
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def __call__(self, fun: Function, x0: ArrayLike, args: Any = (), jac: Any = None,
                 hess: Any = None, hessp: Any = None, bounds: Any = None, constraints: Any = (),
                 callback: Callback | None = None, **options: Any) -> Result:
        own = {key: options.pop(key) for key in ("budget", "seed", "smooth") if key in options}
        return minimize(fun, x0, args, self, jac, hess, hessp, bounds, constraints,
                        callback=callback, options=options, **own)


def method(name: str, /, **parameters: Any) -> Method:
    """A solver with its parameters, for `minimize`, `benchmark` and scipy.optimize.minimize."""
    return Method(name, parameters)
