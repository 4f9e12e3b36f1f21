"""What minimal_root runs, with the wheel installed."""
import ctypes
import importlib.util
import os
import re
import shutil
import subprocess

import numpy as np

import minbench as mb


def check_that_the_root_is_minimal():
    for folder, folders, files in os.walk("/"):
        if folder == "/":
            folders[:] = set(folders) - {"proc", "venv"}
        for file in files:
            assert not re.match("lib.*(hdf5|sleef|nlopt|minpack|lbfgsb|gsl|curl)", file), file
    for library in "libhdf5_serial.so.103", "libsleef.so.3":
        try:
            ctypes.CDLL(library)
        except OSError:
            continue
        raise AssertionError(f"{library} can be loaded")
    assert not any(map(shutil.which, ["gnuplot", "cc", "gcc", "cmake"]))
    assert not any(map(importlib.util.find_spec, ["scipy", "h5py", "threadpoolctl", "matplotlib"]))


def compass(fun, x0):
    x, f, step = x0, fun(x0), 1
    while step > 1e-9:
        value, point = min(((fun(x + step * h), x + step * h) for h in [*np.eye(2), *-np.eye(2)]),
                           key=lambda trial: trial[0])
        x, f, step = (point, value, step) if value < f else (x, f, step / 2)
    return x


check_that_the_root_is_minimal()

result = mb.minimize(lambda x: (x[0] - 1) ** 2 + np.cosh(x[1] - 3), [0, 0])
assert result.success and np.allclose(result.x, [1, 3], atol=1e-4), result
assert np.allclose(mb.minimize("exp(x) - 2x", [0]).x, np.log(2))

peers = ["nlopt-newuoa", "minpack-lm", "lbfgsb"]
results = mb.benchmark([compass, "bfgs", *peers], mb.problem("(x - 3)^2 + (2y - 1)^2", [0, 0]),
                       compress=True)
assert np.allclose(results.points, 5 * [[3, 0.5]], atol=1e-4), results.points
table = results.table()
print(table)
assert all(name in table for name in ["compass", "bfgs", *peers])
assert subprocess.check_output(["minbench", "table", results], text=True) == table

try:
    results.figure().save("profile.pdf")
except mb.Error as error:
    assert "gnuplot-nox" in str(error), error
else:
    raise AssertionError("a figure was drawn without gnuplot")
