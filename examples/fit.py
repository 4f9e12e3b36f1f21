#!/usr/bin/env python3
"""A curve fit as a minbench problem: a decay a exp(-b t) through five points. minbench takes the
value and the gradient from the residuals and their Jacobian.

    [problem decay]
    command     = python3 fit.py
    start       = 1, 1
    residuals   = 5
    derivatives = jacobian
"""
import sys
from math import exp

POINTS = [(0, 5.1), (1, 3.0), (2, 1.9), (3, 1.1), (4, 0.7)]


def residuals(a: float, b: float) -> list[float]:
    return [a * exp(-b * t) - y for t, y in POINTS]


def jacobian(a: float, b: float) -> list[float]:
    return [slope for t, _ in POINTS for slope in (exp(-b * t), -a * t * exp(-b * t))]


for line in sys.stdin:
    kind, a, b = line.split()
    print(*(residuals if kind == "r" else jacobian)(float(a), float(b)), flush=True)
