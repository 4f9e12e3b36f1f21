"""SciPy's programs, names, options and callbacks."""
import copy
import pickle
import signal
import warnings

import minbench as mb
import numpy as np
import pytest
import scipy_programs
from scipy import sparse
from scipy.optimize import (OptimizeResult, OptimizeWarning, minimize, rosen, rosen_der,
                            rosen_hess, rosen_hess_prod)

PROGRAMS = [function for name, function in vars(scipy_programs).items()
            if getattr(function, "__module__", "") == "scipy_programs" and name != "sample"]
START = np.array([-1.2, 1])
pytestmark = pytest.mark.filterwarnings("error")


def counted(function):
    def wrapper(*arguments):
        wrapper.calls += 1
        return function(*arguments)

    wrapper.calls = 0
    return wrapper


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_program_gets_scipys_answer_or_a_better_one(program, monkeypatch):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        theirs, their_facts = program()
    monkeypatch.setattr(scipy_programs, "minimize", mb.minimize)
    ours, our_facts = program()
    assert ours.success and isinstance(ours, OptimizeResult) and our_facts == their_facts
    assert ours.fun <= theirs.fun + 1e-6 * max(abs(theirs.fun), 1e-6)
    assert ours.x == pytest.approx(theirs.x, abs=5e-3) or ours.fun < theirs.fun - 1e-3


@pytest.mark.parametrize("name", ["newton", "two-stage", "bfgs/newton-1d"])
@pytest.mark.parametrize("bounds", [None, (-2, 0.9)])
def test_a_missing_hessian_comes_from_the_gradient(name, bounds):
    start = np.full(5, 0.5)
    exact = mb.minimize(rosen, start, method=name, jac=rosen_der, hess=rosen_hess, bounds=bounds)
    jac = counted(rosen_der)
    result = mb.minimize(rosen, start, method=name, jac=jac, bounds=bounds, budget=10**7,
                         verdict_budget=0)
    assert result.x == pytest.approx(exact.x, abs=1e-6)
    assert result.nhev == 0 and result.njev == jac.calls > 5 and result.nfev < 2 * exact.nfev


def test_a_missing_hessian_comes_from_products_if_there_are_any():
    hessp = counted(rosen_hess_prod)
    result = mb.minimize(rosen, START, method="newton", jac=rosen_der, hessp=hessp,
                         verdict_budget=0)
    assert result.x == pytest.approx([1, 1]) and hessp.calls >= 2 * result.nit


def test_a_sparse_hessian_is_made_dense_only_for_a_method_that_factors_it():
    hess = counted(lambda x: sparse.csr_matrix(rosen_hess(x)))
    for name in ("trust-exact", "trust-ncg"):
        hess.calls = 0
        result = mb.minimize(rosen, START, method=name, jac=rosen_der, hess=hess, verdict_budget=0)
        assert result.x == pytest.approx([1, 1]) and result.nhev == hess.calls > 0


@pytest.mark.parametrize("name, n, ours", [
    ("L-BFGS-B", 2, "lbfgs"), ("powell", 2, "trust-model"), ("Powell", 21, "auto"),
    ("TNC", 2, "newton-cg"), ("trust-exact", 2, "newton")])
def test_the_result_says_which_method_stood_in(name, n, ours):
    result = minimize(lambda x: x @ x, np.ones(n), method=mb.method(name))
    assert result.solver.startswith(ours) and f"{result.solver} ran for {name}" in result.message


@pytest.mark.parametrize("name", [None, "BFGS", "Nelder-Mead", "L-BFGS-B", "trust-model"])
@pytest.mark.parametrize("limit", [0, 4])
def test_maxiter_limits_the_iterations(name, limit):
    seen = []
    result = mb.minimize(rosen, START, method=name, options={"maxiter": limit},
                         callback=seen.append)
    assert (result.nit, len(seen), result.status, result.success) == (limit, limit, 1, False)
    assert "limit on iterations" in result.message and result.fun == rosen(result.x) <= rosen(START)


def test_maxfun_limits_the_values_whatever_a_gradient_costs():
    result = mb.minimize(rosen, np.zeros(50), method="L-BFGS-B", jac=rosen_der,
                         options={"maxfun": 30})
    assert result.nfev == 30 and result.verdict == "not-stationary"
    assert mb.minimize(rosen, START, method="COBYLA", options={"maxiter": 25}).nfev == 25


def test_a_large_problem_gets_as_many_gradients_as_in_scipy():
    weights = np.geomspace(1, 1e4, 20000)
    result = mb.minimize(lambda x: weights @ x**2, np.ones(20000), method="L-BFGS-B", tol=1e-3,
                         jac=lambda x: 2 * weights * x, verdict_budget=0)
    assert result.success and result.cost > 10**6


@pytest.mark.parametrize("options, tol", [
    ({"gtol": 1e-2}, 1e-2), ({"xatol": 1e-2, "fatol": 1e-3}, 1e-3), ({"fatol": 0.5}, 1e-4),
    ({"xtol": 1e-11, "ftol": -1}, 1e-11), ({"tol": 1e-5, "gtol": 1e-2}, 1e-5)])
def test_the_least_tolerance_holds(options, tol):
    assert (mb.minimize(rosen, START, method="nelder-mead", options=options).nfev
            == mb.minimize(rosen, START, method="nelder-mead", tol=tol).nfev)


def test_scipys_names_of_parameters():
    simplex, points = [[0, 0], [2, 0], [0, 3]], []
    mb.minimize(lambda x: points.append(list(x)) or rosen(x), [0, 0], method="Nelder-Mead",
                options={"initial_simplex": simplex})
    assert all(vertex in points[:4] for vertex in simplex)
    classic = mb.method("nelder-mead", expansion=2, contraction=0.5, shrink=0.5)
    assert (mb.minimize(rosen, np.zeros(4), method="Nelder-Mead", options={"adaptive": False}).nfev
            == mb.minimize(rosen, np.zeros(4), method=classic).nfev)


def test_eps_steps_over_a_staircase():
    def stairs(x):
        return ((x.round(2) - 3)**2).sum()

    assert mb.minimize(stairs, [1, 1], method="BFGS").fun == 8
    assert mb.minimize(stairs, [1, 1], method="BFGS", options={"eps": 0.05}).fun < 1e-3


@pytest.mark.parametrize("given, words", [
    ({"method": "BFGS", "options": {"norm": 2}}, "the option 'norm' is ignored$"),
    ({"method": "lbfgs", "options": {"memroy": 2}}, "nearest is 'memory'"),
    ({"options": {"expansion": 2.5}}, "auto has no parameter 'expansion'"),
    ({"method": "nlopt-newuoa", "options": {"maxiter": 3}}, "maxiter is ignored"),
    ({"method": "newton", "hess": rosen_hess}, "without jac")])
def test_what_has_no_effect_gets_a_warning(given, words):
    with pytest.warns(OptimizeWarning, match=words):
        assert mb.minimize(rosen, START, **given).success


def test_asking_for_differences_keeps_the_default_method():
    result = mb.minimize(rosen, START, jac=rosen_der, options={"derivatives": "fd"})
    assert (result.solver, result.njev, result.success) == ("auto", 0, True)


def test_disp_prints_a_summary(capsys):
    result = mb.minimize(rosen, START, options={"disp": True})
    assert f"{result.nfev} values" in capsys.readouterr().out


@pytest.mark.parametrize("fun, name", [
    (rosen, None), (rosen, "BFGS"), (rosen, "Nelder-Mead"), ("rosenbrock", None)])
def test_stop_iteration_keeps_the_last_iterate(fun, name):
    seen = []

    def callback(intermediate_result):
        seen.append(intermediate_result)
        if len(seen) == 2:
            raise StopIteration

    result = mb.minimize(fun, START, method=name, callback=callback)
    assert (result.nit, result.status, result.success) == (2, 99, False)
    assert isinstance(seen[1], OptimizeResult) and list(result.x) == list(seen[1].x)
    assert result.fun == pytest.approx(rosen(result.x)) == seen[1].fun and result.verdict_cost == 2


def test_trust_constr_stops_on_true():
    result = mb.minimize(rosen, START, method="trust-constr", callback=lambda _, s: s.nit == 3)
    assert (result.nit, result.status) == (3, 99)


def test_an_exception_of_the_callback_ends_a_run_on_a_formula():
    callback = counted(lambda x: 1 // 0)
    with pytest.raises(ZeroDivisionError):
        mb.minimize("rosenbrock", callback=callback, bounds="x2=1")
    assert callback.calls == 1


@pytest.mark.parametrize("given", [
    {"method": "gradient/constant", "options": {"step.alpha": 1e-14}, "budget": 10**14},
    {"method": "hooke-jeeves", "budget": 1, "verdict_budget": 10**14, "fun": "haarala-1:100000",
     "x0": 0}])
def test_ctrl_c_ends_an_endless_run_or_verdict(given):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.5)
    try:
        with pytest.raises(KeyboardInterrupt):
            mb.minimize(**{"fun": "exp(x)", "x0": [1], **given})
    finally:
        signal.signal(signal.SIGALRM, previous)


HESSIAN = np.array([[4, 1, 0], [1, 3, -1], [0, -1, 2.0]])


def bowl(x):
    return x @ HESSIAN @ x / 2 - x.sum() + 7


@pytest.mark.parametrize("name", [None, "BFGS", "L-BFGS-B", "newton"])
@pytest.mark.parametrize("jac", [None, lambda x: HESSIAN @ x - 1])
def test_the_inverse_hessian_is_measured(name, jac):
    fun = counted(bowl)
    result = mb.minimize(fun, [3, 1, 2], method=name, jac=jac)
    assert np.array(result.hess_inv) == pytest.approx(np.linalg.inv(HESSIAN), abs=1e-4)
    assert result.jac == pytest.approx(HESSIAN @ result.x - 1, abs=1e-6)
    assert jac or fun.calls == result.nfev + result.verdict_cost


@pytest.mark.parametrize("middle", [(2, 2), (2, 5)])
def test_a_variable_on_a_bound_has_no_variance(middle):
    result = mb.minimize(bowl, [3, 2, 2], bounds=[(None, None), middle, (None, None)])
    assert result.hess_inv.todense() == pytest.approx(np.diag([1 / 4, 0, 1 / 2]), abs=1e-4)
    slope = np.nan if middle == (2, 2) else (HESSIAN @ result.x - 1)[1]
    assert result.jac == pytest.approx([0, slope, 0], abs=1e-3, nan_ok=True)


@pytest.mark.parametrize("name", ["bfgs", "lbfgs"])
def test_with_no_verdict_the_estimates_are_the_methods_own(name):
    result = mb.minimize(bowl, [3, 1, 2], method=name, jac=lambda x: HESSIAN @ x - 1,
                         verdict_budget=0, options={"maxiter": 3, "return_all": True})
    step = result.allvecs[3] - result.allvecs[2]
    assert np.array(result.hess_inv) @ HESSIAN @ step == pytest.approx(step)  # the secant equation
    assert result.jac == pytest.approx(HESSIAN @ result.x - 1)


@pytest.mark.parametrize("name", [None, "L-BFGS-B"])
def test_standard_errors_of_a_narrow_likelihood_far_from_0(name):
    data = np.random.default_rng(1).normal(500, 0.01, 1000)
    result = mb.minimize(lambda p: 1000 * np.log(p[1]) + ((data - p[0])**2).sum() / 2 / p[1]**2,
                         [499.9, 0.1], method=name, bounds=[(None, None), (1e-6, None)])
    errors = np.sqrt(result.hess_inv.todense().diagonal())
    assert errors == pytest.approx(data.std() / np.sqrt([1000, 2000]), rel=0.01)


@pytest.mark.parametrize("power", [1, 4])
def test_a_kink_or_a_quartic_has_no_inverse_hessian(power):
    result = mb.minimize(lambda x: (abs(x - 1)**power).sum() + 1, [2, 3])
    assert result.success and np.isnan(result.hess_inv).all()


def test_lbfgs_without_a_step_has_no_estimate():
    result = mb.minimize(bowl, [3, 1, 2], method="lbfgs", options={"maxiter": 0}, verdict_budget=0)
    stuck = mb.minimize(bowl, [3, 1, 2], method="lbfgs", jac=lambda x: 1 - HESSIAN @ x)
    assert np.isnan(result.hess_inv).all() and np.isnan(stuck.hess_inv).all()


def test_loose_forms_that_scipy_takes():
    for bounds in [(0, 1)], [(np.zeros(1), np.ones(1))] * 2:
        assert mb.minimize(lambda x: ((x - 2)**2).sum() + 0j, [0, 0], bounds=bounds).fun == 2
    with pytest.raises(TypeError, match="must return"):
        mb.minimize(rosen, START, jac=True)


def test_a_result_survives_copying():
    result = mb.minimize(rosen, START, method="L-BFGS-B")
    for other in (copy.deepcopy(result), pickle.loads(pickle.dumps(result))):
        assert isinstance(other, OptimizeResult) and isinstance(other, mb.Result)
        assert other.keys() == result.keys() and other.hess_inv.todense().shape == (2, 2)
    assert "jac" not in mb.minimize(rosen, START, method="nelder-mead")


def test_a_matrix_start_is_flattened():
    target = np.arange(6.0).reshape(2, 3)
    result = mb.minimize(lambda x: ((x.reshape(2, 3) - target)**2).sum(), np.zeros((2, 3)),
                         jac=lambda x: 2 * (x.reshape(2, 3) - target))
    assert result.x == pytest.approx(target.ravel())


@pytest.mark.parametrize("with_jacobian", [False, True])
def test_residuals_may_be_a_matrix_with_missing_data(with_jacobian):
    t = np.arange(6.0).reshape(2, 3)
    y = np.ma.masked_invalid([[1, 3, np.nan], [7, 9, 11]])
    jacobian = np.stack([np.ones((2, 3)), t], axis=-1)
    line = mb.problem(residuals=lambda p: p[0] + p[1] * t - y, x0=[0, 0],
                      jacobian=(lambda p: jacobian) if with_jacobian else None)
    assert (line.m, line.f([0, 0])) == (5, 1 + 9 + 49 + 81 + 121)
    assert mb.minimize(line).x == pytest.approx([1, 2])


def test_a_value_that_is_masked_later_is_undefined():
    assert np.isnan(mb.problem(lambda x: np.ma.log(x).sum(), [1]).f([-1]))
    assert np.isnan(mb.problem(residuals=np.ma.log, x0=[1, 1]).f([1, -1]))


@pytest.mark.parametrize("fun", ["x^2 + y^2", mb.problem("x^2 + y^2"), lambda x: x @ x])
def test_smooth_false_is_believed(fun):
    with pytest.raises(mb.Error, match="needs a smooth function"):
        mb.minimize(fun, [1, 1], method="newton", smooth=False)
    assert mb.minimize(fun, [1, 1], method="newton").success


def test_smooth_false_reaches_a_sweep():
    kinked = mb.problem("rosenbrock", smooth=False)
    assert list(mb.benchmark(["newton", "bfgs"], kinked, quiet=True).runs.solver) == ["bfgs"]


def test_a_custom_method_is_called_as_scipy_calls_it():
    def stay(fun, x0, args=(), shift=0, **_):
        return OptimizeResult(x=x0 + shift, fun=fun(x0 + shift, *args))

    assert mb.minimize(rosen, [0, 0], method=stay, options={"shift": 1}).fun == 0
