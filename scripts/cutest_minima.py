#!/usr/bin/python3
"""Lowers the values of problems/sif/cutest-minima.csv by new runs on the SIF files in $MASTSIF,
and renews the table's summary in docs/cutest.md.

It runs the problems that are named, or else each one of results/cutest-values.csv at that table's
size and at its usual size, and every other size that has a row.
"""
import argparse
import csv
import ctypes
import math
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator

import numpy as np

from command import csv_rows
from cutest_check import Problem, full_name, rows_in_folder, sif_files

ROOT = Path(__file__).resolve().parent.parent
TABLE = ROOT / "problems/sif/cutest-minima.csv"
PAGE = ROOT / "docs/cutest.md"
COLUMNS = ["name", "n", "f_x0", "f_x1", "box", "f_least", "minimum", "verdict", "parameters",
           "solver"]
MOST_SECONDS = 10  # of processor time, for one process of one sweep
QUADRATIC = 2  # of mb_trait
VERDICTS = ("minimum", "inconclusive", "not-stationary", "saddle", "maximum", "", "unbounded")
Row = dict[str, str]


@dataclass
class Find:
    """A value that f takes, and the verdict on its point if there was one."""
    f: float
    verdict: str
    solver: str
    cut_short: bool = False


def sweeps(p: Problem) -> Iterator[tuple[str, int, float, int]]:
    """Solvers, starts, their jitter, and a budget in gradients. The dearer a problem, the less it
    gets."""
    if p.n > 200:
        yield "newton-cg", 1, 0.1, 5000
        yield "lbfgs", 1, 0.1, min(20000, 6 * 10**7 // p.n)
    elif p.fields.residuals > 500:
        yield "levenberg-marquardt", 1, 0.1, 2000 // p.n
    elif p.n > 40:
        yield "lbfgs,newton-cg,levenberg-marquardt", 2, 0.1, 500
    else:
        yield "bfgs,bfgs/interpolation,newton,levenberg-marquardt", 3, 0.1, 2000
        yield "lbfgs,cg,newton-cg,lbfgsb,nlopt-lbfgs,gsl-bfgs2,minpack-lm", 1, 0.1, 1000
        yield "bfgs,newton,levenberg-marquardt", 12, 2, 100
        if p.n <= 12:
            yield "nelder-mead,trust-model,trust-squares,nlopt-bobyqa", 1, 0.1, 200


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))


def runs(minbench: str, name: str, p: Problem, allowed: set[str], seed: str) -> Iterator[Find]:
    """A slow sweep is given up."""
    for solvers, starts, jitter, gradients in sweeps(p):
        chosen = ",".join(solver for solver in solvers.split(",")
                          if solver.split("/")[0] in allowed)
        if not chosen:
            continue
        with tempfile.TemporaryDirectory() as folder:
            output = f"{folder}/runs.h5"
            run = subprocess.run(
                [minbench, "run", "--problems", name, "--solvers", chosen, "--tolerances", "1e-12",
                 "--starts", str(starts), "--jitter", str(jitter), "--budget", f"{gradients}(n+1)",
                 "--seed", seed, "--jobs", "1", "-o", output],
                capture_output=True, text=True, check=False, preexec_fn=limit_time)
            if run.returncode != 0:
                cause = run.stderr.strip().rpartition("\n")[2]
                print(f"{name}: gave up {chosen}: {cause}", file=sys.stderr)
                continue
            for row in csv_rows(minbench, "export", output):
                if math.isfinite(float(row["f"] or "nan")):
                    verdict = row["verdict"] if row["verdict"] in VERDICTS else ""
                    yield Find(float(row["f"]), verdict, row["solver"], row["status"] == "budget")


def falls_without_bound(minbench: str, name: str, p: Problem, least: float) -> bool:
    """Whether a run from the lowest of many scattered points, if that is below `least`, is judged
    unbounded."""
    random = np.random.default_rng(1)
    lowest, start = least, None
    for k in range(4000 if p.n <= 12 else 100):
        x = np.clip(p.x0 + 4.0**(k % 5) * random.standard_normal(p.n), p.lower, p.upper)
        if (f := p.f(x)) < lowest:
            lowest, start = f, x
    if start is None or p.n > 200:
        return False
    solve = subprocess.run(
        [minbench, "solve", name, "--solver", "bfgs", "--json",
         f"--x0={','.join(map(str, start))}"], capture_output=True, text=True, check=False)
    return re.search(r'"verdict": *"unbounded"', solve.stdout) is not None


def best_of(finds: list[Find]) -> Find:
    """The least value, with the best verdict of those that reach it to rounding."""
    least = min(find.f for find in finds)
    tied = [find for find in finds if math.isclose(find.f, least, rel_tol=1e-10, abs_tol=1e-20)]
    best = min(tied, key=lambda find: (VERDICTS.index(find.verdict), find.cut_short, find.f))
    return replace(best, f=least)


def is_global(p: Problem, best: Find) -> bool:
    """A sum of squares at 0, to far below any tolerance of scoring, or a convex quadratic."""
    if p.fields.residuals and best.f <= 1e-16 * min(p.f(p.x0), 1e4):
        return True
    if not p.fields.traits & QUADRATIC or best.verdict != "minimum":
        return False
    if p.fields.residuals or p.n > 1000:
        return bool(p.fields.residuals)
    free = p.lower < p.upper
    curvatures = np.linalg.eigvalsh(p.call("hessian", p.x0, p.n, p.n)[np.ix_(free, free)])
    return bool(np.all(curvatures >= -1e-14 * np.max(np.abs(curvatures), initial=0)))


def is_settled(p: Problem, best: Find, finds: list[Find]) -> bool:
    """Where one run happened to stop is no value to hold others to, unless a sum of squares has
    next to nothing left. A rival's value has no verdict, and is trusted if f is bounded below."""
    reach = best.f + 1e-6 * min(abs(best.f), p.f(p.x0) - best.f)
    near = {find.solver for find in finds if find.f <= reach}
    if p.fields.residuals and (not best.verdict or best.f <= 1e-9 * p.f(p.x0)):
        return True
    # Far down, rounding stops a run that is running away.
    ended = best.verdict == "inconclusive" and not best.cut_short and best.f > -1e9
    return ended or best.verdict == "minimum" or len(near) > 1


def judge(minbench: str, name: str, p: Problem, finds: list[Find], was: str) -> tuple[Find, str]:
    """The value for the table, and what can be claimed of it."""
    best = best_of(finds)
    if is_global(p, best):
        return best, "global"
    minima = [find for find in finds if find.verdict == "minimum"]
    # Near a pole the verdict is not `unbounded`, but f falls out of all proportion.
    plunges = best.f < -1e9 * max(1, abs(p.f(p.x0)), *(abs(find.f) for find in minima))
    if not p.fields.residuals and (
            was == "local" or plunges or any(find.verdict == "unbounded" for find in finds)
            or falls_without_bound(minbench, name, p, best.f)):
        return (best_of(minima), "local") if minima else (Find(best.f, "unbounded", ""), "unknown")
    return best, "best-known" if was == "best-known" or is_settled(p, best, finds) else "unknown"


def key_of(name: str, p: Problem) -> Row:
    """What problems/sif/minima.c knows a problem by."""
    file = sif_files()[name.split(":")[1].upper()]
    card = re.search(r"^NAME +(\S{1,10})", file.read_text(errors="replace"), re.M)
    box = sum((2 + math.sin(i + 1)) * (2 + math.atan(p.lower[i])) +
              (2 + math.cos(i + 1)) * (2 + math.atan(p.upper[i]))
              for i in range(p.n) if p.fields.lower)
    return {"name": card[1] if card else file.stem, "n": str(p.n), "f_x0": repr(p.f(p.x0)),
            "f_x1": repr(p.f(p.x1)), "box": repr(box)}


def row_for(table: list[Row], key: Row) -> Row:
    """The table's own row, which is added if it is new."""
    for row in table:
        if row["name"] == key["name"] and all(
                math.isclose(float(row[column]), float(key[column]), rel_tol=1e-13)
                for column in COLUMNS[1:5]):
            return row
    table.append(key)
    return key


def rivals_least(files: list[Path]) -> dict[tuple[str, int], Find]:
    """By the name of the file and n."""
    least: dict[tuple[str, int], Find] = {}
    for path in files:
        with path.open(newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                key = row["problem"].split(":")[1].upper(), int(row["n"])
                if key not in least or float(row["f"]) < least[key].f:
                    least[key] = Find(float(row["f"]), "", row["solver"])
    return least


def default_names(table: list[Row]) -> list[str]:
    problems, _ = rows_in_folder(str(ROOT / "results/cutest-values.csv"))
    names = [full_name(row["name"], row["parameters"]) for row in problems]
    names += [full_name(row["name"], row["usual_parameters"])
              for row in problems if row["usual_parameters"]]
    files = sif_files()
    names += [full_name(row["name"], row["parameters"])
              for row in table if row["name"].upper() in files]
    return list(dict.fromkeys(names))


def write(table: list[Row]) -> None:
    rows = sorted((row for row in table if "f_least" in row),
                  key=lambda row: (row["name"], int(row["n"])))
    with TABLE.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    claims = Counter(row["minimum"] for row in rows).most_common()
    summary = ", ".join(f"{count} `{claim}`" for claim, count in claims)
    page = re.sub(r"(?<=<!-- minima -->\n).*", f"The table has {len(rows)} rows: {summary}.",
                  PAGE.read_text(encoding="utf-8"))
    PAGE.write_text(page, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("minbench", help="the command")
    parser.add_argument("library", help="the path of libminbench.so")
    parser.add_argument("names", nargs="*", help="problems, such as sif:ARWHEAD:N=100")
    parser.add_argument("--solvers", help="run only these of the usual ones, separated by commas")
    parser.add_argument("--seed", default="1", help="of the starts; another one tries new starts")
    parser.add_argument("--rivals", type=Path, action="append", default=[], metavar="CSV",
                        help="values that others reached at the files' own parameters or at the "
                        "named ones: problem, n, solver, f")
    arguments = parser.parse_args()
    minbench, library = arguments.minbench, ctypes.CDLL(os.path.abspath(arguments.library))
    present = subprocess.check_output([minbench, "list", "solvers"], text=True)
    allowed = {line.split()[0] for line in present.splitlines()}
    if arguments.solvers is not None:
        allowed &= set(arguments.solvers.split(","))
    rivals = rivals_least(arguments.rivals)
    with TABLE.open(newline="", encoding="utf-8") as file:
        table = list(csv.DictReader(file))
    for name in arguments.names or default_names(table):
        p = Problem(library, name)
        row = row_for(table, key_of(name, p))
        finds = []
        if "f_least" in row:
            finds.append(Find(float(row["f_least"]), row["verdict"], row["solver"], cut_short=True))
        if rival := rivals.get((name.split(":")[1].upper(), p.n)):
            finds.append(rival)
        if not finds or not is_global(p, best_of(finds)):
            finds += runs(minbench, name, p, allowed, arguments.seed)
        if finds and math.isfinite(float(row["f_x0"]) + float(row["f_x1"])):
            best, claim = judge(minbench, name, p, finds, row.get("minimum", ""))
            print(f"{name}: {best.f!r}, {claim}", file=sys.stderr, flush=True)
            row.update(f_least=repr(best.f), minimum=claim, verdict=best.verdict,
                       parameters=" ".join(name.split(":")[2:]), solver=best.solver)
            write(table)


if __name__ == "__main__":
    main()
