"""One counted and judged run, in the manner of scipy.optimize.minimize."""
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._bounds import Bounds, read_bounds, warn_of_moved_start
from ._library import (Array, Error, Pointer, chars_of, checked, ffi, lib, pointer_to,
                       setting_text, shaped, text_of, view_of)
from ._objective import Function
from ._problem import Problem, problem, start_of

Callback = Callable[[Array], object]
ACTIVE = {lib.MB_AT_LOWER: "lower", lib.MB_AT_UPPER: "upper", lib.MB_FIXED: "fixed"}


class Action(NamedTuple):
    what: str
    solver: str  # empty where it ran none
    cost: int
    f: float


class Result(dict[str, Any]):
    """A dictionary whose keys are also attributes, as SciPy's result is."""

    x: Array
    fun: float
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
        self.__dict__ = self

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (), None, None, iter(self.items())

    def __repr__(self) -> str:
        return "\n".join(f"{key:>9}: {value}".replace("\n", "\n" + 11 * " ")
                         for key, value in self.items())

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(repr(self))


def read_action(action: Pointer) -> Action:
    label = "/".join(text_of(part) for part in (action.method, action.step) if part)
    return Action(text_of(action.what), label, action.cost, action.f)


def read_result(made: Pointer, solver: str, judged: bool, excused: Exception | None) -> Result:
    reason = text_of(lib.mb_status_name(made.status))
    verdict = text_of(lib.mb_verdict_name(made.verdict))
    note, verdict_note = text_of(made.note), text_of(made.verdict_note)
    if excused and verdict == "inconclusive":
        verdict_note = f"During the verdict the function raised {excused!r:.200}."
    lower = made.lower_x and Result(x=view_of(made.lower_x, made.n).copy(), f=made.lower_f)
    return Result(
        x=view_of(made.x, made.n).copy(), fun=made.f,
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


def pose(fun: str | Function, x0: ArrayLike | None, args: Any, jac: Any, hess: Any,
         hessp: Any) -> Problem:
    """SciPy's ways of giving a function: with `args`, and with jac=True if it returns a pair."""
    if isinstance(fun, (str, Problem)) and not (jac or hess or hessp or args):
        return problem(fun) if isinstance(fun, str) else fun
    if isinstance(fun, str):
        raise TypeError("args, jac, hess and hessp belong to a Python function")
    if not callable(fun):
        raise TypeError(f"expected a function, a formula or a problem, not {fun!r:.60}")

    def bound(function: Any) -> Any:
        if not callable(function):  # such as "2-point"
            return None
        return (lambda *vectors: function(*vectors, *args)) if args else function

    both, last = bound(fun), dict[bytes, Any]()

    def pair(x: Array) -> Any:
        if (key := x.tobytes()) not in last:
            last.clear()
            last[key] = both(x)
        return last[key]

    second = {"hess": bound(hess), "hessp": bound(hessp)}
    if jac is True:
        return problem(lambda x: pair(x)[0], x0, jac=lambda x: pair(x)[1], **second)
    return problem(both, x0, jac=bound(jac), **second)


def interval_of(ends: ArrayLike, n: int) -> Array:
    low, high = interval = shaped(ends, "the interval", 2)
    if n != 1 or not low <= high:
        raise Error("an interval is (low, high), for a function of one variable")
    return interval


def minimize(fun: str | Function, x0: ArrayLike | None = None, args: Any = (),
             method: "str | Method | None" = None, jac: Function | bool | None = None,
             hess: Function | None = None, hessp: Function | None = None, bounds: Bounds = None,
             constraints: Any = (), *, tol: float | None = None, budget: int | str | None = None,
             interval: Sequence[float] | None = None, seed: int = 1, prove: bool = True,
             callback: Callback | None = None, options: Mapping[str, Any] | None = None,
             verdict_budget: int | None = None) -> Result:
    """Minimises a Python function, a formula, a built-in problem's name or a `problem`.

    `method` is a solver such as "bfgs" or "bfgs/armijo"; by default it is "auto". `options` are
    its parameters. `budget` caps the cost, as 2000 or "500(n+1)". `callback` gets the point after
    each iteration. `bounds` are as `problem` takes them; there are no other `constraints`.
    The verdict calls the function too. `verdict_budget` caps the cost of that, and 0 leaves it out;
    by default it is no more than a `budget` that is given for a Python function.
    """
    if constraints:
        raise Error("minbench takes bounds; general constraints are left out on purpose")
    if bounds is not None and interval is not None:
        raise Error("give bounds or an interval, not both")
    chosen = method if isinstance(method, Method) else Method(method or "")
    settings = {**chosen.parameters, **(options or {})}
    budget = settings.pop("maxfev", budget)
    verdict_budget = settings.pop("verdict_budget", verdict_budget)
    if verdict_budget is not None and verdict_budget < 0:
        raise Error("verdict_budget cannot be negative")
    settings.pop("disp", None)
    if "maxiter" in settings:
        raise Error("minbench limits evaluations, not iterations: give budget or maxfev")
    if x0 is None and interval is not None and callable(fun) and not isinstance(fun, Problem):
        x0 = interval_of(interval, 1).mean()
    posed = pose(fun, x0, args if isinstance(args, tuple) else (args,), jac, hess, hessp)
    box = read_bounds(bounds, posed.struct)

    words = [chars_of(word) for key in settings for word in (key, setting_text(settings[key]))]
    start = posed.given_x0 if x0 is None else start_of(x0, posed.n)
    fields = {"method": chars_of(chosen.name) if chosen.name else ffi.NULL,
              "settings": ffi.new("char *[]", words), "setting_count": len(settings),
              "budget": chars_of(budget) if isinstance(budget, str) else ffi.NULL,
              "caps_verdict": bool(posed.objective and budget and verdict_budget is None),
              "start": ffi.NULL if start is None else pointer_to(start),
              "bounds": ffi.NULL if box is None else pointer_to(box),
              "interval": (ffi.NULL if interval is None
                           else pointer_to(interval_of(interval, posed.n)))}
    run = ffi.new("mb_options *", lib.mb_python_options())
    run.tol = run.tol if tol is None else tol
    run.budget = run.budget if budget is None or isinstance(budget, str) else int(budget)
    run.verdict_budget = -1 if verdict_budget is None else int(verdict_budget)
    run.judge = verdict_budget != 0
    run.seed, run.prove = seed, bool(prove)
    return run_once(ffi.new("mb_python_choice *", fields), posed, run, callback)


def run_once(choice: Pointer, posed: Problem, run: Pointer, callback: Callback | None) -> Result:
    raised: list[BaseException] = []

    def on_iterate(_: Pointer, x: Pointer, f: float) -> None:
        if callback and not raised and not (posed.objective and posed.objective.raised):
            callback(view_of(x, posed.n).copy())

    note = posed.objective.note if posed.objective else lambda _, error, __: raised.append(error)
    observer = ffi.callback("void(void *, const double *, double)", on_iterate, onerror=note)
    run.on_iterate = observer if callback else ffi.NULL
    made = ffi.gc(lib.mb_result_new(), lib.mb_result_free)
    if not made:
        raise MemoryError
    objective = posed.objective
    with ExitStack() as verdict:
        def on_stop(*_: Pointer) -> bool:
            if objective:
                objective.judging, objective.excused = True, None
                verdict.callback(setattr, objective, "judging", False)
            verdict.enter_context(np.errstate(all="ignore"))  # the judge looks where f overflows
            return not (raised or (objective and objective.raised))

        run.on_stop = stopper = ffi.callback("bool(void *, const mb_result *)", on_stop)
        posed.call(checked, lib.mb_python_minimize, choice, posed.struct, run, made)
        del stopper  # it had to live until now
    if raised:
        raise raised[0]
    if made.start_moved:
        warn_of_moved_start(stacklevel=3)
    excused = objective.excused if objective else None
    return read_result(made, text_of(choice.label), run.judge, excused)


@dataclass(frozen=True)
class Method:
    """Made by `method`. SciPy calls it with its own arguments and the `options`."""

    name: str
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def __call__(self, fun: Function, x0: ArrayLike, args: Any = (), jac: Any = None,
                 hess: Any = None, hessp: Any = None, bounds: Any = None, constraints: Any = (),
                 callback: Callback | None = None, **options: Any) -> Result:
        own = {key: options.pop(key) for key in ("tol", "budget", "seed") if key in options}
        return minimize(fun, x0, args, self, jac, hess, hessp, bounds, constraints,
                        callback=callback, options=options, **own)


def method(name: str, /, **parameters: Any) -> Method:
    """A solver with its parameters, for `minimize`, `benchmark` and scipy.optimize.minimize."""
    return Method(name, parameters)
