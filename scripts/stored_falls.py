#!/usr/bin/env python3
"""Writes results/reference-falls.csv, the stored runs of other solvers.

FALLS has the columns problem, n, solver, cost and f: a row for each point of a run's trace, the
start first. RUNS is the export of any sweep over those problems, and gives their f* and
their bounds.

The output has a line for each run, with a COST:VALUE for each fall of its best value. The value is
f - f*, or f where there is no f*. Each but the last is rounded up, by at most 1% of the next fall
and past no target of TAUS, so a cost that is read from it is never too low.
"""
from __future__ import annotations

import argparse
import csv
import math
from decimal import ROUND_CEILING, Context, Decimal
from pathlib import Path

OUTPUT = Path(__file__).resolve().parent.parent / "results" / "reference-falls.csv"
TAUS = [float(Decimal(10) ** (Decimal(-k) / 5)) for k in range(61)]


def read(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def shortest(f: float, base: float, most: float) -> str:
    """The fewest digits of f - base that give back a value from f to `most`."""
    for digits in range(1, 17):
        gap = Context(digits, ROUND_CEILING).create_decimal(repr(f - base)).normalize()
        if f <= base + float(gap) <= most:
            return min(f"{gap:f}", f"{gap:e}".replace("+", ""), key=len)
    return repr(f - base)


def pack(trace: list[tuple[int, float]], f0: float, f_star: float) -> str:
    """A value rises by at most 1% of the next fall, and past no target. The last is kept whole."""
    falls = [point for k, point in enumerate(trace) if k == 0 or point[1] < trace[k - 1][1]]
    base = 0 if math.isnan(f_star) else f_star
    levels = [f0] if math.isnan(f_star) else [f_star + tau * (f0 - f_star) for tau in TAUS]
    words = []
    for (cost, f), (_, following) in zip(falls, [*falls[1:], falls[-1]]):
        most = min([f + (f - following) / 100, *(level for level in levels if level >= f)])
        words.append(f"{cost}:{shortest(f, base, most)}")
    return " ".join(words)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("runs", metavar="RUNS", type=Path)
    parser.add_argument("falls", metavar="FALLS", type=Path, nargs="+")
    args = parser.parse_args()
    problems = {row["problem"]: row for row in read(args.runs)}
    traces: dict[tuple[str, str, str], list[tuple[int, float]]] = {}
    for row in (row for path in args.falls for row in read(path)):
        traces.setdefault((row["problem"], row["n"], row["solver"]), []).append(
            (int(row["cost"]), float(row["f"])))
    # One run of each problem is enough, since BOBYQA moves a start that lies near a bound.
    strangers = {key[0] for key in traces} - {
        problem for (problem, _, _), trace in traces.items()
        if math.isclose(trace[0][1], float(problems[problem]["f0"]), abs_tol=1e-13)}
    if strangers:
        parser.error(f"no run starts at our f0 on {', '.join(sorted(strangers))}")
    with OUTPUT.open("w", encoding="utf-8", newline="") as file:
        file.write("problem,transform,n,f0,f_star,fixed,bounds_hash,solver,falls\n")
        for (problem, n, solver), trace in traces.items():
            run = problems[problem]
            f0, f_star, fixed = run["f0"], run["f_star"], int(run["n"]) - int(run["n_free"])
            falls = pack(trace, float(f0), float(f_star or "nan"))
            file.write(f"{problem},none,{n},{f0},{f_star},{fixed},{run['bounds_hash']},"
                       f"{solver},{falls}\n")


if __name__ == "__main__":
    main()
