"""The sections of BENCHMARKS.md on bounds, outputs, nonsmooth problems and products."""
from __future__ import annotations

import math
import re
from dataclasses import dataclass

from workshop import (Workshop, costs_path, data_profile, figures, kept_costs, measure, ratio,
                      ratios, tau_and_budget)

NONSMOOTH_SUITES = {"lv-minimax": "lv-2.", "lv-nonsmooth": "lv-3.", "haarala": "haarala-"}
PARTS = {"all": "", "A to L": "(?i)sif:[A-L]", "M to Z": "(?i)sif:[^A-L]"}


@dataclass
class Aim:
    ours: str
    rival: str
    cost: float  # the greatest ratio of our cost to the rival's
    more: int = 0  # by how many per cent our successes are to exceed the rival's


def aim_row(shop: Workshop, aim: Aim, table: str, title: str, pattern: str = "") -> str:
    """On the problems of a table that both ran, and whose names begin with the pattern."""
    costs = kept_costs(table)[1]
    ran = [{row["problem"] for row in costs if row["solver"] == solver}
           for solver in (aim.ours, aim.rival)]
    problems = sorted(name for name in ran[0] & ran[1] if re.match(pattern, name))
    r = measure(shop, [costs_path(table), "--problems", ",".join(problems)], aim.ours, aim.rival)
    ours, theirs = r.both + r.only_ours, r.both + r.only_theirs
    tests = {"cost": r.mean <= aim.cost, "successes": 100 * ours >= (100 + aim.more) * theirs}
    missed = [word for word, met in tests.items() if not met]
    tau, budget = tau_and_budget(table)
    return (f"| `{aim.ours}` | `{aim.rival}` | {title}: {len(problems)} | {tau} | {budget} | "
            f"{aim.cost} | **{r.mean:.2f}** ({r.low:.2f} to {r.high:.2f}) | {ours} and {theirs} | "
            f"{'missed: ' + ', '.join(missed) if missed else 'yes'} |")


def aims(rows: list[str]) -> str:
    return "\n".join(["| Ours | Rival | Problems | τ | Budget | Aim | Cost, ours ÷ rival's (95% "
                      "interval) | Reached by each | Met |", "|---" * 9 + "|",
                      *rows])


def with_bounds(shop: Workshop) -> list[str]:
    return ["## With bounds",
            "The problems are those of `cutest-bounded` with 2 to 50 free variables and a stored "
            "run of BOBYQA ([experiment](experiments/cutest-bounded.ini)). Our solvers were tuned "
            "on the names from A to L, and adjusted after a run on M to Z, which is therefore "
            "the fairer test but no blind one. Here and below, an *aim* is "
            "the greatest ratio of costs that we set out to allow. To meet it, ours must also "
            "reach the target on as many problems as the rival, and `trust-model` on a tenth "
            "more. Both have the same budget. `scipy-trf` is SciPy's `least_squares`, on the sums "
            "of squares.",
            aims([aim_row(shop, aim, "cutest-bounded", title, pattern)
                  for aim in (Aim("trust-model", "prima-bobyqa", 0.65, 10),
                              Aim("lbfgs/wolfe", "lbfgsb", 0.95),
                              Aim("levenberg-marquardt", "scipy-trf", 0.9))
                  for title, pattern in PARTS.items()]),
            figures([data_profile(shop, "cutest-bounded", solvers, f"bounded-{name}",
                                  f"{kind} on CUTEst with bounds") for name, kind, solvers in (
                ("values", "derivative-free",
                 "trust-model,prima-bobyqa,scipy-l-bfgs-b-fd,nelder-mead"),
                ("derivatives", "gradient methods",
                 "lbfgs/wolfe,lbfgsb,scipy-l-bfgs-b,bfgs/wolfe"))], 2)]


def from_outputs(shop: Workshop) -> list[str]:
    return ["## Derivative-free least squares and minimax",
            "Each call gives every residual of a sum of squares, or every piece of a maximum, and "
            "no derivative. `lm-forward` is `levenberg-marquardt` with forward differences. Our "
            "two solvers were tuned on `more-wild` and `minimax` alone. The noise is "
            "`residual-noise:1e-3`.",
            aims([aim_row(shop, Aim("trust-max", "scipy-slsqp-fd", 0.33), "lv-minimax",
                          "`lv-minimax`"),
                  aim_row(shop, Aim("trust-squares", "dfo-ls", 0.5), "squares", "`more-wild`"),
                  aim_row(shop, Aim("trust-squares", "dfo-ls", 0.8), "noisy-squares",
                          "`more-wild` with noise"),
                  aim_row(shop, Aim("trust-squares", "lm-forward", 0.75), "cutest-squares",
                          "`cutest`, n ≤ 12")]),
            figures([data_profile(shop, table, solvers, table, subject)
                     for subject, table, solvers in (
                         ("least squares on Moré–Wild", "squares",
                          "trust-squares,dfo-ls,lm-forward"),
                         ("Lukšan and Vlček's minimax problems", "lv-minimax",
                          "trust-max,scipy-slsqp-fd,nelder-mead"))], 2)]


def successes(costs: list[dict[str, str]], solver: str, prefix: str) -> str:
    reached = [math.isfinite(float(row["cost"])) for row in costs
               if row["solver"] == solver and row["problem"].startswith(prefix)]
    return f"{sum(reached)} of {len(reached)}" if reached else ""


def nonsmooth(shop: Workshop) -> list[str]:
    method, costs = kept_costs("nonsmooth")
    uses = {row["solver"]: row["uses"] for row in costs}
    table = ["| Solver | Uses | " + " | ".join(f"`{suite}`" for suite in NONSMOOTH_SUITES) + " |",
             "|---|---" + "|--:" * len(NONSMOOTH_SUITES) + "|"]
    table += [f"| `{solver}` | {uses[solver]} | "
              + " | ".join(successes(costs, solver, prefix) for prefix in NONSMOOTH_SUITES.values())
              + " |" for solver in sorted(uses, key=lambda solver: (uses[solver], solver))]
    pairs = [("trust-max", "polyakova"), ("trust-max", "nelder-mead"),
             ("trust-max", "bfgs/weak-wolfe"), ("trust-max", "nonopt"),
             ("bfgs/weak-wolfe", "polyakova"), ("bfgs/weak-wolfe", "nonopt")]
    return ["## On the nonsmooth suites",
            f"{method} ([experiment](experiments/nonsmooth.ini)). The first table counts the "
            "problems on which a solver reaches the target, of those that it can take: `trust-max` "
            "and `polyakova` need a maximum of smooth pieces. In the second, a problem "
            "that one cannot take counts as its failure. NonOpt has no stored run of `haarala-8`, "
            "which is left out.",
            "\n".join(table),
            ratios([ratio(shop, [costs_path("nonsmooth")], *pair) for pair in pairs])]


def with_gradients(shop: Workshop) -> list[str]:
    contests = [("cutest-steps", Aim("bfgs/interpolation", "cg-descent", 0.8)),
                ("cutest-steps", Aim("lbfgs/interpolation", "cg-descent", 0.9)),
                ("cutest-large", Aim("newton-cg/interpolation", "scipy-trust-ncg", 0.8)),
                ("cutest-large", Aim("newton-cg/interpolation", "scipy-newton-cg", 0.8))]
    return ["## Interpolating line search, and truncated Newton",
            "The step rule `interpolation` runs on `cutest` with 2 to 50 variables, and "
            "`newton-cg` on [problems of 1,000 to 5,000](experiments/cutest-large.ini) that have a "
            "known minimum. Both were tuned on the names from A to L.",
            aims([aim_row(shop, aim, table, title, PARTS[title])
                  for table, aim in contests for title in ("all", "M to Z")])]


def sections(shop: Workshop) -> list[str]:
    return [*with_bounds(shop), *from_outputs(shop), *nonsmooth(shop), *with_gradients(shop)]
