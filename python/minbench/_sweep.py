"""`minbench run` in a forked copy of this process, which has every function that this one has.

That process has no other threads, so it may fork the workers; and nothing that the sweep or a
solver does to signals, streams or globals reaches the caller.
"""
import codecs
import contextlib
import gc
import mmap
import os
import signal
import sys
import traceback
import tty
import warnings
from collections.abc import Iterator
from select import select
from typing import NoReturn

from ._command import in_python_terms
from ._experiment import Experiment
from ._library import Error, Pointer, chars_of, ffi, lib, text_of
from ._threads import limit_threads

WARNING = "minbench: warning: "


def open_channel(quiet: bool) -> tuple[int, int]:
    """The command draws its progress bar on a terminal, so it gets one where a bar can be seen."""
    if not quiet and ("ipykernel" in sys.modules or sys.stderr.isatty()):
        with contextlib.suppress(OSError):
            ours, theirs = os.openpty()
            tty.setraw(theirs)
            return ours, theirs
    return os.pipe()


def run_in_child(experiment: Experiment, text: str, flags: list[str], channel: int,
                 error: Pointer) -> NoReturn:
    status = 2
    try:
        gc.freeze()  # a collection would copy every page, and finalise the caller's objects
        limit_threads()
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent passes it on, once
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT, signal.SIGTERM])
        signal.set_wakeup_fd(-1)
        os.dup2(channel, 1)
        os.dup2(channel, 2)
        inherited = sys.stdout, sys.stderr  # noqa: F841 - if freed, they would close 1 and 2
        sys.stdout = sys.stderr = open(2, "w", 1, "utf-8", "replace", closefd=False)
        file = os.memfd_create("experiment")
        with open(file, "w", encoding="utf-8", errors="surrogateescape", closefd=False) as stream:
            stream.write(text)
        experiment.install()
        words = [chars_of(word) for word in (f"/dev/fd/{file}", *flags)]
        status = 0 if lib.mb_python_run(len(words), ffi.new("char *[]", words), error) else 2
    except BaseException:
        message = traceback.format_exc().encode()[-1000:]
        ffi.memmove(error.message, message, len(message))
    finally:
        os._exit(status)


def relay(channel: int, child: int, quiet: bool) -> list[str]:
    """Copies what the sweep prints to sys.stderr, which in a notebook is the cell. Returns the
    warnings, which are the last that it prints."""
    held = ""
    for text in read_channel(channel, child):
        shown, mark, rest = ("", "", text) if held else text.partition(WARNING)
        held += mark + rest
        if not quiet:
            sys.stderr.write(for_display(shown))
            sys.stderr.flush()
    return [line.strip() for line in held.split(WARNING)[1:]]


def read_channel(channel: int, child: int) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    ended = False
    while True:
        # Something that a solver started may hold the channel open after the sweep.
        if not select([channel], [], [], 0 if ended else 0.2)[0]:
            if ended:
                return
            ended = os.waitid(os.P_PID, child, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None
            continue
        try:
            data = os.read(channel, 1 << 16)
        except OSError:  # how a terminal tells its end
            return
        if not data:
            return
        yield decoder.decode(data)


def for_display(text: str) -> str:
    if "minbench: " in text:
        text = in_python_terms(text)
    # A notebook knows the carriage return, but not the code that clears a line.
    return text if sys.stderr.isatty() else (
        text.replace("\r\033[K", "\r" + 79 * " " + "\r").replace("\033[K", 8 * " "))


def sweep(experiment: Experiment, text: str, flags: list[str], quiet: bool) -> None:
    error = ffi.from_buffer("mb_error *", mmap.mmap(-1, ffi.sizeof("mb_error")))
    ours, theirs = open_channel(quiet)
    sys.stdout.flush()
    sys.stderr.flush()
    # Until the child has its own handlers, and this process is ready to stop it.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGTERM])
    child = 0
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # of a notebook's own threads
            child = os.fork()
        if child == 0:
            os.close(ours)
            run_in_child(experiment, text, flags, theirs, error)
    finally:
        os.close(theirs)
        if child == 0:
            os.close(ours)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    try:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        cautions = relay(ours, child, quiet)
    except BaseException:
        os.kill(child, signal.SIGTERM)
        relay(ours, child, quiet)
        raise
    finally:
        os.close(ours)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status != 0:
        raise Error(text_of(error.message) or f"the sweep was ended by signal {-status}")
    for caution in cautions:
        warnings.warn(caution, RuntimeWarning, stacklevel=3)
