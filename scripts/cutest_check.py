#!/usr/bin/python3
"""Checks the SIF files in $MASTSIF against a table of values, or writes such a table.

Each problem is compared at x0, its start moved into the box, and at x1 = x0 + 0.1 sin i, moved
likewise. Near x1 its gradient, Hessian, product and Jacobian are compared with differences, and
its residuals with f.
"""
import argparse
import csv
import ctypes
import math
import os
import sys
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np
import numpy.typing as npt

Vector = npt.NDArray[np.float64]
ADDRESS, SIZE, REAL = ctypes.c_void_p, ctypes.c_size_t, ctypes.c_double
FILL = ctypes.CFUNCTYPE(None, ADDRESS, ADDRESS, ADDRESS)
MOST_COLUMNS = 100  # of a larger matrix, so many are compared


class Fields(ctypes.Structure):
    """mb_problem, as include/minbench/problem.h declares it."""
    _fields_ = [
        ("size", SIZE), ("texts", ADDRESS * 3), ("n", SIZE), ("start", ctypes.POINTER(REAL)),
        ("variables", ADDRESS), ("traits", ctypes.c_uint), ("minimum", ctypes.c_int),
        ("f_star", REAL), ("interval", REAL * 2), ("data", ADDRESS),
        ("value", ctypes.CFUNCTYPE(REAL, ADDRESS, ADDRESS)), ("gradient", FILL), ("hessian", FILL),
        ("pieces", SIZE), ("others", ADDRESS * 8),
        ("residuals", SIZE), ("residual_values", FILL), ("jacobian", FILL),
        ("bounded_below", ctypes.c_bool), ("enclose_slopes", ADDRESS),
        ("lower", ctypes.POINTER(REAL)), ("upper", ctypes.POINTER(REAL)),
        ("hessian_product", ctypes.CFUNCTYPE(None, ADDRESS, ADDRESS, ADDRESS, ADDRESS))]


class Error(ctypes.Structure):
    _fields_ = [("code", ctypes.c_int), ("message", ctypes.c_char * 1024)]


class Problem:
    def __init__(self, library: ctypes.CDLL, name: str) -> None:
        error = Error()
        library.mb_problem_open.restype = ctypes.POINTER(Fields)
        self.library = library
        self.pointer = library.mb_problem_open(name.encode(), ctypes.byref(error))
        if not self.pointer:
            raise ValueError(error.message.decode(errors="replace"))
        self.fields = self.pointer.contents
        self.n = int(self.fields.n)
        self.lower, self.upper = (
            np.array(bounds[:self.n]) if bounds else np.full(self.n, none)
            for bounds, none in ((self.fields.lower, -math.inf), (self.fields.upper, math.inf)))
        self.wave: Vector = np.array([math.sin(i + 1) for i in range(self.n)])
        self.x0: Vector = np.clip(self.fields.start[:self.n], self.lower, self.upper)
        self.x1: Vector = np.clip(self.x0 + 0.1 * self.wave, self.lower, self.upper)

    def __del__(self) -> None:
        self.library.mb_problem_close(self.pointer)

    def f(self, x: Vector) -> float:
        return float(self.fields.value(self.fields.data, x.ctypes.data))

    def call(self, callback: str, x: Vector, *shape: int) -> Vector:
        out = np.empty(shape)
        getattr(self.fields, callback)(self.fields.data, x.ctypes.data, out.ctypes.data)
        return out

    def gradient(self, x: Vector) -> Vector:
        return self.call("gradient", x, self.n)

    def product(self, x: Vector, v: Vector) -> Vector:
        out = np.empty(self.n)
        self.fields.hessian_product(self.fields.data, x.ctypes.data, v.ctypes.data, out.ctypes.data)
        return out

    def residuals(self, x: Vector) -> Vector:
        return self.call("residual_values", x, self.fields.residuals)

    def values(self) -> dict[str, float]:
        """By the names of the columns that a table may have."""
        lower, upper = (bounds[np.isfinite(bounds)] for bounds in (self.lower, self.upper))
        return {"f_x0": self.f(self.x0), "gnorm_x0": math.hypot(*self.gradient(self.x0)),
                "f_x1": self.f(self.x1), "lower": len(lower), "upper": len(upper),
                "sum_lower": math.fsum(lower), "sum_upper": math.fsum(upper),
                "fixed": int(np.sum(self.lower == self.upper)),
                "bounded": int(np.sum(np.isfinite(self.lower) | np.isfinite(self.upper))),
                "residuals": self.fields.residuals, "equations": self.fields.residuals}


def full_name(name: str, parameters: str) -> str:
    return ":".join(["sif", name, *parameters.split()])


def matches_differences(function: Callable[[Vector], Any], x: Vector, v: Vector,
                        exact: Any) -> bool:
    """Whether differences of the fourth order along v agree with some step: to 1e-6, or with a
    long step to their own rounding."""
    def central(step: float) -> Any:
        return (function(x + step * v) - function(x - step * v)) / (2 * step)

    for power in range(10, 42, 3):
        step = 2.0**-power
        miss = np.max(np.abs((4 * central(step) - central(2 * step)) / 3 - exact))
        if miss <= 1e-6 * np.max(np.abs(exact)):
            return True
        if power <= 16 and miss <= 4e-15 * np.max(np.abs(function(x))) / step:
            return True
    return False


def derivative_faults(p: Problem) -> Iterator[str]:
    # Differences need room on both sides, and at a bound f is often not smooth.
    margin = np.minimum(0.1, (p.upper - p.lower) / 4) * (2 + p.wave) / 3
    x = np.clip(p.x1, p.lower + margin, p.upper - margin)
    axes = np.diag(np.maximum(1, np.abs(x)) * (margin > 0))
    derivatives: list[tuple[str, Callable[[Vector], Any], Vector]] = [
        ("gradient", p.f, p.gradient(x)), ("Hessian", p.gradient, p.call("hessian", x, p.n, p.n))]
    if p.fields.residuals:
        if not math.isclose(np.sum(p.residuals(x)**2), p.f(x), rel_tol=1e-11):
            yield "the squares of the residuals do not add up to f"
        jacobian = p.call("jacobian", x, p.fields.residuals, p.n)
        derivatives.append(("Jacobian", p.residuals, jacobian.T))
    columns = np.flatnonzero(margin)[::math.ceil(p.n / MOST_COLUMNS)]
    for what, function, exact in derivatives:
        wrong = [i + 1 for i in columns
                 if not matches_differences(function, x, axes[i], axes[i, i] * exact[i])]
        if wrong:
            yield f"the {what} is not that of differences in the variables {wrong[:10]}"
    v = p.wave * np.diag(axes)
    if not matches_differences(p.gradient, x, v, p.product(x, v)):
        yield "the Hessian's product with a vector is not that of differences"


def faults(library: ctypes.CDLL, row: dict[str, str]) -> Iterator[str]:
    try:
        p = Problem(library, full_name(row["name"], row.get("parameters", "")))
    except ValueError as error:
        yield str(error)
        return
    if p.n != int(row["n"]):
        yield f"n is {p.n}, not {row['n']}"
        return
    tolerance = max(1e-9, 10 * float(row.get("agreement") or 0))
    for key, value in p.values().items():
        if row.get(key) and not math.isclose(value, float(row[key]), rel_tol=tolerance):
            yield f"{key} is {value!r}, not {row[key]}"
    yield from derivative_faults(p)


def sif_files() -> dict[str, Path]:
    """The files in $MASTSIF, by their problems' names in upper case."""
    text = os.environ.get("MASTSIF", "")
    folders = [text] if os.path.isdir(text) else [part for part in text.split(":") if part]
    if not folders or not all(map(os.path.isdir, folders)):
        sys.exit("set MASTSIF to the folder that holds the SIF files")
    return {path.stem.upper(): path for folder in reversed(folders)
            for path in Path(folder).iterdir() if path.suffix.upper() == ".SIF"}


def rows_in_folder(table: str) -> tuple[list[dict[str, str]], int]:
    """The rows whose files are in $MASTSIF, and the number of the others."""
    files = sif_files()
    with open(table, newline="", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    present = [row for row in rows if row["name"].upper() in files]
    if not present:
        sys.exit(f"MASTSIF holds none of the {len(rows)} problems of {table}")
    return present, len(rows) - len(present)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="the path of libminbench.so")
    parser.add_argument("table", help="CSV: name, n, parameters, f_x0, gnorm_x0, f_x1")
    parser.add_argument("--write", action="store_true", help="print the table with this "
                        "library's values instead of checking them")
    arguments = parser.parse_args()
    library = ctypes.CDLL(os.path.abspath(arguments.library))
    rows, absent = rows_in_folder(arguments.table)
    if arguments.write:
        writer = csv.DictWriter(sys.stdout, list(rows[0]), extrasaction="ignore",
                                lineterminator="\n")
        writer.writeheader()
        for row in rows:
            p = Problem(library, full_name(row["name"], row.get("parameters", "")))
            writer.writerow({**row, "n": p.n, **p.values()})
        return
    failed = 0
    for row in rows:
        found = list(faults(library, row))
        failed += bool(found)
        for fault in found:
            print(f"{row['name']}: {fault}", flush=True)
    print(f"{len(rows) - failed} of {len(rows)} problems agree; "
          f"{absent} more of the table are not in the folder")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
