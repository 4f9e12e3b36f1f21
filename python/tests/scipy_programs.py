"""Programs as SciPy's users write them. Each returns its result, and whatever else it reads from it
as a dictionary. The test replaces the import of `minimize`, and nothing else."""
import numpy as np
from scipy import sparse, stats
from scipy.integrate import odeint, solve_ivp
from scipy.optimize import SR1, Bounds, minimize, rosen, rosen_der, rosen_hess, rosen_hess_prod
from scipy.signal import lfilter
from scipy.sparse.linalg import LinearOperator
from scipy.special import expit, gammaln

START = np.array([1.3, 0.7, 0.8, 1.9, 1.2])


def sample():
    return np.random.default_rng(7)


def simplex_with_options():
    return minimize(rosen, START, method="Nelder-Mead",
                    options={"xatol": 1e-8, "maxiter": 5000, "disp": True, "adaptive": True}), {}


def bfgs_with_a_gradient():
    res = minimize(rosen, START, method="BFGS", jac=rosen_der, options={"gtol": 1e-6})
    return res, {"level": np.abs(res.jac).max() < 1e-5, "shape": res.hess_inv.shape}


def powell_with_a_limit():
    return minimize(rosen, START, method="Powell", options={"maxiter": 100, "xtol": 1e-6}), {}


def newton_cg_with_a_hessian():
    res = minimize(rosen, START, method="Newton-CG", jac=rosen_der, hess=rosen_hess,
                   options={"xtol": 1e-8})
    return res, {"used": res.nhev > 0}


def trust_region_with_products():
    return minimize(rosen, START, method="trust-krylov", jac=rosen_der, hessp=rosen_hess_prod), {}


def trust_region_with_an_operator():
    def hess(x):
        return LinearOperator((5, 5), matvec=lambda v: rosen_hess_prod(x, np.ravel(v)))

    return minimize(rosen, START, method="trust-constr", jac=rosen_der, hess=hess), {}


def trust_region_with_an_update_and_a_state():
    seen = []
    res = minimize(rosen, [0.5, 0], method="trust-constr", jac="2-point", hess=SR1(),
                   bounds=Bounds([0, -0.5], [0.8, 2]), options={"verbose": 0},
                   callback=lambda x, state: seen.append(state.fun))
    return res, {"called": len(seen) > 2}


def normal_likelihood_with_standard_errors():
    data = sample().normal(3, 2, 400)

    def nll(p, data):
        return -stats.norm.logpdf(data, p[0], np.exp(p[1])).sum()

    res = minimize(nll, [0, 0], args=(data,))
    return res, {"errors": np.sqrt(np.diag(res.hess_inv)).round(1).tolist()}


def gamma_likelihood_in_bounds():
    data = sample().gamma(2.5, 1.5, 300)
    res = minimize(lambda p: -stats.gamma.logpdf(data, p[0], scale=p[1]).sum(), (1, 1),
                   bounds=((1e-6, None), (1e-6, None)))
    return res, {"shape": res.hess_inv.todense().shape}


def logistic_regression_returning_a_pair():
    rng = sample()
    features = rng.normal(size=(200, 8))
    labels = rng.random(200) < expit(features @ np.linspace(-1, 1, 8))

    def loss(w, features, labels, ridge):
        z = features @ w
        return (np.logaddexp(0, z).sum() - z[labels].sum() + ridge * w @ w,
                features.T @ (expit(z) - labels) + 2 * ridge * w)

    return minimize(loss, np.zeros(8), args=(features, labels, 0.1), jac=True, method="L-BFGS-B",
                    options={"maxiter": 500, "maxcor": 20, "ftol": 1e-12}), {}


def poisson_regression_by_truncated_newton():
    rng = sample()
    design = np.column_stack([np.ones(150), rng.normal(size=150)])
    counts = rng.poisson(np.exp(design @ [0.5, 0.8]))

    def nll(b):
        return (np.exp(design @ b) - counts * (design @ b) + gammaln(counts + 1)).sum()

    return minimize(nll, [0, 0], method="TNC", bounds=[(None, None), (0, 0.5)]), {}


def epidemic_fitted_with_odeint():
    days = np.arange(0, 40.0, 2)

    def infected(beta, gamma):
        def rates(y, _):
            return [-beta * y[0] * y[1], beta * y[0] * y[1] - gamma * y[1]]

        return odeint(rates, [0.99, 0.01], days)[:, 1]

    cases = infected(0.5, 0.12) + sample().normal(0, 0.005, days.size)
    return minimize(lambda p: ((infected(*p) - cases)**2).sum(), [0.3, 0.2],
                    bounds=[(0.01, 2), (0.01, 1)]), {}


def oscillator_fitted_with_solve_ivp():
    times = np.linspace(0, 5, 25)

    def path(p):
        return solve_ivp(lambda _, y: [y[1], -p[0] * y[0] - p[1] * y[1]], (0, 5), [1, 0],
                         t_eval=times, rtol=1e-6).y[0]

    seen = path([2, 0.3]) + sample().normal(0, 0.02, times.size)
    return minimize(lambda p: np.mean((path(p) - seen)**2), [1.5, 0.1], method="Nelder-Mead",
                    options={"maxfev": 600, "xatol": 1e-5, "fatol": 1e-9}), {}


def single_precision_with_a_gradient():
    rng = sample()
    a = rng.normal(size=(60, 4)).astype(np.float32)
    b = (a @ [1, -2, 0.5, 3] + rng.normal(0, 0.1, 60)).astype(np.float32)

    def loss(w):
        r = a @ w.astype(np.float32) - b
        return np.mean(r * r), 2 * a.T @ r / np.float32(60)

    return minimize(loss, np.zeros(4, np.float32), jac=True, method="BFGS"), {}


def single_precision_with_a_longer_difference():
    def f(x):
        x = x.astype(np.float32)
        return (x[0] - 1.5)**2 + 3 * (x[1] + 0.5)**2 + x[0] * x[1]

    return minimize(f, np.float32([4, 4]), method="L-BFGS-B", options={"eps": 1e-3}), {}


def a_garch_likelihood_with_a_tiny_parameter():
    rng, returns, variance = sample(), [], 1e-4
    for _ in range(1000):
        returns.append(np.sqrt(variance) * rng.normal())
        variance = 2e-6 + 0.08 * returns[-1]**2 + 0.9 * variance
    squares = np.square(returns)

    def nll(p):
        h = lfilter([1], [1, -p[2]], np.r_[squares.mean(), p[0] + p[1] * squares[:-1]])
        return np.sum(np.log(h) + squares / h) / 2

    return minimize(nll, [1e-5, 0.1, 0.8], method="SLSQP",
                    bounds=[(1e-12, None), (0, 1), (0, 1)]), {}


def a_path_recorded_by_a_callback():
    path = []
    res = minimize(rosen, [-1.2, 1], method="CG", jac=rosen_der, callback=path.append,
                   options={"return_all": True})
    return res, {"lengths": (len(path) - res.nit, len(res.allvecs) - res.nit)}


def a_factorisation_from_a_matrix_start():
    target = np.outer([1, 2, 3], [2, 1, 0.5])

    def loss(flat):
        u, v = flat.reshape(2, 3)
        return ((np.outer(u, v) - target)**2).sum() + 0.1 * flat @ flat

    return minimize(loss, np.ones((1, 6)), method="SLSQP", constraints=[]), {}


def a_hanging_chain_with_a_sparse_hessian():
    n = 3000
    stiffness = sparse.diags([-1, 2.01, -1], [-1, 0, 1], (n, n), format="csr")
    return minimize(lambda u: u @ (stiffness @ u) / 2 + (u**4).sum() / 4 - u.sum(), np.zeros(n),
                    jac=lambda u: stiffness @ u + u**3 - 1, method="trust-constr",
                    hess=lambda u: stiffness + sparse.diags(3 * u**2)), {}


def a_median_of_one_variable():
    data = sample().normal(size=51)
    return minimize(lambda m, data: np.abs(data - m).sum(), 0.0, data, "COBYLA", tol=1e-6), {}


def a_dogleg_with_every_argument_by_position():
    return minimize(rosen, [1.2, 1.3], (), "dogleg", rosen_der, rosen_hess, None, None, (), 1e-8,
                    None, {"maxiter": 200}), {}
