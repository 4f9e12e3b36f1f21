"""A sweep of solvers over problems."""
import os
import re
import shutil
import sys
import tempfile
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._command import AnyPath, execute, flags_of, in_python_terms
from ._experiment import Experiment
from ._library import Error, chars_of, checked, ffi, lib
from ._results import Results
from ._sweep import sweep

Items = str | Mapping[str, Any] | Iterable[Any] | Any


def shard_path(shard: str, pattern: AnyPath) -> str:
    path = ffi.new("char[4096]")
    words = chars_of(shard), chars_of(os.fspath(pattern))
    checked(lib.mb_python_shard_path, *words, path, len(path))
    return os.fsdecode(ffi.string(path))


def benchmark(solvers: Items, problems: Items = "core", *, output: AnyPath | None = None,
              jobs: int | None = None, timeout: float | None = None, resume: bool = False,
              redo: str | Sequence[str] | None = None, force: bool = False,
              shard: str | tuple[int, int] | None = None, set: Mapping[str, Any] | None = None,
              vary: Mapping[str, Iterable[Any]] | None = None, quiet: bool = False,
              **options: Any) -> Results:
    """Runs every solver on every problem, on all cores, into an ordinary results file.

    A solver is a function (fun, x0) that returns its point, a solver's name, or a `method`. A
    problem is a name, a suite, (function, x0), (function, x0, bounds) or a `problem`. Give one, a
    list, or a dictionary that names them. Without `output` the file lasts as long as the object
    that is returned.

    `set` gives a parameter a value, and `vary` a list of them, in every solver that has it. Any
    other keyword is a flag of `minbench run`: budget, starts, repeats, tau, compress and so on.
    """
    fixed = {key: [value] for key, value in (set or {}).items()}
    varied = {key: listed(key, values) for key, values in (vary or {}).items()}
    experiment = Experiment(solvers, problems, {**fixed, **varied})
    if shard is not None:
        shard = shard if isinstance(shard, str) else f"{shard[0]}/{shard[1]}"
    if output is None and (resume or redo or shard):
        raise TypeError("resume, redo and shard need an output")
    folder = Path(tempfile.mkdtemp(prefix="minbench-")) if output is None else None
    path = output if output is not None else Path(str(folder), "results.h5")
    flags = flags_of({
        **experiment.lists, **with_unknown_flagged(options),
        "output": path, "jobs": jobs, "resume": resume,
        "force": force, "shard": shard, "redo": redo, "set": experiment.assignments(fixed),
        "vary": experiment.assignments(varied)})
    results = Results(shard_path(shard, path) if shard else path)
    try:
        sweep(experiment, experiment.text(timeout), flags, quiet)
    except Error as error:
        raise Error(in_python_terms(re.sub(r"/dev/fd/\d+(:\d+)?: ", "", str(error)))) from None
    finally:
        if folder and any(folder.glob("*.journal")):
            print(f"minbench: to go on, pass output={str(path)!r}, resume=True", file=sys.stderr)
        elif folder:
            weakref.finalize(results, remove_folder, folder, os.getpid())
    return results


def with_unknown_flagged(options: Mapping[str, Any]) -> dict[str, Any]:
    """False and None give no flag, so an unknown keyword is made True for the command to refuse."""
    silent = [key for key, value in options.items() if not flags_of({key: value})]
    known = re.findall(r"^ +(?:-\w, )?(--[\w-]+)", execute("run", help=True)[0] if silent else "",
                       re.MULTILINE)
    return {**options, **{key: True for key in silent if flags_of({key: True})[0] not in known}}


def listed(key: str, values: Iterable[Any]) -> Sequence[Any]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(f"vary needs a list of values for {key}, not {values!r:.60}")
    return list(values)


def remove_folder(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # a forked process has a copy of the results too
        shutil.rmtree(folder, ignore_errors=True)
