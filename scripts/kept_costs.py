#!/usr/bin/env python3
"""Renews the tables of costs under results/, from which BENCHMARKS.md is made.

FOLDER holds what `make bench-full` or `make bench-cutest` has run: NAME.h5 for each of its
experiments/NAME.ini, and SOLVER.csv for each rival of scripts/scipy_rivals.py.
"""
from __future__ import annotations

import argparse
import csv
import math
from dataclasses import dataclass
from pathlib import Path

from command import csv_rows

RESULTS = Path(__file__).resolve().parent.parent / "results"
Row = dict[str, str]


@dataclass
class Table:
    name: str
    experiment: str
    options: str = ""
    tau: str = "1e-7"
    rivals: tuple[str, ...] = ()


USES = {"scipy-trf": "residuals", "scipy-trust-ncg": "derivatives",
        "scipy-newton-cg": "derivatives"}
STORED = "--with reference "
PRIMA = STORED + "--solvers trust-model,nelder-mead,prima-newuoa,prima-bobyqa"
TABLES = {
    "full": [
        Table("full", "full"),
        Table("more-wild", "full", STORED + "--problems more-wild --solvers "
              "trust-model,nelder-mead,prima-*,cobyqa*,cma-es*"),
        Table("squares", "squares", STORED + "--transforms none --solvers trust-*,lm-*,dfo-ls"),
        Table("noisy-squares", "squares", STORED + "--transforms residual-noise:1e-3", "1e-3"),
        Table("lv-minimax", "nonsmooth", STORED + "--problems lv-minimax", "1e-5"),
        Table("nonsmooth", "nonsmooth", STORED, "1e-6")],
    "cutest": [
        Table("cutest", "cutest"),
        Table("cutest-prima", "cutest-prima", PRIMA),
        Table("cutest-prima-coarse", "cutest-prima", PRIMA, "1e-1"),
        Table("cutest-steps", "cutest", STORED + "--solvers bfgs,lbfgs,cg-descent"),
        Table("cutest-squares", "cutest-squares"),
        Table("cutest-bounded", "cutest-bounded", STORED, rivals=("scipy-trf",)),
        Table("cutest-large", "cutest-large", rivals=("scipy-trust-ncg", "scipy-newton-cg"))]}


def method(table: Table, runs: list[Row]) -> str:
    starts = 1 if STORED in table.options else len({run["start"] for run in runs})
    what = f"the median over {starts} starts of the cost" if starts > 1 else "the cost"
    budget = runs[0]["budget"]
    if any(run["budget"] != budget for run in runs):
        budget = f"{int(budget) // (int(runs[0]['n_free']) + 1)}(n+1)"
    return (f"Each figure rests on {what} to come within τ = {table.tau} at tolerance "
            f"{runs[0]['tol']} and a budget of {budget}")


def rival_costs(path: Path, problems: dict[str, Row], tau: float) -> dict[str, float]:
    """Scores falls as a sweep's runs were scored, on its problems with a known minimum."""
    costs: dict[str, float] = {}
    with path.open(encoding="utf-8", newline="") as file:
        for fall in csv.DictReader(file):
            name, cost = fall["problem"], int(fall["cost"])
            if name not in problems or math.isnan(f_star := float(problems[name]["f_star"])):
                continue
            level = f_star + tau * (float(problems[name]["f0"]) - f_star)
            hit = float(fall["f"]) <= level and cost <= int(problems[name]["budget"])
            costs[name] = min(costs.get(name, math.inf), cost if hit else math.inf)
    return costs


def keep(table: Table, minbench: Path, folder: Path) -> None:
    """Writes a row for each problem and solver, under a line that says how they were measured."""
    results = folder / f"{table.experiment}.h5"
    runs = csv_rows(minbench, "export", results)
    problems = {run["problem"]: run for run in runs}
    command = ["table", str(results), *table.options.split(), "--tau", table.tau, "--format", "csv"]
    cells = csv_rows(minbench, *command, "--kind", "starts")
    # The column `sees` is there only if the solvers differ in it.
    declared = {run["solver"]: run["uses"] for run in runs}
    common = next(filter(None, (declared.get(cell["solver"].split("/")[0]) for cell in cells)))
    rows = [[cell["problem"], problems[cell["problem"].split("/")[0]]["n_free"],
             cell["solver"].removesuffix(" (stored)"), cell.get("sees", common), cell["median"]]
            for cell in cells]
    scored = {cell["problem"]: problems[cell["problem"]] for cell in cells if table.rivals}
    for rival in table.rivals:
        costs = rival_costs(folder / f"{rival}.csv", scored, float(table.tau))
        rows += [[name, scored[name]["n_free"], rival, USES[rival], str(cost)]
                 for name, cost in costs.items()]
    with (RESULTS / f"{table.name}-costs.csv").open("w", encoding="utf-8", newline="") as file:
        file.write(f"{method(table, runs)}\n")
        csv.writer(file, lineterminator="\n").writerows(
            [["problem", "n", "solver", "uses", "cost"], *sorted(rows)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("benchmark", choices=TABLES)
    parser.add_argument("minbench", type=Path)
    parser.add_argument("folder", metavar="FOLDER", type=Path)
    args = parser.parse_args()
    for table in TABLES[args.benchmark]:
        keep(table, args.minbench, args.folder)


if __name__ == "__main__":
    main()
