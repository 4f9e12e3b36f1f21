"""A Python solver's keyword arguments as a table of mb_param, for `set` and `vary`."""
import math
import re
from collections.abc import Mapping, Sequence
from inspect import Parameter
from numbers import Real
from typing import Any

from ._library import Error, Pointer, chars_of, ffi, lib

# The keys that every [solver] section has.
TAKEN = {"method", "plugin", "command", "steps", "needs", "timeout", "directory", "digest",
         "derivatives"}


def key_of(argument: str) -> str:
    return argument + "_" if argument.lower() in TAKEN else argument


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def word_of(value: object) -> str:
    """How a value that is not a number stands in a solver's label."""
    return re.sub(r"[^\w.+-]+", "_", str(getattr(value, "__name__", value))).strip("_") or "_"


class Parameters:
    """Only the arguments that the sweep sets are declared. Numbers travel as numbers, and any other
    values as a choice among their words."""

    def __init__(self, arguments: Sequence[Parameter], settings: Mapping[str, Sequence[Any]]):
        self.declared: dict[str, Sequence[Any]] = {}  # each one's values
        self.words: dict[str, list[str]] = {}  # of those that are choices
        self._rows = []
        for argument in arguments:
            if argument.name in settings:
                self._rows.append(self._declare(argument, list(settings[argument.name])))
            elif argument.default is Parameter.empty:
                raise TypeError(f"the solver's argument {argument.name!r} gets no value: give it "
                                "a default, or name it in set or vary")
        self.table = ffi.new("mb_param[]", [*self._rows, {}])

    def _declare(self, argument: Parameter, values: list[Any]) -> dict[str, Any]:
        name, default = argument.name, argument.default
        if all(map(is_number, values)):
            kind, span = lib.MB_PARAM_REAL, "(-inf, inf)"
            fallback = str(default) if is_number(default) else "auto"
        else:
            words = [word_of(value) for value in values]
            if len({word.lower() for word in words}) < len(words):
                raise Error(f"the values of {name} need different names, and have {words}")
            if (fallback := word_of(default)) not in words:
                words.append(fallback)
            kind, span, self.words[name] = lib.MB_PARAM_CHOICE, "|".join(words), words
        self.declared[name] = values
        return {"name": chars_of(key_of(name)), "type": kind, "fallback": chars_of(fallback),
                "range": chars_of(span), "meaning": chars_of("an argument of the function")}

    def read(self, given: Pointer) -> dict[str, Any]:
        """The keyword arguments of one run: the very objects that the sweep was given."""
        keywords = {}
        for row, (name, values) in enumerate(self.declared.items()):
            number = given[row].number
            found = (values[int(number):][:1] if name in self.words
                     else [value for value in values if float(value) == number])
            if found:
                keywords[name] = found[0]
        return keywords

    def objects(self) -> list[Any]:
        """The values that their words do not describe, such as functions."""
        return [value for name in self.words for value in self.declared[name]
                if not isinstance(value, (str, Real, type(None)))]
