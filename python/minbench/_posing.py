"""SciPy's ways of giving a function and its derivatives, as a Problem."""
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._library import Array
from ._objective import Function
from ._problem import Problem, problem


class Remembered:
    """A function that is called again only at another point."""

    def __init__(self, function: Function) -> None:
        self.function, self.calls = function, 0
        self.point = b""
        self.answer: Any = None

    def __call__(self, x: Array) -> Any:
        if (point := x.tobytes()) != self.point:
            self.calls += 1
            self.answer, self.point = self.function(x), point
        return self.answer


class Products(Remembered):
    """Of a Hessian and a vector. It may be sparse or an operator, so it is never made dense."""

    def times(self, x: Array, v: Array) -> Any:
        matrix = self(x)
        return (matrix if hasattr(matrix, "dot") else np.atleast_2d(matrix)).dot(v)


def hessians_behind_products(posed: Problem) -> int:
    """C counts only the products."""
    owner = getattr(getattr(posed.source, "product", None), "__self__", None)
    return owner.calls if isinstance(owner, Products) else 0


def as_pair(function: Function) -> Function:
    def pair(x: Array) -> Any:
        if not np.iterable(answer := function(x)):
            raise TypeError(f"with jac=True, fun must return (f, gradient), not {answer!r:.60}")
        return answer

    return pair


def pose(fun: str | Function, x0: ArrayLike | None, args: tuple[Any, ...], jac: Any, hess: Any,
         hessp: Any, smooth: bool, by_products: bool) -> Problem:
    """With jac=True `fun` returns a pair. `by_products` says that the method only multiplies by the
    Hessian."""
    if isinstance(fun, (str, Problem)) and not (jac or hess or hessp or args):
        if isinstance(fun, str):
            return problem(fun, smooth=smooth)
        return fun.with_kinks() if fun.smooth and not smooth else fun
    if isinstance(fun, str):
        raise TypeError("args, jac, hess and hessp belong to a Python function")
    if not callable(fun):
        raise TypeError(f"expected a function, a formula or a problem, not {fun!r:.60}")

    def bound(function: Any) -> Any:
        if not callable(function):  # such as "2-point"
            return None
        return (lambda *vectors: function(*vectors, *args)) if args else function

    value, gradient, hessian, product = map(bound, (fun, jac, hess, hessp))
    if by_products and hessian and not product:
        hessian, product = None, Products(hessian).times
    if jac is True:
        pair = Remembered(as_pair(value))
        value, gradient = (lambda x: pair(x)[0]), (lambda x: pair(x)[1])
    return problem(value, x0, jac=gradient, hess=hessian, hessp=product, smooth=smooth)
