"""One thread for each worker of a sweep, since the workers already fill the cores."""
import ctypes
import os
import re
from collections.abc import Iterator

# In each library's own order of precedence. Both fall back on OpenMP's variable.
OPENBLAS = ("OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS")
MKL = ("MKL_NUM_THREADS", "OMP_NUM_THREADS")

# The library's file, its variables, and its functions that get and set the number of threads.
# OpenMP is last, because OpenBLAS passes its own number on to it.
CONTROLS = [
    *(("blas", OPENBLAS, f"{prefix}openblas_get_num_threads{suffix}",
       f"{prefix}openblas_set_num_threads{suffix}")
      for prefix in ("", "scipy_") for suffix in ("", "64_", "_64")),
    ("mkl_rt", MKL, "MKL_Get_Max_Threads", "MKL_Set_Num_Threads"),
    ("^lib[gi]?omp", ("OMP_NUM_THREADS",), "omp_get_max_threads", "omp_set_num_threads")]


def chosen(*variables: str) -> int | None:
    """The first number of threads that these variables give. OpenMP's may hold a list."""
    for variable in variables:
        if number := re.fullmatch(r"\s*\+?0*([1-9][0-9]{0,8})\s*(,.*)?", os.getenv(variable, "")):
            return int(number[1])
    return None


def loaded_libraries() -> Iterator[tuple[str, ctypes.CDLL]]:
    with open("/proc/self/maps", "rb") as maps:
        paths = set(re.findall(rb" (/.*/lib[^/\n]*\.so[^/\n]*)$", maps.read(), re.MULTILINE))
    for path in map(os.fsdecode, paths):
        try:
            yield os.path.basename(path), ctypes.CDLL(path, os.RTLD_NOLOAD | os.RTLD_LAZY)
        except OSError:  # deleted since, or mapped as data
            continue


def limit_threads() -> None:
    """For a forked process, whose workers and programs inherit the limits."""
    if not chosen("OMP_NUM_THREADS"):
        # Libraries that are loaded later read this. OpenMP's build of OpenBLAS reads no other.
        os.environ["OMP_NUM_THREADS"] = str(chosen(*OPENBLAS) or 1)
    libraries = list(loaded_libraries())
    # All are read before any is set. A lower limit, such as threadpoolctl's, stays.
    limits = [(library[setter], min(library[getter](), chosen(*variables) or 1))
              for file, variables, getter, setter in CONTROLS for name, library in libraries
              if re.search(file, name) and hasattr(library, getter)]
    for name, library in libraries:
        if name.startswith("libgomp"):
            bypass_thread_pool(library)
    for set_threads, count in limits:
        set_threads(count)


def bypass_thread_pool(gomp: ctypes.CDLL) -> None:
    """GNU OpenMP waits for ever on the threads of its pool, which a fork does not copy. A nested
    region starts threads of its own, so this enters a region of one thread and never leaves."""
    gomp.GOMP_parallel_start(None, None, 1)
