"""What the sections of BENCHMARKS.md are made with: the command, its figures and its ratios."""
from __future__ import annotations

import csv
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from command import csv_rows, run

ROOT = Path(__file__).resolve().parent.parent
FIGURES = Path("docs/figures")


@dataclass
class Workshop:
    """The command, a scratch folder for its output, and the folder of the chosen figures."""

    command: Path
    scratch: Path

    @property
    def figures(self) -> Path:
        return self.scratch / FIGURES

    def run(self, *words: str | Path) -> str:
        return run(self.command, *words)

    def keep(self, folder: Path, name: str, new_name: str = "") -> str:
        """Takes a figure with its script and data, and returns its Markdown."""
        new_name = new_name or name
        if not (folder / f"{name}.svg").exists():
            sys.exit("BENCHMARKS.md needs gnuplot; `make deps` installs it")
        for extension in "svg", "dat":
            shutil.copy(folder / f"{name}.{extension}", self.figures / f"{new_name}.{extension}")
        script = (folder / f"{name}.gp").read_text("utf-8")
        (self.figures / f"{new_name}.gp").write_text(
            script.replace(f"{name}.", f"{new_name}."), "utf-8")
        return f"![{new_name}]({FIGURES}/{new_name}.svg)"


def figures(images: list[str], across: int) -> str:
    cells = images + [""] * (-len(images) % across)
    rows = ["| " + " | ".join(cells[i:i + across]) + " |" for i in range(0, len(cells), across)]
    return "\n".join(["| " * across + "|", "|---" * across + "|", *rows])


def costs_path(name: str) -> Path:
    return ROOT / f"results/{name}-costs.csv"


def kept_costs(name: str) -> tuple[str, list[dict[str, str]]]:
    """The sentence that says how a table of costs was measured, and its rows."""
    method, *lines = costs_path(name).read_text("utf-8").splitlines()
    return method, list(csv.DictReader(lines))


@dataclass
class Ratio:
    """Of our cost to a rival's, with its interval, and the problems on which each succeeds."""

    mean: float
    low: float
    high: float
    both: int
    only_ours: int
    only_theirs: int


def measure(shop: Workshop, choice: list[str | Path], ours: str, theirs: str) -> Ratio:
    row = csv_rows(shop.command, "table", *choice, "--solvers", f"{ours},{theirs}",
                   "--kind", "pairs", "--format", "csv")[0]
    mean, low, high = (float(row[key] or "nan") for key in ("A/B", "low", "high"))
    both, first, second = (int(row[key]) for key in ("both", "A only", "B only"))
    if row["A"] == ours:
        return Ratio(mean, low, high, both, first, second)
    return Ratio(1 / mean, 1 / high, 1 / low, both, second, first)


def ratio(shop: Workshop, choice: list[str | Path], ours: str, theirs: str) -> str:
    r = measure(shop, choice, ours, theirs)
    return (f"| `{ours}` | `{theirs}` | **{r.mean:.2f}** | {r.low:.2f} to {r.high:.2f} | {r.both} "
            f"| {r.only_ours} | {r.only_theirs} |")


def ratios(rows: list[str]) -> str:
    return "\n".join(["| Ours | Rival | Cost, ours ÷ rival's | 95% confidence interval | "
                      "Both reach | Only ours | Only the rival |", "|---|---|--:|---|--:|--:|--:|",
                      *rows])


def tau_and_budget(table: str) -> tuple[str, str]:
    tau, budget = re.findall(r"τ = (\S+) .* budget of (\S+)", kept_costs(table)[0])[0]
    return tau, budget


def data_profile(shop: Workshop, table: str, solvers: str, name: str, subject: str,
                 problems: str = "*") -> str:
    """Of a kept table. `subject` says in the title what is compared, and on what."""
    title = f"Data profile: {subject} (τ = {tau_and_budget(table)[0]})"
    shop.run("plot", costs_path(table), "--problems", problems, "--solvers", solvers, "--styles",
             solvers, "--figure", "data-profile", "--title", title, "-o", shop.scratch / name)
    return shop.keep(shop.scratch / name, "data-profile", name)
