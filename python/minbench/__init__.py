"""Counted, checked minimisation, and benchmarks of your own solvers and problems.

Counting, judging, sweeping and reporting are done by minbench's C code.
"""
from ._benchmark import benchmark
from ._command import command
from ._figure import Figure
from ._library import VERSION, Error
from ._minimize import Method, method, minimize
from ._problem import Problem, problem
from ._result import Result
from ._results import Results, Table, load, merge
from ._solver import RunOver

__version__ = VERSION
__all__ = ["Error", "Figure", "Method", "Problem", "Result", "Results", "RunOver", "Table",
           "benchmark", "command", "load", "merge", "method", "minimize", "problem"]
