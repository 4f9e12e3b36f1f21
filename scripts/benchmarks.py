#!/usr/bin/env python3
"""Assembles BENCHMARKS.md and docs/figures from what minbench prints and draws.

write      renews them; the default sweep is rerun if RESULTS is older than the command
check      exits 1 if they are out of date; pictures vary with gnuplot and are not compared
"""
from __future__ import annotations

import argparse
import difflib
import math
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

import benchmark_aims
import benchmark_documents
from command import csv_rows
from workshop import (FIGURES, ROOT, Workshop, costs_path, data_profile, figures, kept_costs,
                      measure, ratio, ratios, tau_and_budget)

PAGE = Path("BENCHMARKS.md")
COSTS, STORED, CUTEST = costs_path("full"), costs_path("more-wild"), costs_path("cutest")
PEERS = ("nlopt-", "gsl-", "minpack-")
BUDGETS = [10, 100, 1000, math.inf]
SUITES = ["more-wild", "mgh", "minimax"]
FAMILIES = {"values": "derivative-free", "derivatives": "with derivatives"}
FAMILY_OF = {"values": "values", "derivatives": "derivatives", "pieces": "derivatives"}


def beside_prima(shop: Workshop) -> list[str]:
    table = ["| τ | Rival | Cost, `trust-model` ÷ rival's | 95% confidence interval | "
             "Reached by each |", "|---|---|--:|---|---|"]
    for name in "cutest-prima-coarse", "cutest-prima":
        for rival in "prima-newuoa", "prima-bobyqa":
            r = measure(shop, [costs_path(name)], "trust-model", rival)
            table.append(f"| {tau_and_budget(name)[0]} | `{rival}` | **{r.mean:.2f}** | "
                         f"{r.low:.2f} to {r.high:.2f} | {r.both + r.only_ours} and "
                         f"{r.both + r.only_theirs} |")
    count = len({row["problem"] for row in kept_costs("cutest-prima")[1]})
    return ["## Derivative-free: `trust-model` against PRIMA",
            "PRIMA is the reference implementation of Powell's methods, and its costs are "
            f"[stored](docs/peers.md#stored-runs). These are {count} unconstrained "
            "[CUTEst](docs/cutest.md) problems of 2 to 50 variables, each from its own start, with "
            f"a budget of {tau_and_budget('cutest-prima')[1]} "
            "([experiment](experiments/cutest-prima.ini)). `trust-model` was not tuned on CUTEst, "
            "though that shares some functions with the Moré–Wild problems.",
            "\n".join(table),
            data_profile(shop, "cutest-prima", "trust-model,prima-newuoa,prima-bobyqa,nelder-mead",
                         "beside-prima", f"derivative-free on {count} CUTEst problems"),
            "On the 53 Moré–Wild problems, which it was tuned on:",
            ratios([ratio(shop, [STORED, "--problems", "more-wild"], "trust-model", rival)
                    for rival in ("prima-newuoa", "prima-uobyqa", "cobyqa", "cma-es")])]


def on_cutest(shop: Workshop) -> list[str]:
    method = kept_costs("cutest")[0]
    pairs = [("trust-model", "nlopt-newuoa"), ("trust-model", "nlopt-bobyqa"),
             ("bfgs/wolfe", "gsl-bfgs2"), ("lbfgs/wolfe", "nlopt-lbfgs"),
             ("levenberg-marquardt", "minpack-lm")]
    return ["## Against NLopt, GSL and MINPACK on CUTEst",
            "The problems are the same ([experiment](experiments/cutest.ini)), and these solvers "
            f"were not tuned on them. {method}.",
            ratios([ratio(shop, [CUTEST], *pair) for pair in pairs]),
            data_profile(shop, "cutest", "trust-model,nlopt-newuoa,nlopt-bobyqa,nelder-mead",
                         "cutest-values", "against NLopt on CUTEst, derivative-free")]


def draw_tutorial(shop: Workshop) -> None:
    """Its pictures, by its own commands. The last word of each is what it writes."""
    page = (ROOT / "docs/tutorial.md").read_text("utf-8")
    for line in re.findall(r"minbench (solve .* --plot valley|run .* three\.h5)", page):
        *words, output = shlex.split(line)
        shop.run(*words, shop.scratch / output)
    shop.keep(shop.scratch / "valley", "path", "tutorial-path")
    for name in "performance-profile", "data-profile":
        shop.run("plot", shop.scratch / "three.h5", "--figure", name, "-o", shop.scratch / "three")
        shop.keep(shop.scratch / "three", name, f"tutorial-{name}")


def default_sweep(shop: Workshop, results: Path) -> list[str]:
    experiment = ROOT / "experiments/bench.ini"
    sources = max(shop.command.stat().st_mtime, experiment.stat().st_mtime)
    if not results.exists() or results.stat().st_mtime < sources:
        results.parent.mkdir(parents=True, exist_ok=True)
        shop.run("run", experiment, "--force", "-o", results)
    folder = shop.scratch / "report"
    shop.run("report", results, "-o", folder)
    summary = (folder / "summary.md").read_text("utf-8").split("\n", 1)[1].strip()
    for name in re.findall(r"\]\(figures/(.*)\.svg\)", summary):
        shop.keep(folder / "figures", name)
    return ["## The default sweep",
            "`make bench` runs [experiments/bench.ini](experiments/bench.ini) and writes the whole "
            "report, of which this is the summary.",
            summary.replace("](figures/", f"]({FIGURES}/")]


def best_share(profile: list[dict[str, str]], budget: float, peers: bool) -> tuple[float, str]:
    """The greatest share solved within the budget on one side, and the first solver to get it."""
    steps = [(-float(row["fraction"]), float(row["x"]), row["solver"]) for row in profile
             if row["solver"].startswith(PEERS) == peers and float(row["x"]) <= budget]
    share, _, solver = min(steps, default=(0.0, 0.0, ""))
    return abs(share), solver


def contest(profile: list[dict[str, str]], title: str) -> tuple[list[str], list[str]]:
    """The table's rows for one suite and family, and a sentence for each lead of a peer."""
    sides = [[best_share(profile, budget, peers) for budget in BUDGETS] for peers in (False, True)]
    rows = []
    for name, side, other in ("ours", sides[0], sides[1]), ("peers", sides[1], sides[0]):
        cells = [f"{share:.0%} {solver}" if share > 0 else "none" for share, solver in side]
        cells = [f"**{cell}**" if mine[0] > theirs[0] else cell
                 for cell, mine, theirs in zip(cells, side, other)]
        rows.append(f"| {title if name == 'ours' else ''} | {name} | {' | '.join(cells)} |")
    leads = [f"{peer} reaches {share:.0%} "
             + (f"within {budget}(n+1)" if budget < math.inf else "in the end")
             + f", against our {ours:.0%}"
             for budget, (ours, _), (share, peer) in zip(BUDGETS, sides[0], sides[1])
             if share > ours]
    return rows, [f"- On {title}: {'; '.join(leads)}."] if leads else []


def exclusives(costs: list[dict[str, str]]) -> str:
    reached = [{row["problem"] for row in costs
                if math.isfinite(float(row["cost"])) and row["solver"].startswith(PEERS) == peers}
               for peers in (False, True)]

    def names(problems: set[str]) -> str:
        return ", ".join(sorted(problems)) or "none"

    return ("Problems on which only a peer reaches the target from most starts: "
            f"{names(reached[1] - reached[0])}. Only ours: {names(reached[0] - reached[1])}. "
            f"Nobody: {names({row['problem'] for row in costs} - reached[0] - reached[1])}.")


def standard_suites(shop: Workshop) -> list[str]:
    method, costs = kept_costs("full")
    costs = [row for row in costs if row["uses"] in FAMILY_OF]
    table = ["| Suite | Best of | "
             + " | ".join(f"{b}(n+1)" if b < math.inf else "In the end" for b in BUDGETS) + " |",
             "|---" * (2 + len(BUDGETS)) + "|"]
    leads: list[str] = []
    images = []
    for suite in SUITES:
        for family, words in FAMILIES.items():
            solvers = ",".join(sorted(
                {row["solver"] for row in costs if FAMILY_OF[row["uses"]] == family}))
            choice = [str(COSTS), "--problems", suite, "--solvers", solvers]
            rows, sentences = contest(csv_rows(shop.command, "profile", *choice, "--kind", "data"),
                                      f"{suite}, {words}")
            table += rows
            leads += sentences
            images.append(data_profile(shop, "full", solvers, f"{suite}-{family}",
                                       f"{suite}, {words}", suite))
    of_pieces, _ = best_share(csv_rows(shop.command, "profile", COSTS, "--problems", "minimax",
                                       "--solvers", "trust-max", "--kind", "data"),
                              BUDGETS[0], False)
    return ["## Beside NLopt and GSL, suite by suite",
            "`make bench-full` runs [experiments/full.ini](experiments/full.ini) and keeps the "
            f"costs in [results/full-costs.csv](results/full-costs.csv). {method}. The table "
            "gives the greatest part of a suite that one solver solves within each budget. "
            "On minimax, polyakova gets every piece of the maximum for one call, which no peer "
            "uses. Solvers that use residuals are left out of it, and so is `trust-max`, which "
            f"from the pieces' values solves {of_pieces:.0%} of minimax within {BUDGETS[0]}(n+1).",
            "\n".join(table),
            "\n".join(["Where a peer beats us:\n", *leads]) if leads
            else "No peer leads at any of these budgets.",
            exclusives(costs), "On `mgh`:",
            ratios([ratio(shop, [COSTS, "--problems", "mgh"], *pair)
                    for pair in (("trust-model", "nlopt-newuoa"),
                                 ("levenberg-marquardt", "minpack-lm"))]),
            figures(images, 2)]


def assemble(shop: Workshop, results: Path) -> None:
    shop.figures.mkdir(parents=True)
    parts = ["# Benchmarks",
             "`make benchmarks-md` generates this page. [docs/reports.md](docs/reports.md) "
             "defines its tables and figures.",
             "A run's *cost* counts a value of f as 1, a gradient or a product of the Hessian and "
             "a vector as n, and a Hessian as n(n+1)/2, for n free variables. "
             "It *reaches* the target when f has covered all but a fraction τ of the way from "
             "its start down to the minimum; τ is 10⁻⁷ unless another is given. A ratio of costs "
             "is the geometric mean over the problems where both reach it. A *data profile* shows "
             "the fraction of the problems on which it is reached within a budget.",
             *beside_prima(shop), *on_cutest(shop), *benchmark_aims.sections(shop),
             *benchmark_documents.sections(shop),
             *default_sweep(shop, results), *standard_suites(shop)]
    draw_tutorial(shop)
    (shop.scratch / PAGE).write_text("\n\n".join(parts) + "\n", "utf-8")


def contents(root: Path) -> dict[Path, str]:
    paths = [path for path in [root / PAGE, *(root / FIGURES).glob("*")] if path.exists()]
    return {path.relative_to(root): "drawn" if path.suffix == ".svg" else path.read_text("utf-8")
            for path in paths}


def check(shop: Workshop) -> None:
    kept, fresh = contents(ROOT), contents(shop.scratch)
    stale = sorted(str(path) for path in {*kept, *fresh} if kept.get(path) != fresh.get(path))
    sys.stdout.writelines(difflib.unified_diff(
        kept.get(PAGE, "").splitlines(True), fresh[PAGE].splitlines(True), "kept", "fresh", n=0))
    if stale:
        sys.exit(f"out of date; run `make benchmarks-md`: {', '.join(stale)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=["write", "check"])
    parser.add_argument("--minbench", type=Path, required=True)
    parser.add_argument("--results", type=Path, required=True)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        shop = Workshop(args.minbench.resolve(), Path(scratch))
        assemble(shop, args.results)
        if args.action == "check":
            check(shop)
            return
        shutil.rmtree(ROOT / FIGURES, ignore_errors=True)
        shutil.copytree(shop.figures, ROOT / FIGURES)
        shutil.copy(shop.scratch / PAGE, ROOT / PAGE)


if __name__ == "__main__":
    main()
