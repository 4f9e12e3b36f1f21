"""The minbench command, as pip installs it."""
import os
import signal
import sys

from ._library import COMMAND


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and exec would keep that
    os.execv(COMMAND, ["minbench", *sys.argv[1:]])


if __name__ == "__main__":
    main()
