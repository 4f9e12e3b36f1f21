"""The wheel of `make wheel`, which must be installed, and the refusals of its packer."""
import importlib.metadata
import re
import runpy
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import minbench

ROOT = Path(__file__).resolve().parents[2]
NATIVE = Path(minbench.__file__).parent / "native"
BINARIES = [NATIVE / "minbench", *NATIVE.rglob("*.so*")]
pack = SimpleNamespace(**runpy.run_path(str(ROOT / "packaging/wheel/pack.py")))


def test_every_library_has_its_licence():
    read = importlib.metadata.distribution("minbench").read_text
    for source in "hdf5 libaec zlib sleef xxhash nlopt cminpack lbfgsb lapack".split():
        assert "Copyright" in read(f"licenses/{source}.txt")
        assert f"    {source} " in read("licenses/NOTICE")
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in read("licenses/LGPL-2.1")
    assert not [path for path in BINARIES if "gsl" in path.name]


@pytest.mark.parametrize("binary", BINARIES, ids=lambda path: path.name)
def test_a_binary_needs_only_the_wheel_and_the_glibc_of_its_tag(binary):
    for path in re.findall(r"=> (\S+)", pack.output("ldd", binary)):
        assert NATIVE in Path(path).resolve().parents or re.search(r"/lib[cm]\.so\.6$", path)
    assert not re.search(r"R(UN)?PATH.*[\[:]/", pack.output("readelf", "--dynamic", binary))
    wheel = importlib.metadata.distribution("minbench").read_text("WHEEL")
    [tag] = re.findall(r"Tag: py3-none-manylinux_2_(\d+)_", wheel)
    for minor in re.findall(rb"GLIBC_2\.(\d+)", binary.read_bytes()):
        assert int(minor) <= int(tag)


def test_hdf5_is_neither_exported_nor_imported():
    assert not re.search(r" (H5|SZ_|aec_|inflate)",
                         pack.output("nm", "--dynamic", NATIVE / "python-functions.so"))


@pytest.mark.parametrize("modules", ["h5py, minbench", "minbench, h5py"])
def test_it_works_beside_another_hdf5(modules, tmp_path):
    subprocess.run([sys.executable, "-c", f"""
import os, sys, numpy
sys.setdlopenflags(os.RTLD_NOW | os.RTLD_GLOBAL)
import {modules}
with h5py.File("own.h5", "w") as own:
    own["x"] = [1, 2]
    with h5py.File(minbench.benchmark("bfgs", "rosenbrock", starts=3)) as results:
        assert len(results["runs"]) == 3
assert list(h5py.File("own.h5")["x"]) == [1, 2]
"""], cwd=tmp_path, check=True)


@pytest.mark.parametrize("library", ["libown.so", "libown.a"])
def test_a_library_of_no_package_is_refused(library, tmp_path):
    (tmp_path / "own.c").write_text("int own(void) { return 0; }")
    (tmp_path / "user.c").write_text("int own(void); int main(void) { return own(); }")
    subprocess.run(f"""cc -fPIC -c own.c && cc -shared own.o -o libown.so && ar rc libown.a own.o &&
                       cc user.c -L. -l:{library} -Wl,-rpath,$PWD,-Map=user.map -o user""",
                   shell=True, cwd=tmp_path, check=True)
    libraries = {*pack.bundle(tmp_path / "user", tmp_path / "native/user", tmp_path / "native"),
                 *pack.archives(tmp_path / "user.map", tmp_path / "build")}
    with pytest.raises(SystemExit, match=f"{library} has no known licence"):
        pack.add_licences(libraries, tmp_path / "licenses")


def test_a_package_whose_licence_is_not_installed_is_refused(tmp_path):
    with pytest.raises(SystemExit, match="libxxhash-dev has no known licence"):
        pack.add_licences(pack.HEADERS, tmp_path / "licenses", docs=tmp_path)


def test_a_build_for_one_processor_is_refused(tmp_path):
    (tmp_path / "compile_commands.json").write_text('[{"command": "cc -march=native -c a.c"}]')
    with pytest.raises(SystemExit, match="-march=native"):
        pack.pack(tmp_path, tmp_path, tmp_path)
