"""Checks each `minimum` of a results file again, without the judge.

Where the problem is a smooth formula, Newton's method in 50-digit arithmetic must find a local
minimum within the radius. Elsewhere long, tight runs from the point must find nothing much lower
outside it. Usage: recheck.py MINBENCH RESULTS.h5
"""
import json
import random
import re
import subprocess
import sys

import mpmath as mp
import sympy
from sympy.parsing import sympy_parser as parser

mp.mp.dps = 50
MINBENCH, RESULTS = sys.argv[1:]
RADIUS = 1e-3


def minbench(*words):
    return subprocess.run([MINBENCH, *words], capture_output=True, text=True).stdout


def exact_functions(name):
    """f, its gradient and its Hessian in mpmath; None unless the problem is a smooth formula."""
    shown = minbench("show", name)
    text = re.search(r"^definition +(.*)", shown, re.M)[1]
    if "nonsmooth" in shown or " on [" in shown or re.search(r"[A-Z|]|[a-z]{3} [a-z]", text):
        return None
    f = parser.parse_expr(text, {"e": sympy.E}, parser.standard_transformations + (
        parser.convert_xor, parser.implicit_multiplication, parser.rationalize))
    xs = sorted(f.free_symbols, key=lambda symbol: (len(symbol.name), symbol.name))
    gradient = [f.diff(x) for x in xs]
    return [sympy.lambdify([xs], part, "mpmath") for part in (f, gradient, sympy.hessian(f, xs))]


def settle(functions, x):
    """Newton's method, damped so that it does not slide along a valley of minima."""
    f, gradient, hessian = functions
    x = mp.matrix(x)
    for _ in range(200):
        g = mp.matrix(gradient(list(x)))
        damping = 100 * mp.norm(g) + mp.mpf("1e-45")
        x -= mp.lu_solve(hessian(list(x)) + damping * mp.eye(len(x)), g)
        if mp.norm(g) < 1e-40:
            break
    return x


def survives_exactly(functions, x):
    f, gradient, hessian = functions
    y = settle(functions, x)
    least = f(list(y)) - mp.mpf("1e-30")
    around = ([v + 1e-4 * random.uniform(-1, 1) for v in y] for _ in range(30))
    return (is_near(x, y) and min(mp.eigsy(hessian(list(y)))[0]) > -1e-20
            and all(f(point) >= least for point in around))


def is_near(x, y):
    floor = max(1, 1e-6 * max(map(abs, x)))  # a far larger variable leaves its rounding in the rest
    return all(abs(a - b) <= 1.01 * RADIUS * max(abs(a), floor) for a, b in zip(x, y))


def rounding(run):
    """How much f changes when the greatest coordinate moves in its last digits."""
    greatest = max(run["x"], key=abs)
    point = ";".join(repr(v * (1 + 1e-15) if v == greatest else v) for v in run["x"]) + ";"
    moved = json.loads(minbench("show", run["problem"], "--at", point, "--json"))
    return abs(moved["f"] - run["f"])


def survives_long_runs(run):
    """A run that goes far at the same height has followed a valley of minima."""
    start = ";".join(map(repr, run["x"])) + ";"
    size = 1e-6 * (max(map(abs, run["x"])) or 1)
    for solver in (["bfgs/weak-wolfe"], ["nelder-mead", "--set", f"size={size}"]):
        end = json.loads(minbench("solve", run["problem"], "--x0", start, "--tol", "0", "--budget",
                                  "20000", "--json", "--solver", *solver))
        fall = run["f"] - end["f"] - 1e-9 * abs(run["f"]) - 1e-12
        if not is_near(run["x"], end["x"]) and fall > 0 and fall > rounding(run):
            return False
    return True


def main():
    random.seed(1)
    runs = [run for run in json.loads(minbench("export", RESULTS, "--format", "json"))
            if run["verdict"] == "minimum"]
    distinct = {(run["problem"], *(f"{v + 3:.5g}" for v in run["x"])): run for run in runs}
    functions = {name: exact_functions(name) for name in {run["problem"] for run in runs}}
    on_interval = {name for name in functions if " on [" in minbench("show", name)}
    wrong = 0
    for run in distinct.values():
        name = run["problem"]
        if functions[name]:
            survives = survives_exactly(functions[name], run["x"])
        elif name in on_interval:
            ends = (json.loads(minbench("solve", name, "--solver", solver, "--tol", "0", "--json"))
                    for solver in ("golden", run["solver"]))
            survives = any(is_near(run["x"], end["x"]) for end in ends)
        else:
            survives = survives_long_runs(run)
        if not survives:
            wrong += 1
            print("not a minimum:", name, run["solver"], run["x"], run["f"])
    print(f"{len(runs)} minima at {len(distinct)} distinct points, on {len(functions)} problems, "
          f"{sum(map(bool, functions.values()))} of them in 50 digits: {wrong} wrong")
    sys.exit(1 if wrong or not runs else 0)


main()
