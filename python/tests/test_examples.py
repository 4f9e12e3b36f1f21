"""The examples, and the programs that the manual shows."""
import re
import subprocess
import sys
from pathlib import Path

import minbench as mb
import nbclient
import nbformat
import pytest

ROOT = Path(__file__).resolve().parents[2]


def test_the_notebook_shows_a_table_and_a_figure(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(mb.__file__).parent.parent))
    notebook = nbformat.read(ROOT / "examples/own_solver.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = {kind: data for output in outputs for kind, data in output.get("data", {}).items()}
    assert all("compass" in shown[kind] for kind in ("text/markdown", "image/svg+xml", "text/html"))
    assert re.search(r"\[#*-*\] +\d+%", "".join(output.get("text", "") for output in outputs))


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_programs_run(page):
    blocks = re.findall(r"^```python\n(.*?)^```$", (ROOT / page).read_text("utf-8"), re.M | re.S)
    if not blocks:
        pytest.skip("the page shows no Python")
    subprocess.run([sys.executable, "-c", "\n".join(blocks)], check=True)


def test_the_scipy_command_survives_fortrans_printing():
    program = f"{sys.executable} {ROOT / 'examples/scipy_solver.py'} L-BFGS-B"
    Path("e.ini").write_text(f"[solver s]\ncommand = {program}\n")
    mb.command("run", "e.ini", problems="mgh-34", starts=40, tolerances=[1e-8, 1e-14], jobs=1)
    assert "failed" not in set(mb.load("results.h5").runs.status)
