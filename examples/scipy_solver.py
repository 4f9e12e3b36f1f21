#!/usr/bin/env python3
"""scipy.optimize.minimize as a minbench solver. For your own solver, replace `solve`.

    [solver scipy-powell]
    command = python3 scipy_solver.py Powell

    [solver scipy-l-bfgs-b]
    command = python3 scipy_solver.py L-BFGS-B
    needs   = gradient, bounds

This shows the line protocol. From Python itself, the package minbench is shorter and faster.
"""
import os
import sys
from collections.abc import Iterable

from scipy.optimize import minimize

WITH_GRADIENT = {"bfgs", "cg", "l-bfgs-b", "newton-cg", "slsqp", "tnc"}
WITH_BOUNDS = {"l-bfgs-b", "nelder-mead", "powell", "slsqp", "tnc", "trust-constr"}
Bounds = list[tuple[float, float]] | None

# The protocol keeps standard output to itself, with a buffer of its own whatever PYTHONUNBUFFERED
# says. What the solver prints, also from C or Fortran, goes to standard error.
PROTOCOL = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)


class Stop(Exception):
    """minbench has ended the run: the budget is spent, or f is unbounded."""


def say(words: str, x: Iterable[float] = ()) -> None:
    PROTOCOL.write(" ".join([words, *(repr(float(v)) for v in x)]) + "\n")
    PROTOCOL.flush()


def ask(kind: str, x: Iterable[float]) -> list[float]:
    say(kind, x)
    answer = sys.stdin.readline().split()
    if answer in ([], ["stop"]):
        raise Stop
    return [float(word) for word in answer]


def value(x: Iterable[float]) -> float:
    return ask("f", x)[0]


def gradient(x: Iterable[float]) -> list[float]:
    return ask("g", x)


def solve(x0: list[float], bounds: Bounds, tol: float, budget: int) -> tuple[str, Iterable[float]]:
    """Returns a status, and the answer."""
    method = sys.argv[1].lower() if len(sys.argv) > 1 else "nelder-mead"
    if bounds and method not in WITH_BOUNDS:  # SciPy would only warn
        raise ValueError(f"{method} takes no bounds")
    # SciPy's own limits would end the run before minbench's budget does.
    limit = min(budget + 1, 2**31 - 1)
    limits = {"tnc": {"maxfun": limit}, "l-bfgs-b": {"maxfun": limit, "maxiter": limit}}
    result = minimize(value, x0, method=method, bounds=bounds, tol=tol,
                      jac=gradient if method in WITH_GRADIENT else None,
                      callback=lambda x, *_: say("iterate", x),
                      options=limits.get(method, {"maxiter": limit}))
    return "converged" if result.success else "stalled", result.x


def numbers(text: str) -> list[float]:
    return [float(word) for word in text.split(",")]


def main() -> None:
    for line in sys.stdin:
        run = dict(word.split("=") for word in line.split()[1:])
        bounds = list(zip(numbers(run["lower"]), numbers(run["upper"]))) if "lower" in run else None
        try:
            status, x = solve(numbers(run["x"]), bounds, float(run["tol"]), int(run["budget"]))
            say(f"done {status}", x)
        except Stop:
            say("done budget")
        except Exception as error:
            say(f"failed {error!r}")


if __name__ == "__main__":
    main()
