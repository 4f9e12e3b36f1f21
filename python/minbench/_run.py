"""One run in C, with the callback and the signals that may end it."""
import inspect
import itertools
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from types import TracebackType

import numpy as np

from ._bounds import warn_of_moved_start
from ._library import (Array, Error, Pointer, chars_of, checked, ffi, lib, pointer_to,
                       setting_text, text_of, view_of)
from ._options import Plan
from ._posing import hessians_behind_products
from ._problem import Problem
from ._result import Result, new_result, read_result

Callback = Callable[..., object]
Observer = Callable[[Array, float], object]
STOPPED = 99  # SciPy's status after a StopIteration


def parameters_of(callback: Callback) -> list[str]:
    try:
        return list(inspect.signature(callback).parameters)
    except ValueError:  # some built-in functions have none
        return []


def observer_for(callback: Callback, asked: str) -> Observer:
    """SciPy's three forms of a callback."""
    if parameters_of(callback) == ["intermediate_result"]:
        return lambda x, f: callback(intermediate_result=new_result(x=x, fun=f))
    if asked.lower() != "trust-constr":
        return lambda x, _: callback(x)
    iterations = itertools.count(1)

    def with_state(x: Array, f: float) -> None:
        if callback(x, new_result(x=x, fun=f, nit=next(iterations))):
            raise StopIteration

    return with_state


class Watch:
    """C cannot pass an exception on, so the first stops the run, and is kept in `raised`."""

    def __init__(self, plan: Plan, posed: Problem, callback: Callback | None) -> None:
        self.posed, self.n, self.objective = posed, posed.n, posed.objective
        self.hessians = 0
        self.observer = observer_for(callback, plan.asked) if callback else None
        self.iterates: list[Array] | None = [] if plan.return_all else None
        self.raised: BaseException | None = None
        self.struct = ffi.new("mb_python_watch *", {"iterations": plan.iterations,
                                                    "values": plan.values})

    def note(self, _: type, error: BaseException, trace: TracebackType | None) -> None:
        self.raised, self.struct.stop = self.raised or error.with_traceback(trace), True

    def on_iterate(self, x: Pointer, f: float) -> None:
        if self.iterates is not None:
            self.iterates.append(view_of(x, self.n).copy())
        try:
            if self.observer and not (self.objective and self.objective.raised):
                self.observer(view_of(x, self.n).copy(), f)
        except StopIteration:
            self.struct.stop = True

    def run(self, choice: Pointer, options: Pointer, made: Pointer) -> None:
        posed, objective = self.posed, self.objective
        with ExitStack() as verdict:
            def on_stop(*_: Pointer) -> bool:
                self.hessians = hessians_behind_products(posed)
                if objective:
                    objective.judging, objective.excused = True, None
                    verdict.callback(setattr, objective, "judging", False)
                verdict.enter_context(np.errstate(all="ignore"))  # the judge goes where f overflows
                return not (self.raised or (objective and objective.raised))

            hooks = [ffi.callback(signature, hook, onerror=self.note) for signature, hook in (
                ("bool(void *, const mb_result *)", on_stop),
                ("void(const double *, double)", self.on_iterate), ("void(void)", lambda: None))]
            options.observer, options.on_stop = self.struct, hooks[0]
            if self.observer or self.iterates is not None:
                self.struct.on_iterate = hooks[1]
            if not objective:
                self.struct.wake = hooks[2]
            posed.call(checked, lib.mb_python_minimize, choice, posed.struct, options, made)
        if self.raised:
            raise self.raised


def options_of(plan: Plan) -> Pointer:
    if plan.verdict_budget is not None and plan.verdict_budget < 0:
        raise Error("verdict_budget cannot be negative")
    options = ffi.new("mb_options *", lib.mb_python_options())
    options.tol = options.tol if plan.tol is None else plan.tol
    options.budget = max(options.budget, plan.default_budget)
    if plan.budget is not None and not isinstance(plan.budget, str):
        options.budget = int(min(plan.budget, 1e15))
    options.verdict_budget = -1 if plan.verdict_budget is None else int(plan.verdict_budget)
    options.judge = plan.verdict_budget != 0
    options.seed, options.prove, options.least_step = plan.seed, bool(plan.prove), plan.least_step
    return options


def explain_stop(result: Result, plan: Plan, watch: Watch) -> None:
    if watch.struct.stop:
        result.update(success=False, status=STOPPED, reason="stopped",
                      message="the callback raised StopIteration")
    elif result.reason == "budget" and min(watch.struct.iterations, watch.struct.values) <= 0:
        limit = "iterations" if watch.struct.iterations <= 0 else "evaluations"
        result.message = result.message.replace("budget", f"the limit on {limit} was reached", 1)
    if plan.asked and not result.solver.startswith(plan.asked.lower()):
        result.message = f"{result.solver} ran for {plan.asked}: {result.message}"


def run_once(plan: Plan, posed: Problem, arrays: Mapping[str, Array | None],
             callback: Callback | None) -> Result:
    """`arrays` has the start, the bounds and the interval."""
    words = [chars_of(word) for key, value in plan.settings.items()
             for word in (key, setting_text(value))]
    fields = {"method": chars_of(plan.method) if plan.method else ffi.NULL,
              "settings": ffi.new("char *[]", words), "setting_count": len(plan.settings),
              "budget": chars_of(plan.budget) if isinstance(plan.budget, str) else ffi.NULL,
              "scales_differences": bool(plan.asked),
              "caps_verdict": bool(posed.objective and plan.budget and plan.verdict_budget is None),
              **{key: pointer_to(array) for key, array in arrays.items() if array is not None}}
    choice, options = ffi.new("mb_python_choice *", fields), options_of(plan)
    made = ffi.gc(lib.mb_result_new(), lib.mb_result_free)
    if not made:
        raise MemoryError
    watch = Watch(plan, posed, callback)
    watch.run(choice, options, made)
    if made.start_moved:
        warn_of_moved_start(stacklevel=3)
    excused = posed.objective.excused if posed.objective else None
    result = read_result(made, text_of(choice.label), options.judge, excused)
    result.nhev += watch.hessians
    explain_stop(result, plan, watch)
    if watch.iterates is not None:
        result["allvecs"] = [posed.x0 if arrays["start"] is None else arrays["start"],
                             *watch.iterates]
    return result
