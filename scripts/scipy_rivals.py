#!/usr/bin/python3
"""Runs one of SciPy's solvers, and prints its falls as scripts/stored_falls.py reads them.

Costs are minbench's: a value is 1, and a derivative the number of free variables. The start is
moved into the box and fixed variables are taken out. Problems that the solver cannot take are
passed over. It needs the package minbench: PYTHONPATH=build/python.
"""
from __future__ import annotations

import argparse
import contextlib
import warnings
from typing import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import optimize

import minbench as mb

Array = NDArray[np.float64]
FINE = 1e-15  # so that no stopping rule ends a run before its target


class BudgetSpent(Exception):
    pass


class Run:
    """A problem in its free variables, with its calls counted."""

    def __init__(self, name: str, budget: str) -> None:
        self.problem = problem = mb.problem(name)
        no_bounds = np.tile([-np.inf, np.inf], (problem.n, 1))
        lower, upper = (no_bounds if problem.bounds is None else problem.bounds).T
        self.start, self.free = np.clip(problem.x0, lower, upper), lower < upper
        self.x0, self.bounds = self.start[self.free], (lower[self.free], upper[self.free])
        self.n, self.cost = len(self.x0), 0
        number, each, _ = budget.partition("(n+1)")
        self.budget = int(number) * (self.n + 1 if each else 1)
        self.falls: list[tuple[int, float]] = []

    def pay(self, x: Array, price: int) -> Array:
        """Returns the whole point."""
        if self.cost + price > self.budget:
            raise BudgetSpent
        self.cost += price
        whole = self.start.copy()
        whole[self.free] = x
        return whole

    def note(self, f: float) -> float:
        """SciPy moves a start off the faces, so the first fall is that from the start proper."""
        if not self.falls:
            self.falls.append((self.cost, self.problem.f(self.start)))
        if f < self.falls[-1][1]:
            self.falls.append((self.cost, f))
        return f

    def f(self, x: Array) -> float:
        return self.note(self.problem.f(self.pay(x, 1)))

    def gradient(self, x: Array) -> Array:
        return self.problem.gradient(self.pay(x, self.n))

    def hessp(self, x: Array, v: Array) -> Array:
        return self.problem.hessp(self.pay(x, self.n), v)

    def residuals(self, x: Array) -> Array:
        r = self.problem.residuals(self.pay(x, 1))
        self.note(float(r @ r))
        return r

    def jacobian(self, x: Array) -> Array:
        return self.problem.jacobian(self.pay(x, self.n))[:, self.free]


def trf(run: Run) -> None:
    if run.problem.m:
        optimize.least_squares(run.residuals, run.x0, run.jacobian, run.bounds, "trf", ftol=FINE,
                               xtol=FINE, gtol=FINE, max_nfev=run.budget)


def truncated_newton(run: Run, method: str, tolerance: str) -> None:
    if run.problem.bounds is None:
        optimize.minimize(run.f, run.x0, method=method, jac=run.gradient, hessp=run.hessp,
                          options={tolerance: FINE, "maxiter": run.budget})


SOLVERS: dict[str, Callable[[Run], None]] = {
    "scipy-trf": trf,
    "scipy-trust-ncg": lambda run: truncated_newton(run, "trust-ncg", "gtol"),
    "scipy-newton-cg": lambda run: truncated_newton(run, "Newton-CG", "xtol"),
}


def names_in(word: str) -> list[str]:
    if word not in mb.command("list", "suites").split():
        return [word]
    return [line.split()[0] for line in mb.command("list", word).splitlines()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("solver", choices=SOLVERS)
    parser.add_argument("problems", metavar="PROBLEM|SUITE", nargs="+")
    parser.add_argument("--budget", default="5000", help="a number, or as 500(n+1)")
    parser.add_argument("--dimensions", type=int, nargs=2, default=(1, np.inf),
                        metavar=("LEAST", "MOST"), help="of the free variables")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    print("problem,n,solver,cost,f")
    for name in (name for word in args.problems for name in names_in(word)):
        run = Run(name, args.budget)
        if args.dimensions[0] <= run.n <= args.dimensions[1]:
            # SciPy raises ValueError where a value or a derivative is not finite.
            with contextlib.suppress(BudgetSpent, ValueError):
                SOLVERS[args.solver](run)
        for cost, f in run.falls:
            print(f"{name},{run.problem.n},{args.solver},{cost},{f!r}")


if __name__ == "__main__":
    main()
