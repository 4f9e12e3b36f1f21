"""python.py N values|gradient: SciPy's Nelder-Mead in a sweep, against calling it directly.

Both sides make the same evaluations of the same Python function. The sweep's side is the whole
call: its processes, the counting, the verdicts and the results file. Prints the median ratio of
their processor times, and the seconds an evaluation of each. With `gradient` the problem has one,
which the solver never sees and which spares the verdict most of its calls.
"""
import resource
import sys
from statistics import median
from typing import Any

import minbench
import numpy as np
from scipy.optimize import minimize, rosen_der

ROUNDS = 5


def rosenbrock(x: Any) -> Any:
    """Cheaper than scipy.optimize.rosen, so that less of the overhead is hidden."""
    a, b = x[1:] - x[:-1] ** 2, 1 - x[:-1]
    return 100 * (a @ a) + b @ b


def nelder_mead(fun: Any, x0: Any) -> Any:
    return minimize(fun, x0, method="Nelder-Mead", tol=1e-8)


def processor_time() -> float:
    users = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in users)


def time_round(x0: Any, runs: int) -> tuple[float, float]:
    problem = minbench.problem(rosenbrock, x0, jac=rosen_der if "gradient" in sys.argv else None,
                               f_star=0)
    began = processor_time()
    evaluations = sum(nelder_mead(rosenbrock, x0).nfev for _ in range(runs))
    middle = processor_time()
    results = minbench.benchmark(nelder_mead, problem, starts=runs, jitter=0, jobs=1, quiet=True)
    ended = processor_time()
    if results.runs.f_evals.sum() != evaluations:
        sys.exit("the two sides made different evaluations")
    return (ended - middle) / evaluations, (middle - began) / evaluations


def main() -> None:
    n = int(sys.argv[1])
    times = [time_round(np.resize([-1.2, 1], n), max(4, 2400 // n**2)) for _ in range(ROUNDS)]
    print(median(ours / direct for ours, direct in times), *map(median, zip(*times)))


if __name__ == "__main__":
    main()
