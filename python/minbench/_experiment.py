"""The text of an experiment, in which Python's functions are the entries of a plug-in."""
from collections.abc import Mapping, Sequence
from typing import Any

from ._command import quoted
from ._fingerprint import fingerprint
from ._library import PLUGIN, Error, Pointer, chars_of, ffi, lib, pointer_to, setting_text
from ._minimize import Method
from ._objective import Objective
from ._parameters import key_of, word_of
from ._problem import Problem, problem
from ._solver import Solver, cause_of, seed_generators

IN_PLUGIN = {"plugin": PLUGIN.name, "directory": PLUGIN.parent}
LONGEST_START = 10000  # that is written out; the text of an experiment has a limit


def name_of(item: Any) -> str:
    if isinstance(item, (str, Problem)):
        return item if isinstance(item, str) else item.name
    if isinstance(item, Method):
        return item.name.replace("/", "-")
    inner = item[0] if isinstance(item, tuple) else getattr(item, "func", item)
    return str(getattr(inner, "__name__", type(inner).__name__))


def named(items: Any) -> list[tuple[str, Any]]:
    if isinstance(items, Mapping):
        return [(str(name), item) for name, item in items.items()]
    with_start = isinstance(items, tuple) and len(items) in (2, 3) and not (
        callable(items[1]) or isinstance(items[1], (str, tuple)))
    single = with_start or isinstance(items, str) or callable(items)
    return [(name_of(item), item) for item in ([items] if single else items)]


def is_plain(name: str, item: Any) -> bool:
    """Whether the name says it all, as a suite's or a list of names does, and needs no section."""
    if isinstance(item, Problem):
        return item.is_built_in and item.source == name
    return isinstance(item, str) and item == name


def one_line(text: str) -> str:
    return " ".join(text.splitlines())


class Experiment:
    """`settings` holds the values that `set` and `vary` give to each parameter."""

    def __init__(self, solvers: Any, problems: Any, settings: Mapping[str, Sequence[Any]]) -> None:
        self.settings = settings
        self.sections: dict[str, dict[str, Any]] = {}
        self.solvers: list[Solver] = []
        self.problems: list[tuple[Pointer, Problem]] = []
        self.objectives: dict[int, Objective] = {}  # by the `data` of their structs
        self._kept: list[Pointer] = []
        self.lists = {"solvers": self._add_all("solver", solvers),
                      "problems": self._add_all("problem", problems)}
        if max(len(self.solvers), len(self.problems)) > lib.MB_PYTHON_ENTRIES:
            raise Error(f"a sweep takes {lib.MB_PYTHON_ENTRIES} Python functions of each kind")

    def _add_all(self, kind: str, items: Any) -> str:
        describe = self._solver if kind == "solver" else self._problem
        names: dict[str, str] = {}
        for name, item in named(items):
            if name.lower() in names or (name != one_line(name) and not is_plain(name, item)):
                raise Error(f"each {kind} needs a name of its own, on one line, and {name!r} is "
                            "not one; a dictionary gives names")
            if is_plain(name, item):
                names[name.lower()] = one_line(name)
            else:
                names[name.lower()] = quoted(name)
                keys = dict(item) if isinstance(item, Mapping) else describe(name, item)
                self.sections[f"[{kind} {quoted(name)}]"] = keys
        if not any(names):
            raise Error(f"there is no {kind}")
        return ", ".join(names.values())

    def _entry(self, struct: Pointer, name: str, *definition: Any) -> str:
        """The entry's name holds the fingerprint, which so becomes part of what `resume` checks."""
        entry = f"python@{fingerprint((name, *definition))}"
        self._kept.append(chars_of(entry))
        struct.name = self._kept[-1]
        return entry

    def _solver(self, name: str, item: Any) -> dict[str, Any]:
        if isinstance(item, (str, Method)):
            chosen = Method(item) if isinstance(item, str) else item
            method, _, step = chosen.name.partition("/")
            return {"method": method, "steps": step or None, **chosen.parameters}
        if not callable(item):
            raise TypeError(f"a solver is a function or a name, not {item!r:.60}")
        self.solvers.append(solver := Solver(item, self.settings))
        entry = self._entry(solver.struct, name, item, solver.parameters.objects())
        return {**IN_PLUGIN, "method": entry}

    def _problem(self, name: str, item: Any) -> dict[str, Any]:
        if isinstance(item, tuple) and len(item) == 3:
            item = problem(*item[:2], bounds=item[2])
        if isinstance(item, (str, tuple)):
            item = problem(item) if isinstance(item, str) else problem(*item)
        if not isinstance(item, Problem):
            raise TypeError("a problem is a name, a formula, (function, x0) or made by "
                            f"minbench.problem, not {item!r:.60}")
        start = item.given_x0 if item.n <= LONGEST_START else None
        given = {"start": start, "minimum": item.given_f_star}
        if item.is_text and start is item.given_x0:
            return {"formula": item.source, **given}
        struct = ffi.new("mb_problem *", item.struct[0])
        if item.given_x0 is not None:
            struct.start = pointer_to(item.given_x0)
        if item.objective:
            struct.data = ffi.cast("void *", id(item.objective))
            self.objectives[id(item.objective)] = item.objective
        self.problems.append((struct, item))
        return {**IN_PLUGIN, "problem": self._entry(struct, name, item), **given}

    def assignments(self, settings: Mapping[str, Sequence[Any]]) -> dict[str, str]:
        """The keys and the lists of values, as --set and --vary take them."""
        tables = [solver.parameters for solver in self.solvers]
        texts = {}
        for name, values in settings.items():
            spell = word_of if any(name in table.words for table in tables) else setting_text
            words = [spell(value) for value in values]
            key = key_of(name) if any(name in table.declared for table in tables) else name
            texts[key] = ("; " if any("," in word for word in words) else ", ").join(words)
        return texts

    def text(self, timeout: float | None) -> str:
        lines = []
        for heading, keys in {"[sweep]": {"timeout": timeout}, **self.sections}.items():
            lines.append(heading)
            for key, value in keys.items():
                text = one_line(setting_text(value))
                protected = key in ("formula", "directory")
                lines += [] if value is None else [f"{key} = {quoted(text) if protected else text}"]
        return "\n".join(lines) + "\n"

    def install(self) -> None:
        """Fills the plug-in's lists, in the process that runs the sweep."""
        for index, solver in enumerate(self.solvers):
            lib.mb_python_solvers[index] = solver.struct
        for index, (struct, _) in enumerate(self.problems):
            lib.mb_python_problems[index] = struct
        self._kept += [ffi.callback("const char *(void *)", self._take_failure),
                       ffi.callback("void(void *, uint64_t)", self._begin_run),
                       ffi.callback("void(void *)", self._begin_verdict)]
        lib.minbench_failure, lib.minbench_begin_run, lib.minbench_begin_verdict = self._kept[-3:]

    def _objective(self, data: Pointer) -> Objective | None:
        """None for a built-in problem or a formula."""
        return self.objectives.get(int(ffi.cast("size_t", data)))

    def _begin_run(self, data: Pointer, seed: int) -> None:
        if objective := self._objective(data):
            objective.judging = False
        seed_generators(seed)

    def _begin_verdict(self, data: Pointer) -> None:
        if objective := self._objective(data):
            objective.judging = True

    def _take_failure(self, data: Pointer) -> Pointer:
        objective = self._objective(data)
        if objective is None or objective.raised is None:
            return ffi.NULL
        self._cause = ffi.new("char[]", cause_of(objective.raised))
        objective.raised = None
        return self._cause
