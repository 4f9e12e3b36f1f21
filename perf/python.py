"""python.py N OBJECTIVE: SciPy's Nelder-Mead in a sweep, against calling it directly.

The objective is chained Rosenbrock: `built-in`, or a Python function with `values` only, or with a
`gradient` too, which the solver never sees and which spares the verdict most of its calls. Both
sides make the same evaluations of it. The sweep's side is the whole call: its processes, the
counting, the verdicts and the results file. Prints the median ratio of their processor times, and
the seconds an evaluation of each.
"""
import resource
import sys
from statistics import median
from typing import Any

import minbench
from scipy.optimize import minimize

ROUNDS = 3


def rosenbrock(x: Any) -> Any:
    """Cheaper than scipy.optimize.rosen, so that less of the overhead is hidden."""
    a, b = x[1:] - x[:-1] ** 2, 1 - x[:-1]
    return 100 * (a @ a) + b @ b


def nelder_mead(fun: Any, x0: Any) -> Any:
    return minimize(fun, x0, method="Nelder-Mead", tol=1e-8)


def processor_time() -> float:
    users = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in users)


def time_round(fun: Any, problem: minbench.Problem, runs: int) -> tuple[float, float]:
    began = processor_time()
    evaluations = sum(nelder_mead(fun, problem.x0).nfev for _ in range(runs))
    middle = processor_time()
    results = minbench.benchmark(nelder_mead, problem, starts=runs, jitter=0, jobs=1, quiet=True)
    ended = processor_time()
    if results.runs.f_evals.sum() != evaluations:
        sys.exit("the two sides made different evaluations")
    return (ended - middle) / evaluations, (middle - began) / evaluations


def main() -> None:
    n, objective = int(sys.argv[1]), sys.argv[2]
    built_in = minbench.problem(f"chained-rosenbrock:{n}")
    gradient = built_in.gradient if objective == "gradient" else None
    own = minbench.problem(rosenbrock, built_in.x0, jac=gradient, f_star=0)
    fun, problem = (built_in.f, built_in) if objective == "built-in" else (rosenbrock, own)
    times = [time_round(fun, problem, max(3, 2000 // n**2)) for _ in range(ROUNDS)]
    print(median(ours / direct for ours, direct in times), *map(median, zip(*times)))


if __name__ == "__main__":
    main()
