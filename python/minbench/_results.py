"""A results file, and the command's tables, figures and reports of it."""
import io
import json
import os
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ._command import AnyPath, command, execute
from ._figure import Figure
from ._library import Array, Error
from ._solver import LINE_BREAK

if TYPE_CHECKING:
    from pandas import DataFrame

TEXT_COLUMNS = ("problem", "transform", "solver", "step", "params", "status", "verdict", "minimum")
REAL_COLUMNS = ("tol", "jitter", "tau", "f0", "f", "f_best", "f_star", "x", "fraction",
                "low", "high", "height", "log_ratio")


def frame_of(csv: str) -> "DataFrame":
    import pandas  # not before it is needed: it takes longer than most runs

    frame = pandas.read_csv(
        io.StringIO(csv), keep_default_na=False, float_precision="round_trip",
        dtype={**dict.fromkeys(TEXT_COLUMNS, "str"), **dict.fromkeys(REAL_COLUMNS, "float")},
        na_values=dict.fromkeys(REAL_COLUMNS, ["nan", ""]))
    for column in frame.columns.intersection(TEXT_COLUMNS):  # undo the guard for spreadsheets
        frame[column] = frame[column].str.replace(r"^'(?='*[-=+@])", "", regex=True)
    return frame


class Table(str):
    """The text of a table. A notebook shows it typeset."""

    markdown: Callable[[], str]

    def save(self, path: AnyPath) -> None:
        Path(path).write_text(self, encoding="utf-8")

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return self.markdown()


class Results(os.PathLike[str]):
    """A results file or a table of costs. Its methods take the flags of the commands of the same
    names as keywords, such as problems="mw-0*", tau=1e-3 or with_="reference"."""

    def __init__(self, path: AnyPath) -> None:
        self.path = Path(path).absolute()

    def __fspath__(self) -> str:
        return str(self.path)

    @cached_property
    def runs(self) -> "DataFrame":
        """A row for each run. `cause` says why external code failed, with Python's traceback."""
        runs = frame_of(command("export", self, format="csv"))
        runs["cause"] = ""
        if (runs.status.isin(["failed", "timeout"]) | (runs.iterations < 0)).any():
            causes = (run["cause"] or "" for run in self._records)
            runs["cause"] = [cause.replace(LINE_BREAK, "\n") for cause in causes]
        return runs

    @cached_property
    def _records(self) -> list[dict[str, Any]]:
        return list(json.loads(command("export", self, format="json")))

    @cached_property
    def points(self) -> list[Array]:
        """The point that each run returned."""
        return [np.array(run["x"], dtype=float) for run in self._records]

    @cached_property
    def seconds(self) -> Array:
        """The wall time of each run; NaN unless the sweep had time=True."""
        return np.array([run["seconds"] for run in self._records], dtype=float)

    def table(self, kind: str | None = None, *, format: str = "text", **options: Any) -> Table:
        """The format is text, markdown, latex or csv."""
        table = Table(command("table", self, kind=kind, format=format, **options))
        table.markdown = lambda: (
            execute("table", self, kind=kind, format="markdown", **options)[0]
            if format in ("text", "markdown") else f"```{format}\n{table}```")
        return table

    def profile(self, kind: str = "performance", **options: Any) -> "DataFrame":
        """The steps of each solver's curve: performance, data or ecdf."""
        return frame_of(command("profile", self, kind=kind, **options))

    def figure(self, name: str = "performance-profile", **options: Any) -> Figure:
        return Figure(self, name, options)

    def plot(self, output: AnyPath, **options: Any) -> Path:
        """Draws all the figures into a folder, with their scripts and data."""
        command("plot", self, output=output, **options)
        return Path(output)

    def report(self, output: AnyPath, **options: Any) -> Path:
        """Writes the report into a folder, and returns the path of its page."""
        command("report", self, output=output, **options)
        return Path(output, "index.html")

    def __repr__(self) -> str:
        return f"<minbench results {str(self.path)!r}>"

    def _repr_markdown_(self) -> str | None:
        try:
            return execute("table", self, format="markdown")[0]
        except Error:
            return None


def load(path: AnyPath) -> Results:
    """Opens a results file, or a CSV table of costs."""
    with open(path, "rb"):
        return Results(path)


def merge(shards: list[AnyPath], output: AnyPath, *, force: bool = False,
          compress: bool = False) -> Results:
    """Joins the shards of a sweep into the file that one machine would have written."""
    command("merge", *shards, output=output, force=force, compress=compress)
    return Results(output)
