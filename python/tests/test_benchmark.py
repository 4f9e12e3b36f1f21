"""Sweeps of Python's solvers and problems, and what is made of their results."""
import functools
import multiprocessing
import os
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import minbench as mb
import numpy as np
import pytest
from scipy.optimize import least_squares, minimize, rosen, rosen_der


def simplex(fun, x0, tol):
    return minimize(fun, x0, method="Nelder-Mead", tol=tol)


def random_search(fun, x0, step=0.5):
    return min((x0 + step * np.random.randn(x0.size) for _ in range(20)), key=fun)


def by_solver(results):
    return results.runs.set_index("solver")


def test_the_counts_are_scipys_own():
    def newton(fun, x0, jac, hess, callback):
        return minimize(fun, x0, method="trust-exact", jac=jac, hess=hess, callback=callback)

    def squares(fun, x0, residuals, jacobian):
        return least_squares(residuals, x0, jacobian)

    p = mb.problem("mw-07")
    runs = by_solver(mb.benchmark([simplex, newton, squares], p))
    direct = {"simplex": simplex(p.f, p.x0, 1e-8),
              "newton": newton(p.f, p.x0, p.gradient, p.hessian, None),
              "squares": squares(p.f, p.x0, p.residuals, p.jacobian)}
    for name, result in direct.items():
        counts = [result.get(key, 0) for key in ("nfev", "njev", "nhev")]
        assert list(runs.loc[name, ["f_evals", "g_evals", "h_evals"]]) == counts
    assert runs.iterations["newton"] == direct["newton"].nit
    assert set(runs.verdict) == {"minimum"}


def test_problems_of_every_kind_and_names_of_any_text():
    problems = {"NA": (rosen, [0, 0]),
                "=1, Ёж #2": mb.problem(rosen, [0, 0], jac=rosen_der, f_star=0),
                "007": mb.problem("(x-2)^2 + y^2", [1, 1], f_star=0), "valley": "rosenbrock"}
    results = mb.benchmark({"mine": simplex, "b": "bfgs/armijo"}, problems)
    runs = results.runs
    assert list(runs[runs.solver == "mine"].problem) == list(problems)
    assert list(runs[runs.solver == "b"].step) == ["armijo"] * 3  # the first has no gradient
    assert list(runs.solved) == [-1] + [1] * 6
    assert results.points[3] == pytest.approx([2, 0], abs=1e-6)


def test_misbehaviour_costs_one_run_each(capfd):
    def raises(fun, x0):
        fun(x0)
        return {}["missing"]

    def recurses(fun, x0):
        return recurses(fun, x0)

    def swallows(fun, x0):
        while True:
            try:
                fun(x0)
            except BaseException:
                pass

    def scribbles(fun, x0, jac):
        os.write(1, b"as Fortran prints\n")
        first = jac(x0)
        jac(x0 + 1)[:] = x0[:] = 1
        return x0 if first == pytest.approx(rosen_der(np.array([-1.2, 1]))) else None

    solvers = {"raises": raises, "recurses": recurses, "swallows": swallows, "scribbles": scribbles,
               "hangs": lambda fun, x0: time.sleep(60), "dies": lambda fun, x0: os._exit(3),
               "exits": lambda fun, x0: exit(), "short": lambda fun, x0: [1], "simplex": simplex}
    runs = by_solver(mb.benchmark(solvers, "rosenbrock", budget=50, timeout=2))
    assert runs.status.to_dict() == {
        **dict.fromkeys(solvers, "failed"), "swallows": "budget", "scribbles": "converged",
        "hangs": "timeout", "simplex": "budget"}
    assert 'in raises: return {}["missing"]\nKeyError' in runs.cause["raises"]
    assert "RecursionError" in runs.cause["recurses"] and "shape" in runs.cause["short"]
    assert list(runs.f_evals[["raises", "swallows", "simplex"]]) == [1, 50, 50]
    assert runs.f0["scribbles"] == pytest.approx(24.2)
    printed = capfd.readouterr()
    assert printed.out == "" and "as Fortran prints" in printed.err


def test_an_exception_in_a_problem_costs_that_run_alone():
    def fragile(x):
        if x[0] > 5:
            raise OverflowError("too far")
        return x @ x

    solvers = {"far": lambda fun, x0: [fun(x0 * k) for k in (0.5, 9, 0)], "near": simplex}
    runs = by_solver(mb.benchmark(solvers, (fragile, [1, 1]), jobs=1))
    assert list(runs.status) == ["failed", "converged"]
    assert "in fragile" in runs.cause["far"] and "too far" in runs.cause["far"]
    assert (runs.f_evals["far"], runs.f["far"]) == (2, 0.5)


def test_a_solver_may_use_threads_and_processes():
    def parallel(fun, x0):
        with multiprocessing.get_context("fork").Pool(1) as pool:  # which it ends by SIGTERM
            pool.apply_async(time.sleep, [60])
            time.sleep(0.1)
        with ThreadPoolExecutor(4) as threads:
            values = list(threads.map(fun, ([k, 0] for k in range(200))))
        return x0 if values == [k * k for k in range(200)] else None

    runs = mb.benchmark(parallel, (lambda x: x @ x, [1, 1])).runs
    assert (runs.status[0], runs.f_evals[0]) == ("converged", 200)


def test_jobs_and_shards_give_the_same_bytes():
    sweep = functools.partial(mb.benchmark, random_search, "rosenbrock, mw-01", starts=3)
    whole = sweep(jobs=1, output="one.h5")
    shards = [sweep(jobs=2, shard=(i, 2), output="part-%s.h5") for i in range(2)]
    assert mb.merge(shards, "merged.h5").path.read_bytes() == whole.path.read_bytes()
    assert whole.runs.f.nunique() == 6


def test_functions_that_look_alike_stay_apart():
    def drawing_from(generator):
        return lambda fun, x0: generator.random(2)

    solvers = {k: drawing_from(np.random.default_rng(k)) for k in (1, 2)}
    results = mb.benchmark(solvers, "rosenbrock")
    assert [list(x) for x in results.points] == [
        list(np.random.default_rng(k).random(2)) for k in (1, 2)]


def test_parameters_reach_a_function():
    def mine(fun, x0, size=1, rule=min, flag=False):
        return [size if type(size) is int and flag is True else 0, rule(2, 3)]

    results = mb.benchmark([mine, mb.method("nelder-mead", expansion=2.5)], "rosenbrock",
                           set={"size": 7, "rule": max, "flag": True})
    assert list(results.points[0]) == [7, 3]
    assert list(results.runs.params) == ["size=7 rule=max flag=True", "expansion=2.5 size=7"]


def test_vary_multiplies_and_redo_renews_one_solver():
    def mine(fun, x0, steps=1, method="a"):  # both are also keys of a [solver] section
        return [steps + float(Path("shift").read_text()), len(method)]

    Path("shift").write_text("0")
    sweep = functools.partial(mb.benchmark, [mine, "bfgs"], "rosenbrock", output="r.h5",
                              vary={"steps": np.array([1, 2.5]), "method": ["a", "bb"]})
    results = sweep()
    assert list(results.runs.solver[-2:]) == ["mine:steps_=2.5:method_=bb", "bfgs"]
    assert [list(x) for x in results.points[:4]] == [[1, 1], [1, 2], [2.5, 1], [2.5, 2]]
    assert "steps_" in results.figure("cost-of-mine-against-steps").svg
    Path("shift").write_text("10")
    assert sweep(resume=True).points[0][0] == 1
    assert sweep(redo="mine").points[0][0] == 11


def test_other_results_and_the_stored_costs_join_a_comparison():
    ours = mb.benchmark(simplex, "mw-07, mw-08")
    theirs = mb.benchmark("nlopt-newuoa", "mw-07, mw-08")
    solvers = set(ours.profile("data", with_=[theirs, "reference"]).solver)
    assert {"simplex", "nlopt-newuoa", "prima-newuoa (stored)"} <= solvers


def test_tables_figures_and_a_report():
    results = mb.benchmark([simplex, "bfgs"], "rosenbrock", output="out/r.h5")
    assert r"\toprule" in mb.load("out/r.h5").table("problems", format="latex")
    assert "| simplex" in results.table()._repr_markdown_()
    assert results.profile("data").groupby("solver").fraction.max().tolist() == [1, 1]
    figure = results.figure("data-profile")
    figure.save("profile.pdf")
    assert "simplex" in figure._repr_svg_() and Path("profile.pdf").read_bytes()[:4] == b"%PDF"
    assert "simplex" in results.report("report").read_text()
    with pytest.raises(mb.Error, match="force=True"):
        mb.benchmark("bfgs", "rosenbrock", output=results.path)


def test_a_file_with_no_name_goes_with_its_results():
    results = mb.benchmark("bfgs", "rosenbrock")
    folder = results.path.parent
    assert folder.exists()
    del results
    assert not folder.exists()


@pytest.mark.parametrize("solvers, options, words", [
    ("bfsg", {}, "bfgs"), ([lambda f, x: x, lambda f, x: x], {}, "name of its own"),
    (lambda x: x, {}, r"\(fun, x0\)"), (lambda f, x, size: x, {}, "size"), ([], {}, "no solver"),
    ("bfgs", {"budgte": 3}, "budget"), ("bfgs", {"resume": True}, "output")])
def test_bad_input_names_its_cause(solvers, options, words):
    with pytest.raises((mb.Error, TypeError), match=words):
        mb.benchmark(solvers, "rosenbrock", **options)


def test_a_solver_that_names_the_jacobian_skips_a_problem_without_one():
    def squares(fun, x0, residuals, jacobian):
        return least_squares(residuals, x0, jacobian)

    problems = {"with": mb.problem(residuals=lambda x: x - 1, jacobian=lambda x: [[1]], x0=[3]),
                "without": mb.problem(residuals=lambda x: x - 1, x0=[3])}
    assert list(mb.benchmark(squares, problems).runs.problem) == ["with"]


def test_compress_makes_a_smaller_file_of_the_same_runs():
    plain, small = (mb.benchmark("bfgs", "mgh", starts=3, quiet=True, compress=compress)
                    for compress in (False, True))
    assert small.runs.equals(plain.runs) and 2 * os.path.getsize(small) < os.path.getsize(plain)
