"""Builds the wheel: CMake makes the whole package, and setuptools packs it.

MINBENCH_BUILD names a CMake build folder to use again; by default it is build-wheel.
"""
import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_py):  # type: ignore[misc]
    def run(self) -> None:
        build = ROOT / os.environ.get("MINBENCH_BUILD", "build-wheel")
        jobs = str(len(os.sched_getaffinity(0)))
        subprocess.run(["sh", ROOT / "scripts/deps", "check", "build"], check=True)
        fresh = [] if build.exists() else ["-DCMAKE_RULE_MESSAGES=OFF"]  # each starts a process
        subprocess.run(["cmake", "-S", ROOT, "-B", build, *fresh], check=True)
        subprocess.run(["cmake", "--build", build, "--target", "minbench_python", "-j", jobs],
                       check=True)
        package = Path(self.build_lib) / "minbench"
        shutil.rmtree(package, ignore_errors=True)
        shutil.copytree(build / "python/minbench", package,
                        ignore=shutil.ignore_patterns("__pycache__"))


class NativeDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The library calls nothing of Python's, so only the platform matters."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


header = (ROOT / "include/minbench/minbench.h").read_text(encoding="utf-8")
setup(version=re.findall(r'MB_VERSION "(.*)"', header)[0], distclass=NativeDistribution,
      cmdclass={"build_py": BuildWithCMake, "bdist_wheel": WheelForAnyPython})
