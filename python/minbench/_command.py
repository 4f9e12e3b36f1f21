"""The minbench command, with keywords for its flags."""
import os
import re
import subprocess
import sys
from collections.abc import Mapping
from typing import Any

from ._library import COMMAND, Error, setting_text

AnyPath = str | os.PathLike[str]


def quoted(name: str) -> str:
    """A name as an item of a list, or in a section's heading."""
    quote = "'" if '"' in name else '"'
    return f"{quote}{name}{quote}" if re.search(r"""[,;#"'=\[\]]""", name) else name


def flags_of(options: Mapping[str, Any]) -> list[str]:
    """dry_run=True is --dry-run, and with_ is --with. None and False give no flag."""
    flags = []
    for key, value in options.items():
        flag = "--" + key.rstrip("_").replace("_", "-")
        if value is None or isinstance(value, bool):
            flags += [flag] if value else []
        elif isinstance(value, Mapping):
            flags += [f"{flag}={name}={setting_text(item)}" for name, item in value.items()]
        elif flag == "--with":
            files = value if isinstance(value, (list, tuple)) else [value]
            flags += [f"{flag}={os.fspath(file)}" for file in files]
        elif isinstance(value, (list, tuple)):
            flags.append(f"{flag}={', '.join(quoted(str(item)) for item in value)}")
        else:
            text = os.fspath(value) if isinstance(value, os.PathLike) else setting_text(value)
            flags.append(f"{flag}={text}")
    return flags


def in_python_terms(message: str) -> str:
    """Advice that names a switch names its keyword."""
    message = message.replace("--dry-run", "dry_run=True").replace("--redo NAME", 'redo="NAME"')
    return re.sub(r"--(force|resume)\b", r"\1=True", message)


def execute(name: str, *operands: AnyPath, **options: Any) -> tuple[str, str]:
    """What the command printed, and its notes."""
    done = subprocess.run([COMMAND, name, *flags_of(options), "--", *operands], check=False,
                          stdin=subprocess.DEVNULL, capture_output=True)
    printed, notes = (data.decode("utf-8", "replace") for data in (done.stdout, done.stderr))
    if done.returncode not in (0, 1):
        cause = in_python_terms(notes).rpartition("minbench: ")[2].strip()
        raise Error(cause or f"minbench {name} ended with status {done.returncode}")
    return printed, notes


def command(name: str, /, *operands: AnyPath, **options: Any) -> str:
    """Runs `minbench NAME`, and returns what it prints. Each keyword is one of its flags."""
    printed, notes = execute(name, *operands, **options)
    sys.stderr.write(notes)
    return printed
