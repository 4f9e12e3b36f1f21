"""minimize, method and problem."""
import json
import pickle

import minbench as mb
import numpy as np
import pytest
from scipy.optimize import basinhopping, minimize, rosen, rosen_der, rosen_hess


def test_a_formula_gives_what_the_command_gives():
    formula = "(x-1)^2 + 10(y-x^2)^2"
    result = mb.minimize(formula, [-1.2, 1])
    printed = json.loads(mb.command("solve", formula, x0=[-1.2, 1], json=True))
    assert (list(result.x), result.nfev) == (printed["x"], printed["f_evals"])
    assert result.success and result.proved and result["verdict"] == "minimum"
    assert all(low <= 1 <= high for low, high in result.enclosure)
    assert pickle.loads(pickle.dumps(result)).nfev == result.nfev


def test_a_function_is_minimised_and_never_proved():
    result = mb.minimize(rosen, [-1.2, 1])
    assert result.success and not result.proved and result.enclosure is None
    assert result.x == pytest.approx([1, 1], abs=1e-4)


def test_a_saddle_is_no_success():
    result = mb.minimize("x^2 - y^2", [1, 0], method="bfgs")
    assert (result.status, result.verdict, result.success) == (0, "saddle", False)


def test_with_no_method_a_saddle_is_left():
    result = mb.minimize(lambda x: x[0]**2 + (x[1]**2 - 1)**2, [0, 0])
    assert result.success and abs(result.x) == pytest.approx([0, 1], abs=1e-4)
    assert sum(action.cost for action in result.actions) == result.cost


def test_a_function_counts_as_the_same_problem_in_c_does():
    calls, iterates, p = [], [], mb.problem("rosenbrock")
    result = mb.minimize(lambda x: calls.append(x) or p.f(x), p.x0, method="nelder-mead",
                         callback=iterates.append)
    in_c = mb.minimize(p, method="nelder-mead")
    assert (result.nfev, list(result.x), len(iterates)) == (in_c.nfev, list(in_c.x), in_c.nit)
    assert list(calls[0]) == [-1.2, 1]  # no array is used twice


@pytest.mark.parametrize("name, given", [
    ("trust-model", {}), ("bfgs", {}), ("bfgs/armijo", {"jac": rosen_der}), ("nlopt-newuoa", {}),
    ("newton", {"jac": rosen_der, "hess": rosen_hess})])
def test_scipy_takes_a_method(name, given):
    result = minimize(rosen, [-1.2, 1], method=mb.method(name), tol=1e-9, **given)
    assert result.x == pytest.approx([1, 1], abs=1e-4)
    assert (result.njev > 0, result.nhev > 0) == ("jac" in given, "hess" in given)


def test_scipys_other_arguments():
    def both(x, centre):
        return (x - centre) @ (x - centre), 2 * (x - centre)

    assert mb.minimize(both, [0, 0], (3,), "bfgs", True).x == pytest.approx([3, 3])
    simplex = mb.method("nelder-mead", expansion=2.5)
    assert minimize(rosen, [0, 0], method=simplex, options={"maxfev": 17}).nfev == 17
    hopped = basinhopping(rosen, [0, 0], niter=2, seed=1, minimizer_kwargs={"method": simplex})
    assert hopped.fun < 1e-10
    with pytest.raises(mb.Error, match="general constraints"):
        minimize(rosen, [0, 0], method=simplex, constraints={"type": "eq", "fun": sum})


def test_an_interval_and_residuals():
    assert mb.minimize(lambda x: 2 * x**2 + 16 / x, interval=(1, 5)).x == pytest.approx(4**(1 / 3))
    line = mb.problem(residuals=lambda p: p[0] + p[1] * np.arange(4) - [1, 3, 5, 7], x0=[0, 0])
    assert mb.minimize(line, method="levenberg-marquardt").x == pytest.approx([1, 2])


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_ends_the_run_and_reaches_the_caller(kind):
    calls = []

    def fragile(x):
        calls.append(x)
        if len(calls) == 10:
            raise kind
        return rosen(x)

    with pytest.raises(kind):
        mb.minimize(fragile, [-1.2, 1])
    assert len(calls) == 10


@pytest.mark.parametrize("call, words", [
    (lambda: mb.minimize(rosen, [0, 0], method="bfsg"), "bfgs"),
    (lambda: mb.minimize(rosen, [0, 0], method=mb.method("nelder-mead", expanson=2)), "expansion"),
    (lambda: mb.minimize(rosen), "x0"),
    (lambda: mb.minimize(rosen, [0, np.nan]), "finite"),
    (lambda: mb.minimize("rosenbrock", [1, 2, 3]), "shape"),
    (lambda: mb.minimize(lambda x: x, [1, 2]), "value of f"),
    (lambda: mb.minimize(lambda x: None, [1, 2]), "None"),
    (lambda: mb.minimize(lambda x: 1j, [1, 2]), "real"),
    (lambda: mb.minimize(rosen, [0, 0], method="bfgs", jac=lambda x: 1.0), "gradient"),
    (lambda: mb.problem("mw-07").f([1]), "shape"),
    (lambda: mb.problem("abs(x)").residuals([1]), "no residuals")])
def test_bad_input_names_its_cause(call, words):
    with pytest.raises((mb.Error, TypeError), match=words):
        call()


def test_a_built_in_problem_agrees_with_scipy():
    p, x = mb.problem("mw-07"), np.array([0.3, -0.7])
    assert (p.n, p.m, list(p.x0), p.f_star) == (2, 2, [-1.2, 1], 0)
    assert p.f(x) == pytest.approx(rosen(x)) == p.residuals(x) @ p.residuals(x)
    assert p.gradient(x) == pytest.approx(rosen_der(x))
    assert 2 * p.residuals(x) @ p.jacobian(x) == pytest.approx(rosen_der(x))
    assert p.hessian(x) == pytest.approx(rosen_hess(x))
    assert pickle.loads(pickle.dumps(p)).f(x) == p.f(x)


def test_a_best_known_minimum_is_known():
    assert mb.problem("lv-2.19").f_star == pytest.approx(680.63006)  # as Lukšan and Vlček have it


def test_a_jacobian_gives_the_gradient_of_the_sum_of_squares():
    p = mb.problem(residuals=lambda x: [x[0] * x[1], x[0] - 1, 3 * x[1]], x0=[2, 5],
                   jacobian=lambda x: [[x[1], x[0]], [1, 0], [0, 3]])
    # f = x²y² + (x - 1)² + 9y², so the gradient is (2xy² + 2(x - 1), 2x²y + 18y).
    assert (p.f(p.x0), list(p.gradient(p.x0))) == (326, [102, 130])
