#!/usr/bin/env python3
"""Himmelblau's function as a minbench problem. For your own, replace `value` and `gradient`.

    [problem himmelblau]
    command     = python3 objective.py
    start       = 1, 1
    minimum     = 0
    derivatives = gradient
"""
import sys


def residuals(x: float, y: float) -> tuple[float, float]:
    return x * x + y - 11, x + y * y - 7


def value(x: float, y: float) -> list[float]:
    a, b = residuals(x, y)
    return [a * a + b * b]


def gradient(x: float, y: float) -> list[float]:
    a, b = residuals(x, y)
    return [4 * x * a + 2 * b, 2 * a + 4 * y * b]


def main() -> None:
    for line in sys.stdin:
        kind, *point = line.split()
        function = {"f": value, "g": gradient}[kind]
        print(*function(*map(float, point)), flush=True)


if __name__ == "__main__":
    main()
