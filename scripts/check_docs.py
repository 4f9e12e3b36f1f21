#!/usr/bin/env python3
"""check_docs.py BUILD PAGE...: runs what the pages show, each page in an empty folder, and follows
their links.

A ```sh block must exit 0. In a ```console block, each `$ ` line must print the lines below it.
A block that opens with a comment holding only a file name is written to that file.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:#|/\*) ([\w-]+\.\w+)(?: \*/)?\n")


def run(script: str, folder: Path) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(["bash", "-e", "-c", script], cwd=folder, text=True, check=False,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=300)


def block_faults(language: str, body: str, folder: Path) -> Iterator[str]:
    if named := FILE_NAME.match(body):
        (folder / named[1]).write_text(body, encoding="utf-8")
    elif language == "sh":
        done = run(body, folder)
        if done.returncode != 0:
            yield f"exit {done.returncode} from:\n{body}{done.stderr}"
    elif language == "console":
        for call in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
            command, _, shown = call.partition("\n")
            printed = run(command + " 2>&1", folder).stdout
            if printed.rstrip() != shown.rstrip():
                yield f"`{command}` prints:\n{printed}"


def anchors_of(page: Path) -> set[str]:
    """As GitHub makes them from the headings."""
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose, re.MULTILINE)}


def link_faults(page: Path, prose: str) -> Iterator[str]:
    for file, anchor in re.findall(r"\]\(([^)#:\s]*)(?:#([^)]*))?\)", re.sub("`.*?`", "", prose)):
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield f"the link to {file}{anchor and '#'}{anchor} is broken"


def page_faults(page: Path) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    yield from link_faults(page, BLOCK.sub("", text))
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("examples", "experiments", "include"):
            shutil.copytree(ROOT / name, Path(scratch) / name)
        for language, body in BLOCK.findall(text):
            yield from block_faults(language, body, Path(scratch))


def main() -> int:
    # The system's Python comes first: it is the one with Debian's SciPy and h5py.
    os.environ["PATH"] = f"{Path(sys.argv[1]).resolve()}:/usr/bin:{os.environ['PATH']}"
    faults = [f"{page}: {fault}" for page in sys.argv[2:] for fault in page_faults(Path(page))]
    print("\n".join(faults) or f"{len(sys.argv) - 2} pages hold")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
