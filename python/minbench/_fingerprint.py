"""A hash of what a Python function does, so that `resume` makes its runs again once it changes.

It takes in the function's code, defaults, closure and attributes, and the globals that it reads,
and follows them through the user's own functions, classes and modules. Of an installed package it
takes the version. It holds no address and no line number, so every process gets the same.
"""
import dis
import functools
import hashlib
import importlib.util
import pickle
import random
import site
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

INSTALLED = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages(),
             str(Path(__file__).parent))
ATOMS = (type(None), bool, int, float, complex, str, bytes, range, np.generic, Path)
GENERATORS = (random.Random, np.random.Generator, np.random.RandomState)
BOOKKEEPING = {"__dict__", "__weakref__", "__doc__", "__firstlineno__", "_abc_impl",
               "__dataclass_fields__", "__slotnames__"}


def is_installed(module: str | None) -> bool:
    if module is None or module == "__main__" or module not in sys.modules:
        return False
    path = getattr(sys.modules[module], "__file__", None)
    return path is None or path.startswith(INSTALLED)


def release_of(module: str) -> tuple[str, str]:
    return module, str(getattr(sys.modules.get(module.partition(".")[0]), "__version__", ""))


def names_in(code: CodeType, *operations: str) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname in operations)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from names_in(constant, *operations)


def source_of(module: str) -> bytes:
    """Of a module that a function imports as it runs; nothing for one that is installed."""
    try:
        spec = importlib.util.find_spec(module)
        own = spec and spec.origin and not spec.origin.startswith(INSTALLED)
        return Path(str(spec and spec.origin)).read_bytes() if own else b""
    except (ImportError, OSError, ValueError):
        return b""


def parts_of_function(function: FunctionType) -> Iterator[Any]:
    code = function.__code__
    yield from (function.__defaults__, function.__kwdefaults__)
    for cell in function.__closure__ or ():
        try:
            yield cell.cell_contents
        except ValueError:  # not yet assigned
            pass
    if is_installed(function.__globals__.get("__name__")):  # it may still enclose the user's
        yield release_of(function.__globals__["__name__"]), code.co_name
        return
    yield code
    attributes = set(names_in(code, "LOAD_ATTR", "LOAD_METHOD"))
    for name in names_in(code, "LOAD_GLOBAL", "LOAD_NAME"):
        thing = function.__globals__.get(name)
        own_module = isinstance(thing, ModuleType) and not is_installed(thing.__name__)
        used = sorted(attributes & set(vars(thing))) if own_module else None
        yield [getattr(thing, attribute) for attribute in used] if used else thing
    yield from map(source_of, names_in(code, "IMPORT_NAME"))


def parts_of(thing: Any) -> list[Any]:
    """What a thing that is not an atom consists of."""
    if isinstance(thing, np.ndarray):
        data = thing.tolist() if thing.dtype.hasobject else thing.tobytes()
        return [thing.shape, str(thing.dtype), data]
    if isinstance(thing, (list, tuple)):
        return list(thing)
    if isinstance(thing, dict):
        return list(thing.items())
    if isinstance(thing, (set, frozenset)):
        return sorted(map(fingerprint, thing))
    if isinstance(thing, CodeType):
        return [thing.co_code, thing.co_consts, thing.co_names, thing.co_varnames]
    if isinstance(thing, functools.partial):
        return [thing.func, thing.args, thing.keywords]
    if isinstance(thing, MethodType):
        return [thing.__func__, thing.__self__]
    if isinstance(thing, GENERATORS):  # an unseeded one would make every process differ
        return [type(thing)]
    if isinstance(thing, property):
        return [thing.fget]
    if isinstance(thing, ModuleType):
        if is_installed(thing.__name__):
            return [release_of(thing.__name__)]
        return [item for item in vars(thing).items() if not item[0].startswith("__")]
    if isinstance(thing, type) and is_installed(thing.__module__):
        return [release_of(thing.__module__), thing.__qualname__]
    if isinstance(thing, FunctionType):
        return list(parts_of_function(thing))
    if isinstance(thing, type):
        return [thing.__bases__, *(i for i in vars(thing).items() if i[0] not in BOOKKEEPING)]
    if callable(thing) and hasattr(thing, "__wrapped__"):  # such as a cache, or a staticmethod
        return [thing.__wrapped__]
    try:
        return [type(thing), *state_of(thing)]
    except Exception:  # such as a file or a lock, which has no content to compare
        return [type(thing)]


def attributes_of(thing: Any) -> list[Any]:
    """Those of a function or a wrapper, such as `f.scale = 2`, and of a container's subclass."""
    kinds = (FunctionType, functools.partial, list, tuple, dict, set)
    wrapper = callable(thing) and not isinstance(thing, type) and hasattr(thing, "__wrapped__")
    own = getattr(thing, "__dict__", {}) if wrapper or isinstance(thing, kinds) else {}
    return [item for item in own.items() if not str(item[0]).startswith("__")]


def state_of(thing: Any) -> list[Any]:
    """What pickle would store, unpickled so that the functions in it are followed."""
    reduced = thing.__reduce_ex__(pickle.DEFAULT_PROTOCOL)
    if isinstance(reduced, str):
        return [reduced]
    return [list(part) if isinstance(part, Iterator) else part for part in reduced[1:]]


def fingerprint(root: Any) -> str:
    digest = hashlib.blake2b(digest_size=8)
    seen: dict[int, tuple[int, Any]] = {}  # holds each thing, so that its id is not used again
    stack = [root]
    while stack:
        thing = stack.pop()
        if isinstance(thing, ATOMS):
            digest.update(thing if isinstance(thing, bytes) else ascii(thing).encode())
        elif id(thing) in seen:
            digest.update(b"again %d" % seen[id(thing)][0])
        else:
            if not isinstance(thing, tuple):  # whether equal ones are shared is an accident
                seen[id(thing)] = len(seen), thing
            parts = parts_of(thing) + attributes_of(thing)
            digest.update(b"%d parts" % len(parts))
            stack.extend(parts)
        digest.update(b"\0")
    return digest.hexdigest()
