"""Bounds, for one minimisation and in a sweep."""
import pickle
from pathlib import Path

import minbench as mb
import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, least_squares, minimize

BOWL = "(x1-3)^2 + (x2+1)^2 + (x3-2)^2"
CENTRE, START = np.array([3, -1, 2]), [0.5, 0.5, 0.5]
PAIRS = [(None, 1), (0, np.inf), (-5, 5)]
CORNER = [1, 0, 2]  # the centre, moved into that box


def bowl(x):
    return (x - CENTRE) @ (x - CENTRE)


def inside_only(x):
    assert x[0] <= 1 and x[1] >= 0
    return bowl(x)


@pytest.mark.parametrize("fun", [inside_only, BOWL])
@pytest.mark.parametrize("bounds", [
    PAIRS, Bounds([-np.inf, 0, -5], [1, np.inf, 5]), "x1<=1, x2>=0, -5<=x3<=5"])
def test_every_form_gives_the_same_box(fun, bounds):
    p = mb.problem(fun, START, bounds=bounds)
    assert p.bounds.tolist() == [[-np.inf, 1], [0, np.inf], [-5, 5]]
    assert pickle.loads(pickle.dumps(p)).bounds.tolist() == p.bounds.tolist()
    for result in mb.minimize(p), mb.minimize(fun, START, bounds=bounds):
        assert result.success and result.x == pytest.approx(CORNER, abs=1e-5)
        assert result.active == ["upper", "lower", None]


@pytest.mark.parametrize("bounds", [Bounds(0, 1), (0, 1)])
def test_one_pair_stands_for_all(bounds):
    assert mb.problem(bowl, START, bounds=bounds).bounds.tolist() == [[0, 1]] * 3


def test_infinite_bounds_are_none():
    assert mb.problem("rosenbrock", bounds=(None, None)).f_star == 0
    assert mb.problem(bowl, START, bounds=(None, None)).bounds is None


def test_bounds_leave_only_a_minimum_that_is_given():
    assert mb.problem("rosenbrock", bounds=(-2, 2)).f_star is None
    assert mb.problem("rosenbrock", bounds=(-2, 2), f_star=0).f_star == 0


def test_a_start_outside_is_moved_before_any_call():
    with pytest.warns(RuntimeWarning, match="start") as caught:
        p = mb.problem(residuals=lambda x: [inside_only(x)], x0=[9, -9, 0], bounds=PAIRS)
        assert list(mb.problem(BOWL, bounds=(1, 2)).x0) == [1, 1, 1]
        mb.minimize(inside_only, [9, -9, 0], bounds=PAIRS)
    assert list(p.x0) == [1, 0, 0]
    assert [warning.filename for warning in caught] == [__file__] * 3


def test_scipy_passes_bounds_on_and_a_problem_keeps_its_own():
    p, method = mb.problem(BOWL, START, bounds=PAIRS), mb.method("lbfgs")
    assert minimize(inside_only, START, method=method, bounds=PAIRS).x == pytest.approx(CORNER)
    assert minimize(p, START, method=method).x == pytest.approx(CORNER)


def test_a_budget_counts_the_free_variables():
    result = mb.minimize(bowl, START, method="nelder-mead", bounds="x1=0.5", budget="4(n+1)")
    assert (result.cost, result.active[0]) == (12, "fixed")


@pytest.mark.parametrize("keywords, words", [
    ({"bounds": [(0, 1), (2, 1), (0, 1)]}, "x2 are crossed"),
    ({"bounds": [(0, 1), (0, 1), (np.nan, 1)]}, "x3 is NaN"),
    ({"bounds": [(0, 1)] * 2}, "each of the 3"),
    ({"bounds": [(0, 1), (0, 1, 2)]}, "each of the 3"),
    ({"bounds": LinearConstraint(np.ones(3), 0, 1)}, "each of the 3"),
    ({"bounds": Bounds([0, 0], 1)}, "shape"),
    ({"bounds": "y>=0"}, "'y'"),
    ({"bounds": PAIRS, "interval": (0, 1)}, "not both"),
    ({"bounds": PAIRS, "method": "silin-2"}, "does not take bounds")])
def test_bad_bounds_name_their_cause(keywords, words):
    with pytest.raises(mb.Error, match=words):
        mb.minimize(bowl, START, **keywords)


def sweep(solvers, problems):
    return mb.benchmark(solvers, problems, starts=1, tolerances=1e-8, jobs=1, quiet=True)


def test_a_solver_gets_bounds_only_if_it_names_them():
    def named(fun, x0, bounds):
        return minimize(fun, x0, method="L-BFGS-B", bounds=bounds)

    def squares(fun, x0, residuals, bounds=np.array([-np.inf, np.inf])):
        return least_squares(residuals, x0, bounds=bounds.T, ftol=1e-15)

    def silent(fun, x0, **keywords):
        return CENTRE

    results = sweep([named, squares, silent], {
        "function": (inside_only, START, PAIRS), "free": mb.problem(BOWL, START),
        "fixed": mb.problem(BOWL, START, bounds="x1<=1, x2>=0, x3=0.5")})
    runs = results.runs
    assert list(zip(runs.problem, runs.solver, runs.f.round(4))) == [
        ("function", "named", 5), ("free", "named", 0), ("free", "squares", 0),
        ("free", "silent", 0), ("fixed", "named", 7.25), ("fixed", "squares", 7.25)]


def test_a_call_outside_is_counted_and_is_never_the_answer():
    def strays(fun, x0, bounds):
        assert [fun(x) for x in (x0, CENTRE, [1, 1, 2])] == [bowl(x0), 0, 8]
        return CENTRE

    results = sweep(strays, mb.problem(bowl, START, bounds=PAIRS, f_star=5))
    run = results.runs.iloc[0]
    assert (run.f_evals, run.outside_evals, run.f, run.f_best, run.solved) == (3, 1, 8, 8, 0)
    assert list(results.points[0]) == [1, 1, 2]


def test_a_change_of_bounds_pieces_or_hessp_renews_the_runs():
    def mine(fun, x0, bounds):
        with open("begun", "a") as log:
            log.write("x")

    first = {"bounds": (0, 1), "pieces": lambda x: x, "hessp": lambda x, v: v}
    changes = [{}, {"bounds": (0, 2)}, {"pieces": lambda x: x + 0}, {"hessp": lambda x, v: 0 * v}]
    for change in [{}, *changes]:
        first.update(change)
        mb.benchmark(mine, mb.problem(max, START, **first), starts=1, tolerances=1e-8, jobs=1,
                     quiet=True, output="r.h5", resume=True)
    assert Path("begun").read_text() == "xxxx"


def test_the_greatest_size():
    n = 250000
    centre = np.random.default_rng(1).uniform(-2, 2, n)
    start, pairs = centre / 4, np.column_stack([-1 - centre**2 / 9, np.ones(n)])
    answer = centre.clip(*pairs.T)

    def newton(fun, x0, jac, hessp, bounds):
        return (x0 - jac(x0) / hessp(x0, np.ones(len(x0)))).clip(*bounds.T)

    own = mb.problem(lambda x: (x - centre) @ (x - centre), start, jac=lambda x: 2 * (x - centre),
                     hessp=lambda x, v: 2 * v, bounds=pairs)
    results = mb.benchmark(newton, {"own": own, "named": mb.problem(f"mgh-21:{n}", start)},
                           starts=1, tolerances=1e-8, budget="9n", verdict_budget=0, quiet=True)
    assert np.allclose(results.points[0], answer)
    assert results.runs.f0[1] == mb.problem(f"mgh-21:{n}").f(start)
    assert np.allclose(mb.minimize(own, method="lbfgs", budget="50n", verdict_budget=0).x, answer)


def test_a_text_keeps_the_other_end_of_an_interval():
    low, high = mb.problem("danilin-example-4").bounds[0]
    assert mb.problem("danilin-example-4", bounds="x>=70").bounds.tolist() == [[70, high]]
    assert (low, high) == (60, 150)
