#!/usr/bin/python3
"""pack.py BUILD OUT: turns pip's wheel into one that needs nothing but glibc.

It takes the binaries of the target minbench_wheel, adds the shared libraries that they need, and
adds the licence of each library, which dpkg knows.
"""
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# In the package's native/, and in the build. GSL's peer is under the GPL, and stays out.
BINARIES = {"python-functions.so": "packaging/wheel", "minbench": "packaging/wheel",
            "peers/lbfgsb.so": "packaging/wheel", "peers/nlopt.so": "peers",
            "peers/cminpack.so": "peers"}
GLIBC = re.compile(r"lib(c|m|dl|rt|pthread)\.so\.\d+|ld(-linux.*|64)\.so\.\d+")
STARTUP = re.compile(r"lib(c_nonshared|gcc|dl|pthread)\.a")  # their licences ask nothing of us
HEADERS = [Path("/usr/include/xxhash.h")]  # libraries that no linker sees

NOTICE = """minbench is under the MIT licence. This wheel also holds the libraries below, each under
the licence in the file of its name. They are built from source packages of {system}:

{sources}

NLopt is in part under the LGPL 2.1. It is a separate file in minbench/native/lib, which you may
replace, and only its name was changed. Whoever passes this wheel on must offer its source too:
`apt-get source nlopt=VERSION` fetches it.

This product includes software developed by the University of Chicago, as Operator of Argonne
National Laboratory.
"""


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True, env={**os.environ, "LC_ALL": "C"})


def needed(binary: Path) -> list[str]:
    names = re.findall(r"\(NEEDED\).*\[(.*)\]", output("readelf", "--dynamic", binary))
    return [name for name in names if not GLIBC.fullmatch(name)]


def bundle(source: Path, target: Path, native: Path) -> set[Path]:
    """Copies a binary, and into native/lib the libraries that it needs. Returns those. They get
    names of their own, since a process has only one library of a name."""
    target.parent.mkdir(parents=True, exist_ok=True)
    output("strip", "--strip-unneeded", source, "-o", target)
    found = dict(re.findall(r"(\S+) => (/.*) \(0x", output("ldd", source)))
    libraries = set()
    for name in needed(source):
        if name in BINARIES:
            continue
        if name not in found:
            sys.exit(f"{source} needs {name}, which is not installed")
        library, copy = Path(found[name]), native / "lib" / name.replace("lib", "libminbench-", 1)
        libraries |= {library, *bundle(library, copy, native)}
        output("patchelf", "--set-soname", copy.name, copy)
        output("patchelf", "--replace-needed", name, copy.name, target)
    if libraries:  # an RPATH, unlike a RUNPATH, comes before LD_LIBRARY_PATH
        path = f"$ORIGIN/{os.path.relpath(native / 'lib', target.parent)}"
        output("patchelf", "--force-rpath", "--set-rpath", path, target)
    return libraries


def archives(link_map: Path, build: Path) -> set[Path]:
    """The static libraries of others that the linker read."""
    names = re.findall(r"^LOAD (.*\.a)$", link_map.read_text("utf-8"), re.MULTILINE)
    paths = {(link_map.parent / name).resolve() for name in names}
    return {path for path in paths if path.parent != build and not STARTUP.fullmatch(path.name)}


def package_of(library: Path) -> str:
    path = str(library.resolve())
    for name in path, path.removeprefix("/usr"):  # dpkg may know /usr/lib as /lib
        found = subprocess.run(["dpkg-query", "--search", name], capture_output=True, text=True)
        if found.returncode == 0:
            return found.stdout.splitlines()[-1].partition(": ")[0]
    sys.exit(f"{library} has no known licence: it is of no Debian package")


def add_licences(libraries: set[Path], folder: Path, docs: Path = Path("/usr/share/doc")) -> None:
    folder.mkdir(exist_ok=True)
    sources = set()
    for package in set(map(package_of, libraries)):
        name, source, version = output("dpkg-query", "--show", "--showformat",
                                       "${Package} ${source:Package} ${source:Version}",
                                       package).split()
        licence = docs / name / "copyright"
        if not licence.is_file():
            sys.exit(f"{name} has no known licence: {licence} is missing")
        text = licence.read_text("utf-8")
        (folder / f"{source}.txt").write_text(text, "utf-8")
        for cited in re.findall(r"/usr/share/common-licenses/[\w.-]*\w", text):
            shutil.copyfile(cited, folder / Path(cited).name)
        sources.add(f"    {source} {version}")
    notice = NOTICE.format(system=platform.freedesktop_os_release()["PRETTY_NAME"],
                           sources="\n".join(sorted(sources)))
    (folder / "NOTICE").write_text(notice, "utf-8")


def platform_tag(binaries: list[Path]) -> str:
    """PEP 600's tag, for the newest glibc that any of them asks for."""
    versions = output("readelf", "--version-info", *binaries)
    versions = versions.replace("GLIBC_ABI_DT_RELR", "GLIBC_2.36")
    if unknown := re.search(r"GLIBC_(?!2\.)\w+", versions):
        sys.exit(f"no platform tag is known for a wheel that needs {unknown[0]}")
    minor = max(map(int, re.findall(r"GLIBC_2\.(\d+)", versions)))
    return f"manylinux_2_{minor}_{platform.machine()}"


def refuse_tuned(build: Path) -> None:
    commands = (build / "compile_commands.json").read_text("utf-8")
    if flag := re.search(r" (-m(arch=|cpu=|avx|fma|bmi|sse[34])\S*)", commands):
        sys.exit(f"{build} is compiled with {flag[1]}, so its wheel would not run on every "
                 "processor; use another folder, as in `make wheel BUILD=build-plain`")


def replace_field(file: Path, field: str, value: str) -> None:
    text = re.sub(rf"^{field}: .*", f"{field}: {value}", file.read_text("utf-8"), count=1,
                  flags=re.MULTILINE)
    file.write_text(text, "utf-8")


def unpacked_wheel(build: Path, scratch: Path) -> Path:
    subprocess.run([sys.executable, "-m", "pip", "wheel", "--quiet", "--no-index", "--no-deps",
                    "--no-build-isolation", "--no-cache-dir", "--wheel-dir", scratch, ROOT],
                   env={**os.environ, "MINBENCH_BUILD": str(build)}, check=True)
    output(sys.executable, "-m", "wheel", "unpack", "--dest", scratch, *scratch.glob("*.whl"))
    return next(path for path in scratch.iterdir() if path.is_dir())


def pack(build: Path, out: Path, scratch: Path) -> None:
    refuse_tuned(build)
    tree = unpacked_wheel(build, scratch)
    native, [info] = tree / "minbench/native", tree.glob("*.dist-info")
    shutil.rmtree(native / "peers")
    libraries = set(HEADERS)
    for name, folder in BINARIES.items():
        libraries |= bundle(build / folder / Path(name).name, native / name, native)
    for link_map in (build / "packaging/wheel").glob("*.map"):
        libraries |= archives(link_map, build)
    add_licences(libraries, info / "licenses")
    tag = platform_tag([*(native / name for name in BINARIES), *native.glob("lib/*")])
    replace_field(info / "WHEEL", "Tag", f"py3-none-{tag}")
    replace_field(info / "METADATA", "License", "MIT; for its libraries, see licenses/NOTICE")
    out.mkdir(parents=True, exist_ok=True)
    output(sys.executable, "-m", "wheel", "pack", "--dest-dir", out, tree)
    print(out / f"{tree.name}-py3-none-{tag}.whl")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        pack(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), Path(temporary))
