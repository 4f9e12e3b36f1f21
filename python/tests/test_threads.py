"""The threads of workers. Each test needs a new process, in which no library has been loaded.

MINBENCH_OPENBLAS names a folder with Debian's libopenblas0-openmp and -pthread unpacked in it.
"""
import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two cores")

PRELUDE = """
import ctypes, os, subprocess
import numpy as np
import minbench as mb

def in_worker(count):
    def solver(fun, x0):
        return [count(), 0]
    results = mb.benchmark(solver, "rosenbrock", timeout=20, quiet=True)
    assert results.points[0][1] == 0, results.runs.cause[0]
    return int(results.points[0][0])

def team():
    return ctypes.CDLL(os.environ["TEAM"]).team()

def product():
    a = np.ones((400, 400))
    assert (a @ a == 400).all()
    return len(os.listdir("/proc/self/task"))
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Runs a program with these variables, and returns the numbers that it prints."""
    team = tmp_path_factory.mktemp("team") / "team.so"
    source = 'int team(void) { int n = 0; _Pragma("omp parallel reduction(+:n)") n++; return n; }'
    subprocess.run(["cc", "-fopenmp", "-shared", "-fPIC", "-xc", "-", "-o", team], input=source,
                   text=True, check=True)
    plain = {name: value for name, value in os.environ.items() if "_NUM_THREADS" not in name}

    def numbers(program, **variables):
        printed = subprocess.check_output([sys.executable, "-c", PRELUDE + program],
                                          env={**plain, "TEAM": team, **variables})
        return list(map(int, printed.split()))
    return numbers


@pytest.fixture(params=["openmp", "pthread"])
def openblas(request):
    if "MINBENCH_OPENBLAS" not in os.environ:
        pytest.skip("MINBENCH_OPENBLAS is not set")
    [folder] = Path(os.environ["MINBENCH_OPENBLAS"]).glob(f"usr/lib/*/openblas-{request.param}")
    return folder


def test_a_worker_has_one_thread_and_the_caller_keeps_its_own(run):
    before, worker, after, variables = run("""
print(team(), in_worker(team), team(), sum("_NUM_THREADS" in name for name in os.environ))""")
    assert (worker, after, variables) == (1, before, 0) and before > 1


@pytest.mark.parametrize("value, threads", [("3", 3), ("3,2", 3), ("", 1), ("0", 1)])
def test_openmp_has_the_chosen_threads_whenever_it_was_loaded(run, value, threads):
    program = "print(in_worker(team)); team(); print(in_worker(team))"
    assert run(program, OMP_NUM_THREADS=value) == [threads, threads]


def test_a_choice_for_openblas_reaches_openmp_which_may_run_its_threads(run):
    assert run("print(in_worker(team))", OPENBLAS_NUM_THREADS="3") == [3]
    assert run("print(in_worker(team))", OPENBLAS_NUM_THREADS="3", OMP_NUM_THREADS="2") == [2]


def test_what_a_solver_loads_or_starts_has_one_thread(run):
    assert run("""
print(in_worker(team))
print(in_worker(lambda: int(subprocess.check_output(["printenv", "OMP_NUM_THREADS"]))))
""") == [1, 1]


def test_a_solver_may_ask_for_more_threads(run):
    assert run("""
def more():
    ctypes.CDLL("libgomp.so.1").omp_set_num_threads(3)
    return team()
team()
print(in_worker(more))""") == [3]


def test_a_lower_limit_than_the_variable_stays(run):
    assert run("""
ctypes.CDLL("libgomp.so.1").omp_set_num_threads(2)
print(in_worker(team))""", OMP_NUM_THREADS="3") == [2]


def test_openblas_has_one_thread_after_a_product_in_the_caller(run, openblas):
    before, worker, after = run("print(product(), in_worker(product), product())",
                                LD_LIBRARY_PATH=openblas)
    assert (worker, after) == (1, before) and before > 1


@pytest.mark.parametrize("variable", ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"])
def test_openblas_has_the_chosen_threads(run, openblas, variable):
    assert run("""
def threads():
    product()
    return ctypes.CDLL("libopenblas.so.0").openblas_get_num_threads()
product()
print(in_worker(threads))""", LD_LIBRARY_PATH=openblas, **{variable: "2"}) == [2]
