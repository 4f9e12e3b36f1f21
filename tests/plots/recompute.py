"""Recomputes profiles and paired tests from a results file with h5py and SciPy alone."""
from __future__ import annotations

import io
import subprocess
import sys
from typing import Any

import h5py  # type: ignore
import numpy as np
import pandas as pd  # type: ignore
from scipy import stats  # type: ignore

COMMAND, RESULTS = sys.argv[1:]


def printed(*words: str) -> Any:
    text = subprocess.run([COMMAND, *words, RESULTS], check=True, capture_output=True).stdout
    return pd.read_csv(io.BytesIO(text), float_precision="round_trip")


def scored(tau: float) -> Any:
    """The runs at the finest tolerance, with the cost `t` to that accuracy."""
    with h5py.File(RESULTS) as file:
        runs, traces = pd.DataFrame(file["runs"][:]), pd.DataFrame(file["traces"][:])
    runs["label"] = (runs.solver + b"/" + runs.step).str.decode("utf-8").str.replace("/none", "")
    runs = runs[(runs.tol == runs.tol.min()) & (runs.minimum != b"none")].copy()
    slack = tau * (runs.f0 - runs.f_star)
    n = traces.run.map(runs.n)
    traces["cost"] = traces.f_evals + n * traces.g_evals + n * (n + 1) / 2 * traces.h_evals
    hits = traces[traces.f <= traces.run.map(runs.f_star + slack)].groupby("run").cost.min()
    runs["t"] = hits.reindex(runs.index).fillna(np.inf)
    runs.loc[(runs.minimum == b"local") & ((runs.f - runs.f_star).abs() > slack), "t"] = np.inf
    return runs


def check_profiles(tau: float) -> None:
    runs = scored(tau)
    instances = runs.groupby(["problem", "start"])
    for kind, x in ("performance", runs.t / instances.t.transform("min")), \
                   ("data", runs.t / (runs.n + 1)):
        steps = printed("profile", "--kind", kind, "--tau", str(tau))
        for solver, values in x.groupby(runs.label):
            places, counts = np.unique(values[np.isfinite(values)], return_counts=True)
            curve = steps[(steps.solver == solver) & (steps.fraction > 0)]
            np.testing.assert_array_equal(curve.x, places)
            np.testing.assert_allclose(curve.fraction, counts.cumsum() / instances.ngroups)


def check_pairs() -> None:
    medians = scored(1e-7).groupby(["label", "problem"]).t.median()
    pairs = printed("table", "--kind", "pairs", "--format", "csv")
    assert len(pairs) > 1
    for _, pair in pairs.iterrows():
        a, b = medians[pair.A].align(medians[pair.B], join="inner")
        both = np.isfinite(a) & np.isfinite(b)
        np.testing.assert_allclose(pair["A/B"], stats.gmean(a[both] / b[both]))
        a, b = a[a != b], b[a != b]
        ranks = stats.rankdata(np.maximum(a, b) / np.minimum(a, b)) * np.where(a > b, 1, -1)
        test = stats.permutation_test((ranks,), np.sum, permutation_type="samples",
                                      n_resamples=np.inf)
        np.testing.assert_allclose(pair.p, test.pvalue)


check_profiles(1e-7)
check_profiles(1e-2)
check_pairs()
print("profiles and paired tests agree with SciPy")
