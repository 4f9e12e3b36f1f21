"""The pieces of a maximum and products of the Hessian, to and from Python."""
import minbench as mb
import numpy as np
import pytest
from scipy.optimize import minimize, rosen, rosen_der, rosen_hess_prod

PAIR = "max((x1-1)^2 + x2^2, (x1+1)^2 + x2^2)"  # least, 1, at the origin


def pieces(x):
    return [(x[0] - 1)**2 + x[1]**2, (x[0] + 1)**2 + x[1]**2]


def jacobian(x):
    return [[2 * (x[0] - 1), 2 * x[1]], [2 * (x[0] + 1), 2 * x[1]]]


def sweep(solvers, problems, **keywords):
    return mb.benchmark(solvers, problems, starts=1, tolerances=1e-8, jobs=1, quiet=True,
                        **keywords).runs


@pytest.mark.parametrize("p", [
    mb.problem(PAIR, [2, 3]), mb.problem(pieces=pieces, jacobian=jacobian, x0=[2, 3])])
def test_pieces_give_the_maximum(p):
    assert (list(p.pieces(p.x0)), p.f(p.x0), p.smooth) == ([10, 18], 18, False)
    assert (p.jacobian(p.x0).tolist(), list(p.gradient(p.x0))) == ([[2, 6], [6, 6]], [6, 6])
    assert mb.minimize(p, method="polyakova").fun == pytest.approx(1)


def test_a_solver_gets_pieces_where_there_are_some():
    def values(fun, x0, pieces):
        assert list(pieces([0, 0])) == [1, 1]
        return [0, 0]

    def slopes(fun, x0, pieces, jacobian):
        assert jacobian([0, 0]).tolist() == [[-2, 0], [2, 0]]
        return [0, 0]

    runs = sweep([values, slopes], {"own": mb.problem(pieces=pieces, x0=[2, 3]),
                                    "formula": mb.problem(PAIR, [2, 3]), "smooth": "exp(x) - x"})
    assert list(zip(runs.problem, runs.solver, runs.verdict, runs.f_evals, runs.g_evals)) == [
        ("own", "values", "minimum", 1, 0), ("formula", "values", "minimum", 1, 0),
        ("formula", "slopes", "minimum", 0, 1)]


@pytest.mark.parametrize("keywords, words", [
    ({"pieces": pieces, "residuals": pieces}, "not both"), ({"pieces": lambda x: []}, "one piece")])
def test_bad_pieces_name_their_cause(keywords, words):
    with pytest.raises((mb.Error, TypeError), match=words):
        mb.problem(x0=[0, 0], **keywords)


def test_a_product_agrees_with_scipy():
    x, v = np.array([0.3, -0.7]), np.array([2., 5.])
    assert mb.problem("rosenbrock").hessp(x, v) == pytest.approx(rosen_hess_prod(x, v))
    with pytest.raises(mb.Error, match="no hessp"):
        mb.problem(rosen, x).hessp(x, v)


def test_scipy_passes_hessp_on_with_its_args():
    calls = []
    result = minimize(lambda x, k: k * rosen(x), [-1.2, 1], (3,), mb.method("newton-cg"),
                      lambda x, k: k * rosen_der(x),
                      hessp=lambda x, v, k: calls.append(k) or k * rosen_hess_prod(x, v),
                      options={"verdict_budget": 0})
    assert result.x == pytest.approx([1, 1]) and 0 < len(calls) < result.njev


def test_a_product_counts_as_a_gradient_and_needs_a_problem_that_has_it():
    def needs(fun, x0, jac, hessp):
        assert list(hessp([1, 1], [1, 0])) == [802, -400]

    def spare(fun, x0, jac, hessp=None):
        return hessp and hessp(x0, x0)

    runs = sweep([needs, spare], {
        "with": mb.problem(rosen, [0, 0], jac=rosen_der, hessp=rosen_hess_prod),
        "without": mb.problem(rosen, [0, 0], jac=rosen_der)})
    assert list(zip(runs.problem, runs.solver, runs.cost)) == [
        ("with", "needs", 2), ("with", "spare", 2), ("without", "spare", 0)]


def test_parameters_of_the_same_names_stay_parameters():
    def older(fun, x0, pieces=4, bounds=None):
        return [pieces, bounds]

    assert list(sweep(older, {"sum": "x^2 + y^2"}, set={"bounds": 3}).f) == [25]
