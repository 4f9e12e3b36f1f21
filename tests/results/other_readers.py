"""Reads a results file with h5py and pandas, and holds every export against what they find."""
import json
import subprocess
import sys
from io import StringIO
from typing import Any
from xml.etree import ElementTree

import h5py  # type: ignore
import pandas as pd  # type: ignore

MINBENCH, RESULTS = sys.argv[1:]


def minbench(*words: str) -> str:
    return subprocess.run([MINBENCH, *words], check=True, capture_output=True, text=True).stdout


def same(ours: Any, theirs: Any) -> None:
    pd.testing.assert_frame_equal(ours, theirs, check_exact=True, check_dtype=False)


with h5py.File(RESULTS) as file:
    assert file.attrs["format_version"] == 1 and "[sweep]" in file.attrs["experiment"]
    runs = pd.DataFrame(file["runs"][:])
    traces = pd.DataFrame(file["traces"][:])
    points = file["points"][:]
for name in runs.select_dtypes(object):
    runs[name] = runs[name].str.decode("utf-8")

n = runs.n
assert len(runs) > 0 and len(points) == n.sum()
assert (runs.cost == runs.f_evals + n * runs.g_evals + n * (n + 1) // 2 * runs.h_evals).all()
counts = ["f_evals", "g_evals", "h_evals"]
same(traces.groupby("run").last()[counts].reset_index(drop=True), runs[counts])

same(pd.read_csv(StringIO(minbench("export", RESULTS)), float_precision="round_trip",
                 keep_default_na=False, na_values=["nan"]), runs)

objects = pd.DataFrame(json.loads(minbench("export", RESULTS, "--format", "json")))
same(objects[runs.columns], runs.replace([float("inf"), -float("inf")], float("nan")))
assert [x for point in objects.x for x in point] == list(points)

curves = pd.read_csv(StringIO(minbench("export", RESULTS, "--format", "iohanalyzer")))
grids = curves.groupby(["function", "algorithm", "run"]).evaluations.apply(tuple)
assert len(grids) == len(runs) and (grids.groupby(level=[0, 1]).nunique() == 1).all()

solvers = len(runs.groupby(["solver", "step"]))
assert len(json.loads(minbench("export", RESULTS, "--format", "github-benchmark"))) == solvers
assert json.loads(minbench("compare", RESULTS, RESULTS, "--format", "json"))["passed"]
suites = ElementTree.fromstring(minbench("compare", RESULTS, RESULTS, "--format", "junit"))
assert len(suites.findall("*/testcase")) == len(runs.groupby(["problem", "solver", "step"]))
