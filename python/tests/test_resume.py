"""Interrupting a script, and running it again."""
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from minbench._fingerprint import fingerprint

SCRIPT = """
import os, time, minbench, helper
def mine(fun, x0):
    with open("begun", "a") as log:
        log.write("x")
    if os.path.exists("slow") and os.path.getsize("begun") == 4:
        time.sleep(60)
    return helper.move(x0)
minbench.benchmark([mine, "bfgs"], "rosenbrock", starts=6, jobs=1, output="r.h5", resume=True)
"""


def start(move="x + 1"):
    Path("helper.py").write_text(f"def move(x):\n    return {move} if 'a' in {{'a', 'b'}} else x\n")
    Path("script.py").write_text(SCRIPT)
    return subprocess.Popen([sys.executable, "-B", "script.py"], stderr=subprocess.PIPE, text=True,
                            start_new_session=True)


def reused(script):
    notes = script.communicate(timeout=60)[1]
    assert script.returncode == 0, notes
    return int(re.search(r"\((\d+) reused", notes)[1])


def test_ctrl_c_loses_no_run_and_an_edit_renews_them():
    Path("slow").touch()
    Path("begun").touch()
    script = start()
    while os.path.getsize("begun") < 4 and script.poll() is None:
        time.sleep(0.01)
    os.killpg(script.pid, signal.SIGINT)  # as a terminal does
    notes = script.communicate(timeout=30)[1]
    assert "resume=True" in notes and notes.endswith("KeyboardInterrupt\n")
    assert reused(start()) == 3
    assert os.path.getsize("begun") == 4 + 3
    assert reused(start("x + 2")) == 6  # those of bfgs


def define(source):
    names = {"__name__": "__main__"}
    exec(source, names)
    return fingerprint(names["f"])


def test_a_fingerprint_follows_what_a_function_depends_on():
    source = """
import numpy, pandas
from functools import lru_cache
data, frame, unused = numpy.array([1.5]), pandas.DataFrame({"a": [2.5]}), 0
unseeded = numpy.random.default_rng()
@lru_cache
def cached(): return 3.5, unseeded
class Model:
    def __init__(self): self.weight = 4.5
    def run(self): return 5.5
def make(closed):
    model = Model()
    return lambda x, default=6.5: [(data, frame, cached(), model.run(), closed) for _ in x]
f = make(7.5)
"""
    original = define(source)
    assert define("\n# moved\n" + source.replace("}), 0", "}), 1")) == original
    for digit in "1234567":
        assert define(source.replace(digit + ".5", "9.5")) != original


@pytest.mark.parametrize("made", [
    "def f(x): return f.scale * x",
    "f = functools.cache(lambda x: f.scale * x)",
    "f = functools.partial(lambda x: f.scale * x)",
    "class Settings(dict): pass\nf = Settings()"])
def test_a_fingerprint_follows_attributes(made):
    one, again, two = (define(f"import functools\n{made}\nf.scale = {k}") for k in (1, 1, 2))
    assert one == again != two
