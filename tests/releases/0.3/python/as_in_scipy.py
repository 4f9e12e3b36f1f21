"""What release 0.3 added to minimize and problem."""
import minbench as mb
import numpy as np

START = [-1.2, 1]


# Sums and products alone, which round alike everywhere.
def residuals(x):
    return [10 * (x[1] - x[0] * x[0]), 1 - x[0]]


def valley(x):
    a, b = residuals(x)
    return a * a + b * b


def gradient(x):
    return [-400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]), 200 * (x[1] - x[0] * x[0])]


def show(title, result):
    print(f"{title}:", result.solver, result.status, result.success, result.nit, result.nfev,
          result.njev, result.active, result.x.tolist())


def stop(intermediate_result):
    if intermediate_result.fun < 1:
        raise StopIteration


for name in "Powell", "COBYLA", "L-BFGS-B", "SLSQP", "TNC", "trust-constr", "dogleg":
    show(name, mb.minimize(valley, START, method=name, bounds=[(None, 0.5), (None, None)]))
show("jac", mb.minimize(valley, START, method="newton", jac=gradient))
show("maxiter", mb.minimize(valley, START, method="BFGS", options={"maxiter": 5}))
show("stop", mb.minimize(valley, START, method="CG", jac=gradient, callback=stop))
show("gtol", mb.minimize(valley, START, (), "L-BFGS-B", gradient, options={"gtol": 1e-3}))
show("squares", mb.minimize(mb.problem(residuals=residuals, x0=START), method="trust-squares"))
show("pieces", mb.minimize(mb.problem(pieces=lambda x: np.square(residuals(x)), x0=START),
                           method="trust-max", budget="50(n+1)", verdict_budget=0))
found = mb.minimize(valley, START, method="L-BFGS-B", jac=gradient)
print("estimates:", abs(found.jac).round(3).tolist(), found.hess_inv.todense().round(3).tolist())
