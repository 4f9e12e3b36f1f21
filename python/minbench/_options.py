"""SciPy's names of methods and its options, in our terms."""
import difflib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._library import Error, chars_of, checked, lib, text_of
from ._problem import Problem

# BFGS, CG, Nelder-Mead and Newton-CG are our names too, since names ignore case.
STAND_INS = {"powell": "trust-model", "cobyla": "trust-model", "cobyqa": "trust-model",
             "l-bfgs-b": "lbfgs", "slsqp": "bfgs", "trust-constr": "bfgs",
             "tnc": "newton-cg", "trust-ncg": "newton-cg", "trust-krylov": "newton-cg",
             "newton-cg": "newton-cg", "dogleg": "newton", "trust-exact": "newton"}
FOR_LARGE = {"trust-model": (20, "auto"), "bfgs": (2000, "lbfgs")}  # beyond so many variables

PARAMETERS = {"maxcor": "memory", "initial_simplex": "simplex", "c1": "step.c1", "c2": "step.c2"}
CLASSIC_SIMPLEX = {"expansion": 2, "contraction": 0.5, "shrink": 0.5}
TOLERANCES = ("gtol", "xtol", "ftol", "xatol", "fatol")
LOOSEST = 1e-4  # the default of those of SciPy's tolerances that must hold together
GRADIENTS = 15000  # that L-BFGS-B may take
UNLIMITED = 2**62


@dataclass
class Plan:
    """All that a call of `minimize` asks for, beside the problem."""

    method: str  # empty if none is named
    tol: float | None
    budget: int | str | None
    verdict_budget: int | None
    seed: int
    prove: bool
    strict: set[str]  # the keys that `method()` gave, for which a mistake is an error
    settings: dict[str, Any] = field(default_factory=dict)
    asked: str = ""  # the name that `method` stands in for
    default_budget: int = 0  # if that is more than the library's
    iterations: int = UNLIMITED
    values: int = UNLIMITED
    least_step: float = 0
    disp: bool = False
    return_all: bool = False
    cautions: list[str] = field(default_factory=list)


def takes_products(method: str) -> bool:
    name = method.lower().partition("/")[0]
    return STAND_INS.get(name) == "newton-cg" or name == "trust-constr"


def for_size(method: str, n: int) -> str:
    most, other = FOR_LARGE.get(method, (n, method))
    return other if n > most else method


def take_name(plan: Plan, posed: Problem) -> None:
    name = plan.method.lower()
    if name == "trust-constr" and (posed.struct.hessian or posed.struct.hessian_product):
        plan.asked, plan.method = plan.method, "newton-cg"
    elif name in STAND_INS:
        plan.asked, plan.method = plan.method, for_size(STAND_INS[name], posed.n)


def objection(method: str, posed: Problem, key: str) -> str:
    """Why the method does not take the parameter; empty if it does."""
    try:
        checked(lib.mb_python_has_parameter, chars_of(method), posed.struct, chars_of(key))
    except Error as error:
        return str(error)
    return ""


def take_limits(plan: Plan, options: dict[str, Any], n: int) -> None:
    def count(key: str, limit: int) -> int:
        value = options.pop(key, limit)
        if not value >= 0:
            raise Error(f"{key} cannot be {value!r}")
        return int(min(value, limit))

    plan.budget = options.pop("maxfev", plan.budget)
    plan.values, plan.iterations = count("maxfun", UNLIMITED), count("maxiter", UNLIMITED)
    # An iteration of COBYLA is a value, and one of Powell's method is n + 1 line searches.
    values = {"cobyla": 1, "powell": 10 * (n + 1)}.get(plan.asked.lower())
    if values:
        plan.values, plan.iterations = min(plan.values, values * plan.iterations), UNLIMITED


def take_tolerance(plan: Plan, options: dict[str, Any]) -> None:
    """Ours is one for the step, the change in f and the gradient, so it is the least of theirs."""
    plan.tol = options.pop("tol", plan.tol)
    given = {key: tol for key in TOLERANCES if (tol := options.pop(key, -1)) >= 0}
    if plan.tol is not None:
        plan.tol = min([plan.tol, *given.values()])
    elif given:
        plan.tol = min(given.values() if len(given) > 1 or "gtol" in given
                       else [*given.values(), LOOSEST])


def take_parameters(plan: Plan, options: dict[str, Any], posed: Problem) -> None:
    """Our own parameters, by either name. Anything else gets a caution."""
    method = plan.method or text_of(lib.mb_solver_suggest(posed.struct))
    if "adaptive" in options and method.lower() == "nelder-mead":
        options = {**({} if options.pop("adaptive") else CLASSIC_SIMPLEX), **options}
    for key, value in options.items():
        ours = PARAMETERS.get(key, key)
        cause = "" if "." in key or key in plan.strict else objection(method, posed, ours)
        if cause:
            meant = difflib.get_close_matches(key, re.findall("nearest is '(.*)'", cause), 1, 0.75)
            plan.cautions.append(f"the option {key!r} is ignored"
                                 + "".join(f"; the nearest is {name!r}" for name in meant))
        else:
            plan.settings[ours] = value


def take_default_method(plan: Plan, posed: Problem, bounded: bool) -> None:
    """It is `auto`, unless an option has a meaning only for another. C then chooses it."""
    struct = posed.struct
    by_values = posed.smooth and not (struct.gradient or struct.residuals)
    if tuned := [key for key in plan.settings if key.lower() != "derivatives"]:
        plan.cautions.append(f"auto has no parameter {tuned[0]!r}, so a method that has it runs "
                             "in its place; name the one that you mean")
    elif plan.iterations < UNLIMITED and by_values and posed.n > 1:
        # The limit was meant for SciPy's default method. To auto, each value is an iteration.
        plan.asked, plan.method = "auto", "lbfgs" if bounded else for_size("bfgs", posed.n)
    else:
        plan.method = "auto"


def take_options(plan: Plan, given: Mapping[str, Any], posed: Problem, bounded: bool) -> None:
    options = {key: value for key, value in given.items() if value is not None}
    take_name(plan, posed)
    take_limits(plan, options, posed.n)
    take_tolerance(plan, options)
    plan.verdict_budget = options.pop("verdict_budget", plan.verdict_budget)
    plan.least_step = float(np.max(options.pop("eps", 0)))
    plan.return_all = bool(options.pop("return_all", False))
    plan.disp = max(options.pop(key, 0) for key in ("disp", "iprint", "verbose")) > 0
    take_parameters(plan, options, posed)
    # Our own methods keep the default budget that they were released with.
    limited = min(plan.iterations, plan.values) < UNLIMITED
    if plan.asked or plan.method.lower() in ("", "auto") or limited:
        plan.default_budget = GRADIENTS * (posed.n + 1) if posed.struct.gradient else 0
    if not plan.method:
        take_default_method(plan, posed, bounded)
    if plan.iterations < UNLIMITED and plan.method.lower().startswith("nlopt-"):
        plan.cautions.append("NLopt reports no iterations, so maxiter is ignored")
